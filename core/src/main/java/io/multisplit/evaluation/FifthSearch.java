package io.multisplit.evaluation;

import io.multisplit.data.SourceColumn;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.plan.TargetKind;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds the {@link WorstFifth} in a sample of the test rows. The rows are divided into folds, and a forest learns from
 * the other folds which rows of each fold are most likely to be missed.
 *
 * @param byRepeat the sample of each repeat
 * @param testRows the number of rows that the samples were drawn from
 * @param varianceOfFits the squared standard error of the overall coverage among the repeats, or 0 for one fit
 */
record FifthSearch(
        List<List<Breakdown.Row>> byRepeat,
        long testRows,
        double varianceOfFits,
        TargetKind kind,
        List<SourceColumn> columns,
        List<String> names) {
    private static final int FOLDS = 5;
    private static final double SHARE = 0.2;

    /** The fewest rows to search. A fifth of them is the smallest part that {@link Breakdown} reports. */
    private static final int MIN_ROWS = 5 * Breakdown.MIN_ROWS;

    /** Fewer independent rows or clusters than this give no usable standard error. */
    private static final int MIN_UNITS = 50;

    /**
     * Each fold helps to choose the other folds' rows, so misses that bunch together by chance lower the coverage in
     * all folds at once. The variance of the gap between the fifth and all rows is then larger by this share. The
     * figure comes from simulations in which all rows had the same chance of being covered.
     */
    private static final double SHARED_LUCK = 0.5;

    /**
     * The gap, in standard errors, from which the fifth counts as clearly worse. If all rows have the same chance of
     * being covered, one or two searches in a hundred find such a gap.
     */
    private static final double CLEAR = 2;

    WorstFifth find() {
        Outcomes outcomes = new Outcomes(byRepeat.stream().flatMap(List::stream).toList());
        if (outcomes.differentRows < MIN_ROWS) {
            return none(MIN_ROWS + " different test rows, and "
                    + (outcomes.size < testRows ? "the sample that is kept of them has " : "there are ")
                    + outcomes.differentRows);
        }
        long units = Math.round(outcomes.effectiveUnits());
        if (units < MIN_UNITS) {
            return none(
                    MIN_UNITS + " independent test rows or clusters of equal weight, and these count as only " + units);
        }
        List<Trait> traits = Traits.of(byRepeat, kind, columns, names);
        double[] fifth = choose(outcomes, traits);
        Outcomes.Estimate coverage = outcomes.coverage(fifth);
        Outcomes.Estimate gap = outcomes.gap(fifth, outcomes.all());
        // The standard error from the rows leaves out how much coverage varies from fit to fit. The repeats show that
        // part.
        double ofFits =
                Math.max(0, varianceOfFits - outcomes.coverage(outcomes.all()).variance());
        boolean isLower = gap.isBelowZeroBy(CLEAR * Math.sqrt(1 + SHARED_LUCK));
        return new WorstFifth(
                coverage.value(),
                Math.sqrt(coverage.variance() + SHARED_LUCK * gap.variance() + ofFits),
                isLower,
                isLower ? FifthWords.of(outcomes, traits, fifth) : "not clearly below the coverage of all rows");
    }

    private static WorstFifth none(String need) {
        return new WorstFifth(Double.NaN, Double.NaN, false, "no figure, since it needs " + need);
    }

    /**
     * Returns the share of each row that is in the fifth. Each fold gives its own riskiest fifth. Ranking all folds together
     * would favour the folds with few misses, since their forests learned from those with many.
     */
    private static double[] choose(Outcomes outcomes, List<Trait> traits) {
        int[] order = new Seeds(Seeds.DEFAULT).permutation(outcomes.unitCount);
        int[] folds =
                Arrays.stream(outcomes.units).map(unit -> order[unit] % FOLDS).toArray();
        double[] fifth = new double[outcomes.size];
        IntStream.range(0, FOLDS).forEach(fold -> {
            int[] known = IntStream.range(0, folds.length)
                    .filter(row -> folds[row] != fold)
                    .toArray();
            int[] rated = IntStream.range(0, folds.length)
                    .filter(row -> folds[row] == fold)
                    .toArray();
            double[] risks = MissForest.risks(outcomes, traits, known, rated, Seeds.derive(Seeds.DEFAULT, fold));
            takeRiskiest(outcomes.weights, rated, risks, fifth);
        });
        return fifth;
    }

    /** Rows that tie at the edge of the fifth share the room that is left. */
    private static void takeRiskiest(double[] weights, int[] rows, double[] risks, double[] fifth) {
        TreeMap<Double, Double> weightByRisk = new TreeMap<>();
        Arrays.stream(rows).forEach(row -> weightByRisk.merge(risks[row], weights[row], Double::sum));
        double room =
                SHARE * Arrays.stream(rows).mapToDouble(row -> weights[row]).sum();
        for (Map.Entry<Double, Double> tie : weightByRisk.descendingMap().entrySet()) {
            if (tie.getValue() >= room) {
                double edge = tie.getKey();
                for (int row : rows) {
                    fifth[row] = risks[row] > edge ? 1 : risks[row] == edge ? room / tie.getValue() : 0;
                }
                return;
            }
            room -= tie.getValue();
        }
    }
}
