package io.multisplit.internal.distribution;

import io.multisplit.data.Fraction;
import io.multisplit.data.Rows;
import io.multisplit.internal.calibration.SortedResiduals;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.engine.Proofs;
import io.multisplit.internal.engine.RunDesign;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.internal.plan.TargetMap;
import io.multisplit.spi.Guarantee;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The predictive distributions of a fit's first splits. Two are equal if they give the same ones.
 *
 * @param splits how many splits are pooled
 */
public record Pooling(Ensemble ensemble, int splits) {
    /** Says why a design has no distributions and what to do about it, or nothing if it has. */
    public static Optional<String> obstacle(RunDesign design) {
        Optional<String> ofKind = design.plan().kind().obstacleToDistributions();
        if (ofKind.isPresent()) {
            return ofKind;
        }
        if (design.isJoint()) {
            return Optional.of("the joint sets of several targets have no distribution; take that of one target alone");
        }
        if (design.strata().hasWeights() || design.strata().hasClusters()) {
            return Optional.of("nothing is proven of a distribution with "
                    + (design.strata().hasWeights() ? "weights" : "clusters")
                    + "; for a proven bound use the score signed:side=upper or signed:side=lower");
        }
        return design.plan().recipes().stream()
                .map(Recipe::score)
                .filter(score -> !score.part().hasDistribution())
                .findFirst()
                .map(score -> "the score " + score.name()
                        + " has no distribution; use absolute, signed, normalized, relative, adaptive or shaped")
                .or(() -> Optional.of(
                                "a row's distribution comes from its one group, so there is none with several group columns; for a proven bound use the score signed:side=upper or signed:side=lower")
                        .filter(words -> design.strata().groups().overlap()));
    }

    /** Says why these splits have no distributions and what to do about it, or nothing if they have. */
    public Optional<String> obstacle() {
        return obstacle(ensemble.design())
                .or(
                        () -> ensemble.splits().stream()
                                        .allMatch(split -> split.scores().hasSigns())
                                ? Optional.empty()
                                : Optional.of(
                                        "this model file is of format 1, which lacks the signs of its errors and so has no distribution; fit again"));
    }

    /** Returns the number of atoms of a row, if there are no groups. */
    public long atoms() {
        return Arrays.stream(ensemble.design().calibrationSizes(), 0, splits)
                .asLongStream()
                .sum();
    }

    /** Says what is proven, and what is not. */
    public String guarantee() {
        RunDesign design = ensemble.design();
        Guarantee terms = Proofs.withFit(Guarantee.atLeast(Fraction.ZERO), design);
        String claim =
                "a target lies below a quantile p < 0.5 with probability at most p, and above a quantile p >= 0.5 with at most 1 - p";
        if (splits > 1 && design.isPartition()) {
            // These are the two bounds of cross-conformal prediction. docs/distributions.md derives them.
            boolean isJackknife = splits == design.rows() && design.isHomogeneous();
            terms = isJackknife ? terms.assuming(Proofs.FOLDS_ALIKE) : terms;
            claim = "pooled over " + splits
                    + " folds, a target lies below a quantile p with probability at most 2p + e, and above it with at most 2(1 - p) + e, where e = "
                    + (isJackknife ? "1/(n + 1)" : (2L * splits - 1) + "/(n + " + splits + ")")
                    + (design.strata().hasGroups() ? " for a group of n training rows" : " and n = " + design.rows());
        } else if (splits > 1) {
            claim = "pooled over " + splits
                    + " splits, a target lies below a quantile p with probability at most 2p, and above it with at most 2(1 - p)";
        }
        return claim
                + Stream.concat(Stream.of(terms.sampling()), terms.assumptions().stream())
                        .collect(Collectors.joining(", and that ", ", provided that ", "."))
                + (design.strata().hasGroups() ? " It holds within each group." : "")
                + (splits == 1
                        ? ""
                        : " For a proven bound without the factor 2, use the score signed:side=upper or signed:side=lower.")
                + " These are averages over rows: no row's own probability is proven.";
    }

    /** Returns what {@code work} makes of each row's place and distribution. Only a block of those exists at a time. */
    public <T> List<T> map(Rows rows, int threads, BiFunction<Integer, RowDistribution, T> work) {
        Function<String, SortedResiduals> errors = ensemble.residuals(splits);
        TargetMap target = ensemble.design().plan().target();
        return ensemble.mapRows(rows, threads, (block, row) -> {
            Atoms atoms = new Atoms(errors.apply(block.rows().group(row)), block.bands(), row);
            return work.apply(block.from() + row, new RowDistribution(atoms, target));
        });
    }
}
