package io.multisplit.internal.engine;

import io.multisplit.internal.calibration.Strata;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.spi.Design;
import io.multisplit.spi.Refinement;
import io.multisplit.spi.SplitOrigin;
import io.multisplit.spi.Tails;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * All that is known of a run before it is fitted: its plan, its rows' groups, weights and clusters, and the sizes of
 * its splits.
 *
 * @param jointTargets if this is one of several targets that are calibrated together, the plans of them all, by name
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
public record RunDesign(
        Plan plan,
        Strata strata,
        int rows,
        int[] calibrationSizes,
        boolean isPartition,
        boolean isBagged,
        int leftOutRows,
        Map<String, Plan> jointTargets)
        implements Design {
    /** Creates the design of a lone target. */
    public RunDesign(
            Plan plan,
            Strata strata,
            int rows,
            int[] calibrationSizes,
            boolean isPartition,
            boolean isBagged,
            int leftOutRows) {
        this(plan, strata, rows, calibrationSizes, isPartition, isBagged, leftOutRows, Map.of());
    }

    /** Returns the designs of some named targets, once they are calibrated together. */
    public static List<RunDesign> joined(List<String> names, List<RunDesign> designs) {
        Map<String, Plan> plans = new LinkedHashMap<>();
        IntStream.range(0, names.size()).forEach(j -> plans.put(names.get(j), designs.get(j).plan));
        return designs.stream()
                .map(own -> new RunDesign(
                        own.plan,
                        own.strata,
                        own.rows,
                        own.calibrationSizes,
                        own.isPartition,
                        own.isBagged,
                        own.leftOutRows,
                        plans))
                .toList();
    }

    /** Returns whether this is one of several targets that are calibrated together. */
    public boolean isJoint() {
        return !jointTargets.isEmpty();
    }

    /**
     * Returns the design of splits that are neither folds nor bootstrap samples, on rows without groups, weights or
     * clusters.
     */
    public static RunDesign plain(Plan plan, int rows, int[] calibrationSizes) {
        return new RunDesign(plan, Strata.NONE, rows, calibrationSizes, false, false, 0);
    }

    RunDesign withPlan(Plan other) {
        return new RunDesign(other, strata, rows, calibrationSizes, isPartition, isBagged, leftOutRows, jointTargets);
    }

    @Override
    public int splits() {
        return calibrationSizes.length;
    }

    @Override
    public int calibrationSize(int split) {
        return calibrationSizes[split];
    }

    @Override
    public SplitOrigin origin() {
        return plan.strategy().part().origin();
    }

    @Override
    public boolean isHomogeneous() {
        Recipe first = plan.recipes().get(0);
        return plan.recipes().stream()
                .allMatch(recipe -> recipe.learner().isSameAs(first.learner())
                        && recipe.score().isSameAs(first.score()));
    }

    @Override
    public Set<String> scores() {
        return plan.recipes().stream().map(recipe -> recipe.score().name()).collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public Set<Refinement> refinements() {
        Set<Refinement> used = EnumSet.noneOf(Refinement.class);
        if (strata.hasGroups()) {
            used.add(Refinement.GROUPS);
        }
        if (strata.hasWeights()) {
            used.add(Refinement.WEIGHTS);
        }
        if (strata.hasClusters()) {
            used.add(Refinement.CLUSTERS);
        }
        if (plan.recipes().stream().anyMatch(recipe -> recipe.score().part().tails() != Tails.JOINT)) {
            used.add(Refinement.TAILS);
        }
        if (strata.isPerClass()) {
            used.add(Refinement.CLASSES);
        }
        return used;
    }

    @Override
    public List<String> classes() {
        return plan.kind().classes();
    }

    /** Returns about how many independent rows of equal weight calibrate at least one of the first {@code used} splits. */
    public double calibrationUnits(int used) {
        double units = strata.hasClusters()
                ? Arrays.stream(strata.clusterOf()).max().orElseThrow() + 1
                : strata.effectiveSize(rows);
        if (isPartition) {
            return units * used / splits();
        }
        return units
                * (1
                        - Arrays.stream(calibrationSizes, 0, used)
                                .mapToDouble(size -> 1 - (double) size / rows)
                                .reduce(1, (a, b) -> a * b));
    }

    @Override
    public long seed() {
        return plan.ruleSeed();
    }
}
