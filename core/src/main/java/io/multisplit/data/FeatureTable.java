package io.multisplit.data;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The validated numbers behind {@link Rows}. No array here is ever written after construction. */
@SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
record FeatureTable(double[][] values, int width, List<String> names, boolean allowsMissing, boolean anyMissing) {

    static FeatureTable copyOf(double[][] features, boolean allowsMissing) {
        int width = features.length == 0 ? 0 : features[0].length;
        double[][] values = new double[features.length][];
        boolean anyMissing = false;
        for (int i = 0; i < values.length; i++) {
            if (features[i].length != width) {
                throw new InputException(
                        "row " + (i + 1) + " has " + features[i].length + " features, but row 1 has " + width);
            }
            values[i] = features[i].clone();
            anyMissing |= check(values[i], i, allowsMissing);
        }
        return new FeatureTable(values, width, List.of(), allowsMissing, anyMissing);
    }

    /** Returns whether the row has a missing value. */
    private static boolean check(double[] row, int number, boolean allowsMissing) {
        boolean missing = false;
        for (int j = 0; j < row.length; j++) {
            if (!Double.isFinite(row[j])) {
                missing = true;
                if (!allowsMissing || !Double.isNaN(row[j])) {
                    throw new InputException("row " + (number + 1) + ", feature " + (j + 1) + " is " + row[j]
                            + "; features must be finite"
                            + (Double.isNaN(row[j])
                                    ? ". To have missing values imputed, use Rows.allowingMissing"
                                    : ""));
                }
            }
        }
        return missing;
    }

    FeatureTable named(List<String> given) {
        // A table with no rows has no width of its own.
        if (values.length > 0 && given.size() != width) {
            throw new InputException("there are " + width + " features but " + given.size() + " names");
        }
        Set<String> seen = new HashSet<>();
        for (String name : given) {
            if (!seen.add(name)) {
                throw new InputException("two features are named '" + name + "'");
            }
        }
        return new FeatureTable(values, given.size(), List.copyOf(given), allowsMissing, anyMissing);
    }

    FeatureTable select(int[] rows) {
        double[][] selected = new double[rows.length][];
        Arrays.setAll(selected, i -> values[rows[i]]);
        return new FeatureTable(selected, width, names, allowsMissing, anyMissing);
    }

    boolean hasMissing(int[] rows) {
        return anyMissing && Arrays.stream(rows).anyMatch(row -> isIncomplete(values[row]));
    }

    FeatureTable filled(int[] rows, double[] fill) {
        if (fill.length != width || !Arrays.stream(fill).allMatch(Double::isFinite)) {
            throw new InputException("filling in needs one finite value for each of the " + width + " features");
        }
        double[][] filled = select(rows).values;
        for (int i = 0; i < filled.length; i++) {
            double[] row = filled[i];
            if (isIncomplete(row)) {
                filled[i] = new double[width];
                Arrays.setAll(filled[i], j -> Double.isNaN(row[j]) ? fill[j] : row[j]);
            }
        }
        return new FeatureTable(filled, width, names, allowsMissing, false);
    }

    private static boolean isIncomplete(double[] row) {
        for (double value : row) {
            if (Double.isNaN(value)) {
                return true;
            }
        }
        return false;
    }
}
