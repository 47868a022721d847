package io.multisplit.internal.engine;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.internal.calibration.Groupings;
import io.multisplit.internal.calibration.RankChoice;
import io.multisplit.internal.checks.CoverageCheck;
import io.multisplit.internal.plan.NamedPart;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.plan.TargetMap;
import io.multisplit.internal.provider.ReadyMade;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Provider;
import io.multisplit.spi.Refinement;
import io.multisplit.spi.Rule;
import io.multisplit.spi.SplitOrigin;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Joins a rule's guarantee with what the refinements and ready-made models add to it, or take from it. */
public final class Proofs {
    /** The condition of a proof that needs all folds to be fitted in the same way. */
    public static final String FOLDS_ALIKE =
            "the learner ignores the seed and the order of its rows, or else the seed can be treated as random and the coverage is an average over all seeds";

    private static final String WITHOUT_CONFIDENCE =
            "leave out " + Setting.CONFIDENCE + " (for a saved model, use " + Setting.NO_CONFIDENCE + ")";

    private Proofs() {}

    /** Returns what is proven, or throws if nothing is. */
    public static Guarantee of(Rule rule, RunDesign design, Fraction alpha) {
        alpha.asMissRate();
        Set<Refinement> used = design.refinements();
        if (!rule.refinements().containsAll(used)) {
            String lacking = used.stream()
                    .filter(refinement -> !rule.refinements().contains(refinement))
                    .map(Proofs::words)
                    .collect(Collectors.joining(" or "));
            throw new InputException(
                    "the rule " + NamedPart.of(rule).name() + " has no proof for " + lacking + "; these rules do: "
                            + String.join(", ", rulesFor(used, design.plan().catalog())));
        }
        if (design.isJoint() && !(rule instanceof BoxRule)) {
            throw new InputException("the rule " + NamedPart.of(rule).name()
                    + " has no proof for several targets at once; use single, calibrated or a vote such as majority");
        }
        rankChoice(rule, design);
        Guarantee guarantee = rule.guarantee(design, alpha);
        if (used.contains(Refinement.WEIGHTS)) {
            guarantee = guarantee.withSampling(
                    "the rows are independent, the weights are the true likelihood ratios (how many times as common each row is in the test population as in the training population), and the target depends on the features in the same way in both");
        }
        if (used.contains(Refinement.CLUSTERS)) {
            guarantee = guarantee
                    .withSampling("the clusters are exchangeable, as are the rows within each")
                    .assuming("the new row is one row of a new cluster, with every cluster counting equally")
                    .noting(
                            "It is not proven for a further row of a known cluster, for all rows of a cluster at once, or for the share of all rows when clusters differ in size.");
        }
        if (design.strata().groups().overlap()) {
            guarantee = guarantee.noting(design.strata().groups().columns().stream()
                    .map(Groupings.Column::name)
                    .collect(Collectors.joining(
                            "' and of '",
                            "It holds within each group of '",
                            "', but is not proven for a combination of groups.")));
        } else if (used.contains(Refinement.GROUPS)) {
            guarantee = guarantee.noting("It holds within each group.");
        }
        if (used.contains(Refinement.CLASSES)) {
            guarantee = guarantee.noting(
                    used.contains(Refinement.GROUPS)
                            ? "It also holds for each class of each group."
                            : "It holds within each class.");
        }
        guarantee = withConfidence(guarantee, design);
        // Decides whether the guarantee holds among the rows with a known label. A rule that is proven per class needs
        // only that each split's own set is valid, so it is also proven among the known labels whenever those sets are.
        boolean amongKnown = rule.refinements().contains(Refinement.CLASSES)
                && (used.contains(Refinement.CLASSES) || design.plan().scoresUnknownLabelsHighest());
        return design.plan().kind().ofNewRows(withFit(guarantee, design), amongKnown);
    }

    /** Returns how the splits choose their radii under a rule, or throws if the plan's confidence has no proof. */
    static RankChoice rankChoice(Rule rule, RunDesign design) {
        if (design.plan().confidence().isEmpty()) {
            return RankChoice.USUAL;
        }
        if (design.strata().hasWeights() || design.strata().hasClusters()) {
            design.plan()
                    .refuseConfidence("calibration with " + (design.strata().hasWeights() ? "weights" : "clusters"));
        }
        if (!(rule instanceof ConfidentRule confident)) {
            throw new InputException("the rule " + NamedPart.of(rule).name()
                    + " has no proof of coverage for one fit; use single or a vote such as majority, or "
                    + WITHOUT_CONFIDENCE);
        }
        return confident.rankChoice(design, design.plan().confidence().get());
    }

    /** Returns a rule as one that gives p-values for this design, or throws. */
    public static PValueRule withPValues(Rule rule, RunDesign design) {
        if (design.isJoint()) {
            throw new InputException(
                    "the joint sets of several targets give no p-values; take those of one target alone");
        }
        if (design.plan().confidence().isPresent()) {
            throw new InputException("p-values match the usual sets, and not the wider ones that a confidence gives; "
                    + WITHOUT_CONFIDENCE);
        }
        if (!(rule instanceof PValueRule able)) {
            throw new InputException("the rule " + NamedPart.of(rule).name()
                    + " gives no p-values; use single, calibrated or a vote such as majority");
        }
        able.requirePValues(design);
        return able;
    }

    private static Guarantee withConfidence(Guarantee onAverage, RunDesign design) {
        if (design.plan().confidence().isEmpty()) {
            return onAverage;
        }
        Guarantee guarantee = onAverage
                .withConfidence(design.plan().confidence().get())
                .withSampling("the rows are independent draws from one population")
                .noting("The confidence is the probability that a random training set gives a fit with this coverage.");
        return design.strata().hasGroups() || design.strata().isPerClass()
                ? guarantee.noting("That probability is for each group or class by itself, and not for all at once.")
                : guarantee;
    }

    /** Adds what any proof must assume of a fit's models, splits and data. */
    public static Guarantee withFit(Guarantee proven, RunDesign design) {
        Guarantee guarantee = proven;
        Collection<Plan> plans = design.isJoint() ? design.jointTargets().values() : List.of(design.plan());
        if (plans.stream().anyMatch(Plan::hasReadyMadeModel)) {
            guarantee = guarantee.assuming(CoverageCheck.UNSEEN_ROWS);
        }
        List<String> ofModels = plans.stream()
                .flatMap(plan -> plan.recipes().stream())
                .flatMap(recipe -> ReadyMade.assumptionOf(recipe.learner().part()).stream())
                .distinct()
                .toList();
        for (String clause : ofModels) {
            guarantee = guarantee.assuming(clause);
        }
        if (design.origin() == SplitOrigin.LISTED) {
            guarantee = guarantee.assuming("the listed splits were chosen without looking at the data");
        }
        return design.isJoint()
                ? ofTargets(guarantee, design)
                : withData(guarantee, design.leftOutRows(), design.plan().target());
    }

    private static Guarantee ofTargets(Guarantee proven, RunDesign design) {
        Guarantee guarantee = proven.noting(design.jointTargets().keySet().stream()
                .collect(Collectors.joining(
                        "', '", "A row counts as covered only if all of '", "' are in their sets.")));
        for (Map.Entry<String, Plan> target : design.jointTargets().entrySet()) {
            TargetMap map = target.getValue().target();
            guarantee = map.hasDomain()
                    ? guarantee.assuming("every value of '" + target.getKey() + "' is " + map.domain())
                    : guarantee;
        }
        return design.leftOutRows() == 0
                ? guarantee
                : guarantee.assuming("the targets that some rows lack are missing completely at random");
    }

    /** Adds what must be assumed if some rows were left out for having no target, or sets are cut to a domain. */
    public static Guarantee withData(Guarantee guarantee, int leftOutRows, TargetMap target) {
        Guarantee cut = target.hasDomain() ? guarantee.assuming("every target is " + target.domain()) : guarantee;
        return leftOutRows == 0
                ? cut
                : cut.assuming("the rows that were left out for having no target are like the others");
    }

    private static String words(Refinement refinement) {
        return switch (refinement) {
            case TAILS -> "scores that calibrate the two ends of an interval separately";
            case CLASSES -> "calibration per class";
            case GROUPS, WEIGHTS, CLUSTERS -> refinement.name().toLowerCase(Locale.ROOT);
        };
    }

    private static List<String> rulesFor(Set<Refinement> used, Catalog catalog) {
        return catalog.rules().stream()
                .map(Provider::name)
                .filter(name -> proves(catalog, name, used))
                .toList();
    }

    private static boolean proves(Catalog catalog, String rule, Set<Refinement> used) {
        try {
            return catalog.rule(rule).refinements().containsAll(used);
        } catch (InputException needsSettings) {
            return false;
        }
    }
}
