package io.multisplit.spi;

/** Provides a rule. List the class in {@code META-INF/services/io.multisplit.spi.RuleProvider}. */
public interface RuleProvider extends Provider<Rule> {}
