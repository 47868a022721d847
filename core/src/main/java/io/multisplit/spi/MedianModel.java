package io.multisplit.spi;

import io.multisplit.data.Rows;

/** A quantile model of the one level 0.5, seen as a plain model. */
record MedianModel(QuantileModel quantiles) implements Model {
    @Override
    public double[] predict(Rows rows) {
        return quantiles.predict(rows)[0];
    }
}
