package io.multisplit.spi;

/** Provides a score. List the class in {@code META-INF/services/io.multisplit.spi.ScoreProvider}. */
public interface ScoreProvider extends Provider<Score> {}
