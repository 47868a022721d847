package io.multisplit.spi;

/** Provides a split strategy. List the class in {@code META-INF/services/io.multisplit.spi.SplitProvider}. */
public interface SplitProvider extends Provider<SplitStrategy> {}
