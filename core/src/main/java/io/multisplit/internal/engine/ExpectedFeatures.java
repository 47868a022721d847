package io.multisplit.internal.engine;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import java.util.List;
import java.util.stream.IntStream;

/** What new rows must look like to match the rows of a fit. */
public record ExpectedFeatures(int featureCount, List<String> names, boolean allowsMissing) {
    /** Returns the shape of training rows. */
    public static ExpectedFeatures of(Rows rows) {
        return new ExpectedFeatures(rows.featureCount(), rows.names(), rows.allowsMissing());
    }

    /** Returns one new row, in which NaN is missing if the fit allows that. */
    public Rows rowOf(double[] features) {
        return allowsMissing ? Rows.allowingMissing(features) : Rows.of(features);
    }

    /** Returns the rows with the fit's feature names, or throws if they do not match it. */
    public Rows admit(Rows rows) {
        if (rows.size() == 0) {
            return rows;
        }
        if (rows.featureCount() != featureCount) {
            throw new InputException(
                    "the fit has " + featureCount + " features, but the rows to predict have " + rows.featureCount());
        }
        if (!allowsMissing && rows.hasMissing()) {
            throw new InputException(
                    "the rows to predict have missing values, but the fit learnt nothing to fill in; fit on Rows.allowingMissing");
        }
        if (names.isEmpty() || rows.names().equals(names)) {
            return rows;
        }
        if (rows.names().isEmpty()) {
            return rows.withNames(names);
        }
        int j = IntStream.range(0, featureCount)
                .filter(k -> !names.get(k).equals(rows.names().get(k)))
                .findFirst()
                .orElseThrow();
        throw new InputException("feature " + (j + 1) + " is '" + names.get(j) + "' in the fit, but '"
                + rows.names().get(j) + "' in the rows to predict; give the same features in the same order");
    }
}
