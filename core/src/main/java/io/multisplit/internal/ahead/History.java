package io.multisplit.internal.ahead;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One series with a value for every step. NaN stands for what is unknown.
 *
 * @param outcomes on the scale of the fit. The first and the last are known
 * @param features each feature's values, for the steps of the outcomes and then for the steps ahead
 * @param phases for the same steps, how far each is through the calendar's day, week or year, from 0 to 1. They are all 0
 *     without dates
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
public record History(double[] outcomes, List<double[]> features, double[] phases) {
    int length() {
        return outcomes.length;
    }

    /** Returns the features whose value is unknown {@code lead} steps after the last outcome. */
    public BitSet blankAt(int lead) {
        BitSet blank = new BitSet();
        IntStream.range(0, features.size())
                .forEach(j -> blank.set(j, Double.isNaN(features.get(j)[length() - 1 + lead])));
        return blank;
    }

    /**
     * Returns this series cut back to its first {@code steps} outcomes, for a trial forecast. To keep the trial
     * realistic, a feature is blank at each lead at which it is blank in the real forecast.
     */
    public History first(int steps) {
        List<double[]> earlier = features.stream()
                .map(values -> IntStream.range(0, values.length - length() + steps)
                        .mapToDouble(
                                i -> i >= steps && Double.isNaN(values[i - steps + length()]) ? Double.NaN : values[i])
                        .toArray())
                .toList();
        return new History(Arrays.copyOf(outcomes, steps), earlier, phases);
    }

    /** Returns the outcomes, with each gap filled from a season before, or else from the step before. */
    double[] filled(int season) {
        double[] filled = outcomes.clone();
        for (int i = 1; i < filled.length; i++) {
            if (Double.isNaN(filled[i])) {
                filled[i] = filled[i >= season ? i - season : i - 1];
            }
        }
        return filled;
    }
}
