package io.multisplit.spi;

import io.multisplit.data.Rows;

/** A trained model of several conditional quantiles, with the obligations of a {@link Model}. */
@FunctionalInterface
public interface QuantileModel {
    /** Returns new arrays indexed {@code [level][row]}, with the levels in the order in which they were asked for. */
    double[][] predict(Rows rows);
}
