package io.multisplit.io.results;

import io.multisplit.evaluation.LambdaCheck;
import io.multisplit.io.internal.report.About;
import java.util.List;
import java.util.function.Predicate;

/** What a run found, in the three forms in which a {@link Report} gives it. */
interface RunFindings {
    /** Returns what is proven and what was measured, a line each. */
    List<String> summary(Predicate<LambdaCheck> shown);

    /** Returns the summary without the lines that the aligned table repeats. */
    default List<String> summaryBesideTable(Predicate<LambdaCheck> shown) {
        return summary(shown);
    }

    void writeTable(Output output);

    String html(About about, Predicate<LambdaCheck> shown);
}
