package io.multisplit.data;

import java.util.Arrays;
import java.util.List;

/**
 * One way to divide rows into groups: by the values of a column, or by the ranges between cut points, for a column of
 * numbers.
 *
 * @param name the column's name, which is empty for the groups of {@link Rows#withGroups}
 * @param cuts rising numbers, or none if each value is a group of its own. A value at a cut is in the lower group
 */
public record GroupColumn(String name, List<Double> cuts) {
    /**
     * Copies the cuts.
     *
     * @throws InputException unless they are finite, and each is above the one before
     */
    public GroupColumn {
        cuts = cuts.stream().map(cut -> cut + 0.0).toList();
        for (int i = 0; i < cuts.size(); i++) {
            if (!Double.isFinite(cuts.get(i)) || (i > 0 && cuts.get(i) <= cuts.get(i - 1))) {
                throw new InputException(
                        "the cuts of '" + name + "' must be finite numbers in rising order, not " + cuts);
            }
        }
    }

    /** Returns the range of each value, such as {@code (30, 50]}. Missing values are a group with an empty name. */
    String[] ranges(double[] values) {
        double[] limits = cuts.stream().mapToDouble(cut -> cut).toArray();
        String[] names = new String[limits.length + 1];
        String[] ranges = new String[values.length];
        for (int row = 0; row < values.length; row++) {
            int found = Arrays.binarySearch(limits, values[row] + 0.0);
            int range = found >= 0 ? found : -found - 1;
            if (names[range] == null) {
                names[range] = name(range);
            }
            ranges[row] = Double.isNaN(values[row]) ? "" : names[range];
        }
        return ranges;
    }

    /** Model files keep these names, so they use a spelling of numbers that is the same in every Java release. */
    private String name(int range) {
        return "(" + (range == 0 ? "-inf" : Fraction.of(cuts.get(range - 1))) + ", "
                + (range == cuts.size() ? "inf)" : Fraction.of(cuts.get(range)) + "]");
    }
}
