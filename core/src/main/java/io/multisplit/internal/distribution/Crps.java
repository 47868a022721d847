package io.multisplit.internal.distribution;

import io.multisplit.internal.plan.TargetMap;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;

/** The continuous ranked probability score of a row's finite atoms, in the target's units. Each split has equal mass, or under folds each atom. */
final class Crps {
    private Crps() {}

    /** Returns the score from all atoms, or if there are more than {@code most}, from so many at evenly spaced levels. */
    static double of(Atoms atoms, TargetMap target, double y, int most) {
        int[] splits = IntStream.range(0, atoms.splits())
                .filter(b -> atoms.errors.size(b) > 0)
                .toArray();
        if (splits.length == 0) {
            return Double.POSITIVE_INFINITY;
        }
        IntSummaryStatistics sizes =
                Arrays.stream(splits).map(b -> atoms.errors.size(b)).summaryStatistics();
        double[] values = new double[(int) Math.min(most, sizes.getSum())];
        boolean isThinned = values.length < sizes.getSum();
        for (int j = 0; isThinned && j < most; j++) {
            int b = splits[j % splits.length];
            values[j] = target.value(
                    atoms.at(b, atoms.errors.first(b) + (int) ((j + 0.5) / most * atoms.errors.size(b))), 0);
        }
        int filled = 0;
        for (int k = 0; !isThinned && k < splits.length; k++) {
            for (int place = 0; place < atoms.errors.size(splits[k]); place++) {
                values[filled++] = target.value(atoms.at(splits[k], atoms.errors.first(splits[k]) + place), 0);
            }
        }
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] masses = new double[values.length];
        if (isThinned || sizes.getMin() == sizes.getMax() || atoms.errors.newRows() < 1) {
            Arrays.fill(masses, 1.0 / masses.length);
        } else {
            int next = 0;
            for (int b : splits) {
                int size = atoms.errors.size(b);
                for (int place = 0; place < size; place++) {
                    masses[Arrays.binarySearch(sorted, values[next++])] += 1.0 / size / splits.length;
                }
            }
        }
        return of(sorted, masses, y);
    }

    /** The score is twice the mean pinball loss over all levels. In that form no term is negative, so none cancels. */
    private static double of(double[] sorted, double[] masses, double y) {
        double score = 0;
        double before = 0;
        for (int i = 0; i < sorted.length; i++) {
            double level = before + masses[i] / 2;
            score += masses[i] == 0
                    ? 0
                    : 2 * masses[i] * (sorted[i] > y ? (1 - level) * (sorted[i] - y) : level * (y - sorted[i]));
            before += masses[i];
        }
        return score;
    }
}
