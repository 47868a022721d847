package io.multisplit.internal.rule;

import io.multisplit.data.Fraction;
import io.multisplit.data.Interval;
import io.multisplit.data.PredictionSet;
import io.multisplit.internal.engine.BoxRule;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Aggregator;
import io.multisplit.spi.Calibration;
import io.multisplit.spi.Design;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Refinement;
import io.multisplit.spi.Rule;
import io.multisplit.spi.RuleProvider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The running majority of Gasparin and Ramdas (2024): y must lie in more than half of the first t intervals, for
 * every t. A random order makes any splits exchangeable, which is what their proof needs.
 */
public record ExchangeableRule() implements BoxRule {
    @Override
    public Guarantee guarantee(Design design, Fraction alpha) {
        return Ballots.overSeeds(Guarantee.atLeast(Fraction.ONE.minus(alpha)), "orders the splits");
    }

    @Override
    public Aggregator prepare(Design design, List<Calibration> calibrations, Fraction alpha) {
        int[] order = new Seeds(design.seed()).permutation(design.splits());
        return new Ballots(
                calibrations,
                alpha.times(Fraction.of(1, 2)),
                (lower, upper, starts) -> runningMajority(order, lower, upper, starts),
                Optional.empty());
    }

    /**
     * Cuts the line at every end into points and the gaps between them. The set can only shrink as intervals arrive,
     * so only the cells between its first and last member are counted.
     */
    static PredictionSet runningMajority(int[] order, double[] lower, double[] upper, int[] starts) {
        if (starts[order[0]] == starts[order[0] + 1]) {
            return PredictionSet.empty();
        }
        double from = lower[starts[order[0]]] + 0.0;
        double to = upper[starts[order[0] + 1] - 1] + 0.0;
        if (from > to) {
            return PredictionSet.empty();
        }
        double[] cuts = cuts(lower, upper, from, to);
        // Cell 2i is the point cuts[i], and cell 2i + 1 the gap after it. Its lead is how many more
        // ballots have held it than missed it, and it is lost for good once that falls to 0.
        int[] lead = new int[2 * cuts.length - 1];
        int lost = Integer.MIN_VALUE / 2;
        int first = 0;
        int last = lead.length - 1;
        for (int b : order) {
            for (int piece = starts[b]; piece < starts[b + 1]; piece++) {
                if (lower[piece] <= upper[piece] && lower[piece] <= to && upper[piece] >= from) {
                    int start = 2 * Arrays.binarySearch(cuts, Math.max(lower[piece] + 0.0, from));
                    int end = 2 * Arrays.binarySearch(cuts, Math.min(upper[piece] + 0.0, to));
                    for (int cell = Math.max(start, first); cell <= Math.min(end, last); cell++) {
                        lead[cell] += 2;
                    }
                }
            }
            for (int cell = first; cell <= last; cell++) {
                lead[cell] = lead[cell] > 1 ? lead[cell] - 1 : lost;
            }
            while (first <= last && lead[first] < 0) {
                first++;
            }
            while (first <= last && lead[last] < 0) {
                last--;
            }
        }
        List<Interval> pieces = new ArrayList<>();
        for (int cell = first; cell <= last; cell++) {
            if (lead[cell] > 0) {
                int start = cell;
                while (cell < last && lead[cell + 1] > 0) {
                    cell++;
                }
                pieces.add(new Interval(cuts[start / 2], cuts[(cell + 1) / 2]));
            }
        }
        return PredictionSet.of(pieces);
    }

    /** Returns the distinct ends from {@code from} to {@code to}, in order. */
    private static double[] cuts(double[] lower, double[] upper, double from, double to) {
        double[] cuts = new double[2 * lower.length];
        int size = 0;
        for (double[] ends : List.of(lower, upper)) {
            for (double end : ends) {
                if (end >= from && end <= to) {
                    cuts[size++] = end + 0.0;
                }
            }
        }
        Arrays.sort(cuts, 0, size);
        int distinct = 1;
        for (int i = 1; i < size; i++) {
            if (cuts[i] > cuts[distinct - 1]) {
                cuts[distinct++] = cuts[i];
            }
        }
        return Arrays.copyOf(cuts, distinct);
    }

    @Override
    public Set<Refinement> refinements() {
        return Ballots.REFINEMENTS;
    }

    @Override
    public Optional<String> spec() {
        return Optional.of("exchangeable");
    }

    /** Registers {@code exchangeable}. */
    public static final class Entry extends Declared<Rule> implements RuleProvider {
        public Entry() {
            super(
                    arguments -> new ExchangeableRule(),
                    "exchangeable",
                    "takes the splits in random order, and keeps the values that have a majority after each one; guarantees coverage 1 - alpha");
        }
    }
}
