package io.multisplit.internal.ahead;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Divides the past examples of one lead, so that each is forecast by a fit that has not seen it.
 *
 * @param keepSeriesWhole whether each fold holds out whole series. With few series it holds out a stretch of time
 *     instead, and trains on what came before
 */
record OriginFolds(List<Fold> all, boolean keepSeriesWhole) {
    private static final int COUNT = 5;
    private static final int MANY_SERIES = 20;

    /** The examples that one fit trains on, and those that it forecasts. */
    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    record Fold(int[] training, int[] served) {}

    /**
     * Lays out the folds.
     *
     * @param series each example's series, where those of one series come together
     * @param ages how many steps each example's origin lies before the end of its series
     */
    static OriginFolds of(int[] series, int[] ages, int lead) {
        int size = series.length;
        int[] turns = new int[size];
        for (int i = 1; i < size; i++) {
            turns[i] = turns[i - 1] + (series[i] == series[i - 1] ? 0 : 1);
        }
        boolean areMany = size > 0 && turns[size - 1] + 1 >= MANY_SERIES;
        int[] sorted = ages.clone();
        Arrays.sort(sorted);
        List<Fold> folds = new ArrayList<>();
        for (int k = 0; k < COUNT && size > 0; k++) {
            int fold = k;
            // With folds in time, the oldest third is only used for training. Each fold trains on the outcomes that
            // were known at the oldest origin that it forecasts from.
            int from = sorted[2 * size * k / (3 * COUNT)];
            int to = sorted[2 * size * (k + 1) / (3 * COUNT)];
            folds.add(
                    areMany
                            ? new Fold(
                                    where(size, i -> turns[i] % COUNT != fold),
                                    where(size, i -> turns[i] % COUNT == fold))
                            : new Fold(
                                    where(size, i -> ages[i] - lead >= to - 1),
                                    where(size, i -> ages[i] >= from && ages[i] < to)));
        }
        return new OriginFolds(folds, areMany);
    }

    /** Returns the numbers below {@code size} that pass a test. */
    static int[] where(int size, IntPredicate test) {
        int[] found = new int[size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            found[count] = i;
            count += test.test(i) ? 1 : 0;
        }
        return Arrays.copyOf(found, count);
    }
}
