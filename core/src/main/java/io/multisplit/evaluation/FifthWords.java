package io.multisplit.evaluation;

import io.multisplit.evaluation.Trait.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Says which rows the worst fifth holds, by the one or two conditions that agree best with it. The forest also follows
 * noise, so a condition is named only if its rows are themselves clearly covered less.
 */
final class FifthWords {
    /**
     * How many standard errors lower a condition's coverage must be. The bar is high, since each condition is the best
     * of many that were tried.
     */
    private static final double CLEAR = 3;

    /**
     * A longer description (a range with two ends, or a second condition) must match the fifth better by this factor.
     */
    private static final double WORTH_MORE_WORDS = 1.1;

    /** A condition, and how well the rows that meet it and any earlier one agree with the fifth. */
    private record Mark(Range range, double agreement) {}

    private final Outcomes outcomes;
    private final double[] fifth;
    private final double total;
    private final double ofFifth;

    private FifthWords(Outcomes outcomes, double[] fifth) {
        this.outcomes = outcomes;
        this.fifth = fifth;
        total = outcomes.weight(outcomes.all());
        ofFifth = outcomes.weight(fifth);
    }

    /** Returns the description. {@code fifth} holds, for each row, the share of it that is in the fifth. */
    static String of(Outcomes outcomes, List<Trait> traits, double[] fifth) {
        return new FifthWords(outcomes, fifth).describe(traits);
    }

    private String describe(List<Trait> traits) {
        double[] marked = outcomes.all();
        List<Trait> unused = new ArrayList<>(traits);
        List<String> conditions = new ArrayList<>();
        double toBeat = 0;
        while (conditions.size() < 2) {
            Optional<Mark> next = best(unused, marked, toBeat);
            if (next.isEmpty()) {
                break;
            }
            Range range = next.get().range;
            conditions.add(range.words().orElseThrow());
            unused.remove(range.trait());
            marked = within(marked, range);
            toBeat = WORTH_MORE_WORDS * next.get().agreement;
        }
        if (conditions.isEmpty()) {
            return "clearly below the coverage of all rows, but no single column tells those rows from the others";
        }
        double[] rows = marked;
        double share = outcomes.weight(IntStream.range(0, rows.length)
                        .mapToDouble(row -> rows[row] * fifth[row])
                        .toArray())
                / ofFifth;
        return (share > 0.5 ? "mostly" : "notably") + " rows with " + String.join(" and ", conditions) + " ("
                + Math.round(100 * share) + "% of this fifth, " + Math.round(100 * outcomes.weight(rows) / total)
                + "% of all rows)";
    }

    private Optional<Mark> best(List<Trait> traits, double[] marked, double toBeat) {
        return traits.stream()
                .flatMap(trait -> best(trait, marked).stream())
                .filter(mark -> mark.agreement > toBeat)
                .sorted(Comparator.comparingDouble(mark -> -mark.agreement))
                .filter(mark -> outcomes.gap(within(marked, mark.range), marked).isBelowZeroBy(CLEAR))
                .findFirst();
    }

    private Optional<Mark> best(Trait trait, double[] marked) {
        // Cumulative sums: entry b ends up as the total of all bins below b.
        double[] weights = new double[trait.lastBin() + 2];
        double[] inFifth = new double[weights.length];
        for (int row = 0; row < marked.length; row++) {
            weights[trait.bins[row] + 1] += marked[row] * outcomes.weights[row];
            inFifth[trait.bins[row] + 1] += marked[row] * outcomes.weights[row] * fifth[row];
        }
        for (int bin = 1; bin < weights.length; bin++) {
            weights[bin] += weights[bin - 1];
            inFifth[bin] += inFifth[bin - 1];
        }
        Mark best = null;
        for (Range range : ranges(trait)) {
            double agreement = agreement(sum(weights, range), sum(inFifth, range))
                    / (range.hasLowerEnd() && range.hasUpperEnd() ? WORTH_MORE_WORDS : 1);
            if (agreement > (best == null ? 0 : best.agreement) && range.words().isPresent()) {
                best = new Mark(range, agreement);
            }
        }
        return Optional.ofNullable(best);
    }

    private static List<Range> ranges(Trait trait) {
        List<Range> ranges = new ArrayList<>(List.of(new Range(trait, Trait.MISSING, Trait.MISSING, false)));
        for (int first = 1; first <= trait.lastBin(); first++) {
            for (int last = first; last <= trait.lastBin(); last++) {
                Range range = new Range(trait, first, last, false);
                ranges.add(range);
                if (range.hasLowerEnd() && range.hasUpperEnd()) {
                    ranges.add(new Range(trait, first, last, true));
                }
            }
        }
        return ranges;
    }

    private static double sum(double[] below, Range range) {
        double inside = below[range.last() + 1] - below[range.first()];
        return range.isOutside() ? below[below.length - 1] - below[1] - inside : inside;
    }

    /**
     * Returns the correlation between being in the fifth and meeting a condition. {@code weight} is the total weight of
     * the rows that meet it, and {@code inFifth} is the part of that weight in the fifth.
     */
    private double agreement(double weight, double inFifth) {
        double spread = weight * (total - weight) * ofFifth * (total - ofFifth);
        return spread > 0 ? (inFifth * total - weight * ofFifth) / Math.sqrt(spread) : 0;
    }

    private static double[] within(double[] marked, Range range) {
        return IntStream.range(0, marked.length)
                .mapToDouble(row -> range.holds(row) ? marked[row] : 0)
                .toArray();
    }
}
