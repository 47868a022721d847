package io.multisplit.io.internal.report;

import io.multisplit.data.Diagnostic;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A run's warnings, shown at three levels of prominence. If all were red, a reader would soon skip them all.
 *
 * @param wording puts a message into the words of the front end
 */
public record Warnings(List<Diagnostic> all, UnaryOperator<String> wording) {
    /** These say that the page's headline may be false: the guarantee may not hold, or the test is no fair one. */
    private static final Set<String> GRAVE = Set.of(
            "low-coverage",
            "nothing-proven",
            "high-alpha",
            "ordered-rows",
            "date-drift",
            "repeated-rows",
            "leaking-feature",
            "test-is-training",
            "shifted-rows",
            "impossible-target",
            "no-test-clusters",
            "beyond-horizon",
            "flat-warm-up");

    /** These say only how a file was tidied or written. A code in neither list is shown at the middle level. */
    private static final Set<String> SLIGHT = Set.of(
            "output-is-csv",
            "no-p-values",
            "text-lines-skipped",
            "total-rows-left-out",
            "bare-delimiters-skipped",
            "empty-rows",
            "title-skipped",
            "units-row-skipped",
            "legacy-encoding",
            "nothing-to-forecast");

    boolean anyIsGrave() {
        return all.stream().anyMatch(one -> GRAVE.contains(one.code()));
    }

    /** Returns the grave ones in red, then the others in plain text, with the slight ones folded away. */
    Markup markup() {
        Stream<Diagnostic> grave = all.stream().filter(one -> GRAVE.contains(one.code()));
        Stream<Diagnostic> middle =
                all.stream().filter(one -> !GRAVE.contains(one.code()) && !SLIGHT.contains(one.code()));
        List<Diagnostic> slight =
                all.stream().filter(one -> SLIGHT.contains(one.code())).toList();
        return Markup.join(
                paragraphs(grave, "warning", "Warning: "),
                paragraphs(middle, "caution", "Take care: "),
                slight.isEmpty()
                        ? Markup.NOTHING
                        : Markup.folded(
                                Words.count(slight.size(), "minor warning"),
                                paragraphs(slight.stream(), "aside", "Minor: ")));
    }

    private Markup paragraphs(Stream<Diagnostic> some, String style, String start) {
        return Markup.join(some.map(one -> Markup.paragraph(style, start + wording.apply(one.toString()) + "."))
                .toList());
    }
}
