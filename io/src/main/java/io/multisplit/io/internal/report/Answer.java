package io.multisplit.io.internal.report;

import io.multisplit.data.Fraction;
import io.multisplit.internal.message.Figures;
import io.multisplit.spi.Guarantee;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The opening of the HTML report: one sentence on how the sets did on the test rows, one on what is guaranteed, and a
 * line for each method.
 *
 * @param targets the names of the targets
 * @param methods at least one. The sentences are about the first
 * @param rows the test rows of each target, or none if there were none
 * @param labelled the number of test rows whose true values are known, or 0 if that number is not known
 * @param repeats the number of fits that were tested
 */
public record Answer(
        List<String> targets, SetWords words, List<Line> methods, List<KeptRows> rows, long labelled, int repeats) {
    /** With fewer test rows, chance alone moves a coverage of 90% by more than eight points. */
    static final int FEW_ROWS = 50;

    private static final int MAX_SIZES = 2;

    /**
     * How one method did at one level.
     *
     * @param coverage NaN if no true value is known
     * @param sizes the mean size of each target's sets, or none if it was not measured
     */
    public record Line(String method, Fraction alpha, Guarantee guarantee, double coverage, List<Double> sizes) {
        public String name() {
            return method + ", α = " + alpha;
        }
    }

    public Markup markup(Warnings warnings) {
        return Markup.join(
                Markup.paragraph("answer", headline()),
                Markup.tag(
                        "p",
                        guarantee()
                                + (warnings.anyIsGrave()
                                        ? " Read the warning below before you rely on these figures."
                                        : "")),
                methods.size() > 1 ? comparison() : Markup.NOTHING);
    }

    private String headline() {
        Line first = methods.get(0);
        String sets = words.noun() + "s";
        String under = methods.size() > 1 ? "With " + first.method + " at α = " + first.alpha + ", the " : "The ";
        String names = targets.size() > MAX_SIZES
                ? "values of all " + targets.size() + " targets"
                : String.join(" and ", targets);
        if (!Double.isNaN(first.coverage)) {
            String tested = repeats > 1
                    ? "the test rows over " + repeats + " repeats"
                    : labelled == 0
                            ? "the test rows"
                            : "the " + Words.count(labelled, "test row")
                                    + (rows.isEmpty() || rows.get(0).count() == labelled ? "" : " where it is known");
            return under + sets + " hold the true " + names + (targets.size() > 1 ? " at once" : "") + " for "
                    + Figures.percent(first.coverage) + " of " + tested
                    + (rows.isEmpty() ? "" : rows.get(0).counting()) + "." + sizes(first);
        }
        return rows.isEmpty()
                ? "There are no test rows, so this page shows only what is guaranteed."
                : under + sets + " below show the likely " + names + " for "
                        + Words.count(rows.get(0).count(), "row") + "." + sizes(first);
    }

    private String sizes(Line line) {
        if (targets.size() == 1) {
            return " They " + words.meanSize(line.sizes.get(0)) + ".";
        }
        List<String> each = IntStream.range(0, Math.min(MAX_SIZES, targets.size()))
                .mapToObj(i -> Figures.number(line.sizes.get(i)) + " for " + targets.get(i))
                .toList();
        return " Their mean " + words.sizeName() + " is " + String.join(" and ", each) + ".";
    }

    private String guarantee() {
        Line first = methods.get(0);
        Guarantee guarantee = first.guarantee;
        if (guarantee.floor().equals(Fraction.ZERO)) {
            return "No coverage is guaranteed at this level.";
        }
        boolean isPlain =
                guarantee.sampling().equals(Guarantee.atLeast(Fraction.ONE).sampling());
        boolean isFew = repeats == 1 && labelled > 0 && labelled < FEW_ROWS;
        return "The guarantee is that such " + words.noun() + "s hold "
                + (targets.size() > 1 ? "all true values" : "the true value") + " for at least "
                + GuaranteeSection.floor(guarantee) + " of new rows"
                + guarantee
                        .confidence()
                        .map(chance -> " with this very fit, at a confidence of " + chance)
                        .orElse(", on average")
                + ", provided that " + (isPlain ? "those are like the training rows" : guarantee.sampling())
                + (guarantee.assumptions().isEmpty()
                        ? "."
                        : ", and that the further assumptions under “What is proven” hold.")
                + " That share is called the coverage."
                + (isFew ? " So few test rows give only a rough idea of it." : "");
    }

    private Markup comparison() {
        int sizes = Math.min(MAX_SIZES, targets.size());
        boolean isMeasured = !Double.isNaN(methods.get(0).coverage);
        List<String> header = new ArrayList<>(List.of("Method"));
        if (isMeasured) {
            header.add("Coverage");
            targets.stream()
                    .limit(sizes)
                    .forEach(target -> header.add("Mean " + words.sizeName() + (sizes > 1 ? " of " + target : "")));
        }
        header.add("Guarantee");
        List<List<String>> lines = new ArrayList<>();
        for (Line line : methods) {
            List<String> cells = new ArrayList<>(List.of(line.name()));
            if (isMeasured) {
                Stream.concat(
                                Stream.of(Figures.percent(line.coverage)),
                                line.sizes.stream().limit(sizes).map(Figures::number))
                        .forEach(cells::add);
            }
            cells.add(GuaranteeSection.floor(line.guarantee)
                    + (line.guarantee.assumptions().isEmpty() ? "" : "*"));
            lines.add(cells);
        }
        boolean assumesMore =
                methods.stream().anyMatch(line -> !line.guarantee.assumptions().isEmpty());
        return Markup.join(
                Markup.table(header, lines),
                assumesMore
                        ? Markup.paragraph("aside", "* With further assumptions, listed under “What is proven”.")
                        : Markup.NOTHING);
    }
}
