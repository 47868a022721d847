package io.multisplit.io.internal.report;

import io.multisplit.spi.Guarantee;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What is proven, in plain words. */
public final class GuaranteeSection {
    private GuaranteeSection() {}

    /** Returns the section, given each guarantee with the names of the methods that have it. */
    public static Markup of(Map<Guarantee, Set<String>> guarantees) {
        List<Markup> parts = new ArrayList<>();
        guarantees.forEach((guarantee, methods) -> {
            String claim = guarantee
                    .confidence()
                    .map(chance -> "With confidence " + chance + ", at least " + floor(guarantee)
                            + " of this very fit's sets hold the true value,")
                    .orElse("On average, at least " + floor(guarantee) + " of the sets hold the true value,");
            Stream<String> clauses = Stream.concat(Stream.of(guarantee.sampling()), guarantee.assumptions().stream());
            String terms = clauses.collect(Collectors.joining(", and that ", "provided that ", ". "))
                    + String.join(" ", guarantee.notes());
            Markup names = Markup.tag("span", String.join("; ", methods), "class", "methods");
            parts.add(Markup.tag(
                    "p", Markup.join(Markup.tag("strong", claim), Markup.text(terms), names), "class", "claim"));
        });
        boolean isOnAverage = guarantees.keySet().stream()
                .anyMatch(guarantee -> guarantee.confidence().isEmpty());
        parts.add(
                Markup.paragraph(
                        "aside",
                        isOnAverage
                                ? "The average is over new rows and over training sets like this one. It is not a promise for one row, one kind of row or one fit. "
                                        + "Rows are exchangeable when old and new ones come from one population and their order tells nothing, as in a random sample. The rows of a time series are not."
                                : "The share is of all new rows, so a small batch can fall short by chance. It is not a promise for one row or one kind of row."));
        return Markup.section("What is proven", Markup.join(parts));
    }

    /**
     * Returns the guaranteed coverage as a percentage. It is rounded down, so that the page never claims more than is
     * proven.
     */
    static String floor(Guarantee guarantee) {
        return BigDecimal.valueOf(guarantee.floor().times(10_000).floor(), 2)
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }
}
