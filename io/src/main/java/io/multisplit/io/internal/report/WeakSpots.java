package io.multisplit.io.internal.report;

import io.multisplit.evaluation.JointResult;
import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Subset;
import io.multisplit.evaluation.Summary;
import io.multisplit.evaluation.WorstFifth;
import io.multisplit.internal.message.Figures;
import io.multisplit.spi.Guarantee;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The kinds of row that one method covers badly, such as a group or a range of one feature. If many kinds are examined,
 * some fall short by chance. So whether a shortfall counts as clear depends on its number of rows, and on the number of
 * kinds that were examined.
 *
 * @param rows the number of independent test rows, or 0 if it is not known
 * @param looks the number of kinds that were examined. It can exceed the size of {@code kinds}, which holds only the
 *     worst range of each feature
 * @param fifth the fifth of the rows that looks hardest in advance, if it is clearly covered less than the others
 */
public record WeakSpots(
        String method, Guarantee guarantee, List<Subset> kinds, double rows, double looks, Optional<WorstFifth> fifth) {
    private static final int MAX_LISTED = 6;
    private static final double FALSE_ALARMS = 0.05;

    /** About this many ranges of each feature are examined to find its worst one. */
    private static final int PARTS_OF_FEATURE = 10;

    /** {@code labelled} is the number of test rows with a true value, in one repeat. */
    public static WeakSpots of(Result result, long labelled, SetWords words) {
        List<Subset> kinds = Stream.of(
                        named(result.byClass(), name -> "true label " + name),
                        named(result.byGroup(), name -> "group " + name),
                        result.worstByFeature().stream(),
                        named(result.byPrediction(), name -> "prediction in " + name),
                        named(result.byWidth(), name -> words.sizeName() + " " + name))
                .flatMap(some -> some)
                .toList();
        return new WeakSpots(
                ResultsSection.name(result),
                result.guarantee(),
                kinds,
                result.repeats() > 1 ? (double) labelled : independent(labelled, result.coverage()),
                kinds.size()
                        + (PARTS_OF_FEATURE - 1.0) * result.worstByFeature().size(),
                Optional.of(result.worstFifth()).filter(WorstFifth::isClearlyLower));
    }

    /** Boxes are broken down by group only. */
    public static WeakSpots of(JointResult result, long labelled) {
        return new WeakSpots(
                result.method() + ", α = " + result.alpha(),
                result.guarantee(),
                named(result.byGroup(), name -> "group " + name).toList(),
                independent(labelled, result.coverage()),
                result.byGroup().size(),
                Optional.empty());
    }

    private static Stream<Subset> named(List<Subset> parts, UnaryOperator<String> name) {
        return parts.stream()
                .map(part -> new Subset(name.apply(part.name()), part.share(), part.coverage(), part.width()));
    }

    /**
     * Returns the effective number of independent rows, as implied by the standard error of the coverage. Rows in
     * clusters or with unequal weights carry less information than their count suggests.
     */
    private static double independent(long labelled, Summary coverage) {
        double implied = 1 + coverage.mean() * (1 - coverage.mean()) / Math.pow(coverage.standardError(), 2);
        return implied < labelled - 0.5 ? implied : (double) labelled;
    }

    /** Returns the section for all methods. {@code sizeName} is what the size of a set is called. */
    public static Markup section(List<WeakSpots> methods, String sizeName) {
        String title = "Kinds of row that are covered badly";
        if (methods.isEmpty()) {
            return Markup.section(
                    title,
                    Markup.tag(
                            "p",
                            "No test row has a true value, so this could not be measured. An evaluation on rows with known values shows it."));
        }
        return Markup.section(
                title,
                Markup.join(methods.stream()
                        .map(one -> one.markup(methods.size() > 1, sizeName))
                        .toList()),
                Markup.paragraph(
                        "aside",
                        "The guarantee is an average over rows, so one kind of row can fall short of it, unless that kind is calibrated as a group of its own."));
    }

    /**
     * Measures how surprising a kind's coverage is. By Chernoff's bound, if the kind is covered as guaranteed, a
     * coverage this low has a probability of at most exp(-evidence).
     */
    private double evidence(Subset kind) {
        double aim = guarantee.floor().doubleValue();
        return rows * kind.share() * (term(kind.coverage(), aim) + term(1 - kind.coverage(), 1 - aim));
    }

    private static double term(double seen, double expected) {
        return seen <= 0 ? 0 : seen * Math.log(seen / expected);
    }

    private boolean isClear(Subset kind) {
        return evidence(kind) > Math.log(looks / FALSE_ALARMS);
    }

    private Markup markup(boolean isOneOfMany, String sizeName) {
        List<Subset> below = kinds.stream()
                .filter(kind ->
                        kind.share() < 1 && kind.coverage() < guarantee.floor().doubleValue())
                .sorted(Comparator.comparing((Subset kind) -> !isClear(kind)).thenComparingDouble(Subset::coverage))
                .toList();
        long clear = below.stream().filter(this::isClear).count();
        List<Markup> parts = new ArrayList<>();
        parts.add(Markup.tag(
                "p",
                Markup.join(
                        isOneOfMany ? Markup.tag("strong", method + ":") : Markup.NOTHING,
                        Markup.text(verdict(below, clear)))));
        if (!below.isEmpty() && (clear > 0 || !isTooFew())) {
            Markup table = Markup.table(
                    List.of("Rows with", "Coverage", "Mean " + sizeName, "Share of rows", "Could be chance"),
                    below.stream()
                            .limit(MAX_LISTED)
                            .map(kind -> List.of(
                                    kind.name(),
                                    Figures.percent(kind.coverage()),
                                    Figures.number(kind.width()),
                                    Figures.percent(kind.share()),
                                    rows == 0 ? "-" : isClear(kind) ? "no" : "yes"))
                            .toList());
            parts.add(clear > 0 || !isOneOfMany ? table : Markup.folded("The kinds that are covered least", table));
        }
        return Markup.join(parts);
    }

    private boolean isTooFew() {
        return rows > 0 && rows < Answer.FEW_ROWS;
    }

    private String verdict(List<Subset> below, long clear) {
        String aim = "the guaranteed " + GuaranteeSection.floor(guarantee);
        String hardest = fifth.map(found -> " The fifth of the rows that looks hardest in advance has a coverage of "
                        + Figures.percent(found.coverage()) + ", clearly less than the others: " + found.description()
                        + ".")
                .orElse("");
        if (clear > 0) {
            return Words.count(clear, "kind") + " of row " + (clear == 1 ? "falls" : "fall") + " clearly short of "
                    + aim + ". Rows with " + below.get(0).name() + " have a coverage of only "
                    + Figures.percent(below.get(0).coverage()) + "." + hardest;
        } else if (fifth.isPresent()) {
            return hardest.strip();
        } else if (isTooFew()) {
            return "There are too few test rows with a true value to tell.";
        } else if (kinds.isEmpty()) {
            return "No kinds of row could be compared. With several targets, that needs a fit with groups.";
        } else if (below.isEmpty()) {
            return "Every kind of row that was looked at reaches " + aim + ".";
        }
        return "The lowest coverage is " + Figures.percent(below.get(0).coverage()) + ", for rows with "
                + below.get(0).name() + "."
                + (rows == 0 ? "" : " With this many rows, a figure so far below " + aim + " could still be chance.");
    }
}
