package io.multisplit.internal.rule;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.calibration.WholeLineWarnings;
import io.multisplit.internal.engine.DiagnosingAggregator;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.numerics.Select;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Aggregator;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Calibration;
import io.multisplit.spi.Design;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Rule;
import io.multisplit.spi.RuleProvider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Jackknife+-after-bootstrap (Kim, Xu and Barber 2020): row i's model is the mean of the bags that lack it. */
public record BootstrapRule() implements Rule {
    private static final String NAME = "jackknife-plus-after-bootstrap";

    @Override
    public Guarantee guarantee(Design design, Fraction alpha) {
        if (!design.isBagged()) {
            throw new InputException(NAME
                    + " is proven only for the split bootstrap; use that, or a rule for any splits such as majority");
        }
        FoldRule.requireOrder(NAME, design, "use cross-conformal or calibrated");
        if (!design.isHomogeneous() || !design.scores().equals(Set.of("absolute"))) {
            throw new InputException(
                    NAME
                            + " is proven only for one learner with the score absolute; for anything else use the rule majority");
        }
        return Ballots.overSeeds(
                Guarantee.atLeast(Fraction.ONE.minus(alpha.times(2))), "draws the bootstrap samples and their number");
    }

    @Override
    public Aggregator prepare(Design design, List<Calibration> calibrations, Fraction alpha) {
        return new OutOfBag(design.rows(), calibrations, alpha);
    }

    @Override
    public String defaultSplit() {
        return "bootstrap";
    }

    @Override
    public Optional<String> spec() {
        return Optional.of(NAME);
    }

    private static final class OutOfBag implements DiagnosingAggregator {
        private final int[][] heldOut;
        private final int[] bags;
        private final double[] radii;
        private final Fraction alpha;
        private final int rank;

        OutOfBag(int rows, List<Calibration> calibrations, Fraction alpha) {
            this.alpha = alpha;
            rank = (int) alpha.times(rows + 1L).floor();
            heldOut = calibrations.stream().map(Calibration::rows).toArray(int[][]::new);
            bags = new int[rows];
            double[] means = new double[rows];
            double[] targets = new double[rows];
            for (int b = 0; b < heldOut.length; b++) {
                double[] centres = calibrations.get(b).centres();
                double[] observed = calibrations.get(b).targets();
                for (int i = 0; i < centres.length; i++) {
                    bags[heldOut[b][i]]++;
                    means[heldOut[b][i]] += centres[i];
                    targets[heldOut[b][i]] = observed[i];
                }
            }
            Bands own = average(means);
            radii = new double[rows];
            // A row that is in every bag has no out-of-bag model. It gets the whole line, which is safe: that contains
            // whatever interval the proof would give it.
            Arrays.setAll(radii, i -> bags[i] == 0 ? Double.POSITIVE_INFINITY : own.score(i, targets[i]));
        }

        private Bands average(double[] sums) {
            Arrays.setAll(sums, i -> sums[i] / Math.max(1, bags[i]));
            return Bands.between(sums, sums);
        }

        @Override
        public List<PredictionSet> sets(Rows rows, List<Bands> bands) {
            int n = bags.length;
            double[] means = new double[n];
            double[] lower = new double[n];
            double[] upper = new double[n];
            List<PredictionSet> sets = new ArrayList<>(rows.size());
            for (int row = 0; row < rows.size(); row++) {
                Arrays.fill(means, 0);
                for (int b = 0; b < heldOut.length; b++) {
                    double centre = bands.get(b).centre(row);
                    for (int i : heldOut[b]) {
                        means[i] += centre;
                    }
                }
                Bands models = average(means);
                Arrays.setAll(lower, i -> models.lower(i, radii[i]));
                Arrays.setAll(upper, i -> models.upper(i, radii[i]));
                sets.add(
                        rank == 0
                                ? PredictionSet.wholeLine()
                                : PredictionSet.of(Select.nth(lower, n, rank - 1), Select.nth(upper, n, n - rank)));
            }
            return sets;
        }

        @Override
        public List<Diagnostic> diagnostics() {
            if (rank == 0) {
                return List.of(WholeLineWarnings.tooFew(alpha, "rows", bags.length, List.of()));
            }
            long unserved = Arrays.stream(bags).filter(count -> count == 0).count();
            return unserved < rank
                    ? List.of()
                    : List.of(Diagnostic.warning(
                            "too-few-splits",
                            Figures.count(unserved, "row") + (unserved == 1 ? " is" : " are")
                                    + " in every bootstrap sample and so never held out, which makes every set an infinite interval",
                            "draw more bootstrap samples"));
        }
    }

    /** Registers the rule. */
    public static final class Entry extends Declared<Rule> implements RuleProvider {
        public Entry() {
            super(
                    arguments -> new BootstrapRule(),
                    NAME,
                    "jackknife+ from the out-of-bag predictions of models fitted on bootstrap samples; guarantees coverage 1 - 2 alpha");
        }
    }
}
