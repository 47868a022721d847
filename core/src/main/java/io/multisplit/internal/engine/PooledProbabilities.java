package io.multisplit.internal.engine;

import io.multisplit.data.Fraction;
import io.multisplit.data.LabelProbabilities;
import io.multisplit.data.Rows;
import io.multisplit.internal.calibration.Strata;
import io.multisplit.internal.calibration.VennAbers;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.LabelBands;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The calibrated probabilities of a fit's first splits: their Venn–Abers pairs, pooled by geometric means. Two
 * instances are equal if they pool the same splits of the same fit.
 *
 * @param splits how many splits are pooled
 */
public record PooledProbabilities(Ensemble ensemble, int splits) {
    /**
     * A fit keeps about this many probabilities at most, which take 32 MB. With many classes they would otherwise dwarf the
     * scores, in every fit and model file. Past the first few splits, another one hardly moves the mean.
     */
    private static final long MOST_KEPT = 1 << 22;

    /** Says why a design has no calibrated probabilities and what to do about it, or nothing if it has. */
    public static Optional<String> obstacle(RunDesign design) {
        Strata strata = design.strata();
        return design.plan().kind().obstacleToProbabilities().or(() -> Optional.of(
                        "calibrated probabilities have no proof with " + (strata.hasWeights() ? "weights" : "clusters")
                                + "; fit without them, or use p-values")
                .filter(words -> strata.hasWeights() || strata.hasClusters()));
    }

    /** Returns how many of the first splits keep their calibration rows' probabilities. */
    static int splitsToKeep(RunDesign design) {
        int splits = 0;
        for (long kept = 0; obstacle(design).isEmpty() && splits < design.splits(); splits++) {
            kept += (long) design.calibrationSize(splits) * design.classes().size();
            if (splits > 0 && kept > MOST_KEPT) {
                break;
            }
        }
        return splits;
    }

    /** Pools at most {@code most} splits, and only those that have kept their probabilities. */
    public static PooledProbabilities of(Ensemble ensemble, int most) {
        return new PooledProbabilities(ensemble, (int) ensemble.splits().stream()
                .limit(most)
                .takeWhile(split -> split.probabilities().isPresent())
                .count());
    }

    /** Says why these splits have no calibrated probabilities and what to do about it, or nothing if they have. */
    public Optional<String> obstacle() {
        return obstacle(ensemble.design()).or(() -> Optional.of(
                        "this model file is of a format before 3, which lacks the probabilities of its calibration rows; fit again")
                .filter(words -> splits == 0));
    }

    /** Says what is proven, and what is not. */
    public String guarantee() {
        Guarantee terms = Proofs.withFit(Guarantee.atLeast(Fraction.ZERO), ensemble.design());
        return "a split gives each label two probabilities (Venn-Abers), one supposing that the label is true and one that it is false, and the one that supposes rightly is perfectly calibrated"
                + Stream.concat(Stream.of(terms.sampling()), terms.assumptions().stream())
                        .collect(Collectors.joining(", and that ", ", provided that ", ". "))
                + "The probability that is given merges those of " + splits + (splits == 1 ? " split" : " splits")
                + ", and has no proof of its own."
                + (ensemble.design().strata().hasGroups() ? " Nothing is proven within a group." : "");
    }

    /** Returns each row's probabilities. */
    public List<LabelProbabilities> of(Rows rows, int threads) {
        List<List<VennAbers>> predictors = Parallel.map(splits, threads, ensemble::vennAbers);
        return ensemble.mapRows(rows, threads, (block, row) -> of(predictors, block.bands(), row));
    }

    private LabelProbabilities of(List<List<VennAbers>> predictors, List<Bands> bands, int row) {
        int classes = predictors.get(0).size();
        double[] raw = new double[classes];
        double[] logOdds = new double[classes];
        double[] doubts = new double[classes];
        for (int b = 0; b < splits; b++) {
            for (int label = 0; label < classes; label++) {
                double probability = ((LabelBands) bands.get(b)).probability(row, label);
                double ifMember = predictors.get(b).get(label).ifMember(probability);
                double ifOther = predictors.get(b).get(label).ifOther(probability);
                raw[label] += probability;
                logOdds[label] += StrictMath.log(ifMember / ifOther);
                doubts[label] += ifMember - (1 - ifOther);
            }
        }
        // This is G(p₁)/(G(1 − p₀) + G(p₁)), where G is the geometric mean over the splits.
        double[] merged = Arrays.stream(logOdds)
                .map(sum -> 1 / (1 + StrictMath.exp(-sum / splits)))
                .toArray();
        return new LabelProbabilities(
                over(merged, Arrays.stream(merged).sum()), over(raw, splits), over(doubts, splits));
    }

    private static List<Double> over(double[] sums, double divisor) {
        return Arrays.stream(sums).mapToObj(sum -> sum / divisor).toList();
    }
}
