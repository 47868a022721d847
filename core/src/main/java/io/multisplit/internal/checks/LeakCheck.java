package io.multisplit.internal.checks;

import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Setting;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.numerics.Correlation;
import io.multisplit.internal.rows.Features;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds features that nearly equal the target, or a rising or falling function of it. */
final class LeakCheck {
    private static final int MIN_ROWS = 30;
    private static final double NEARLY_EQUAL = 0.999;

    /**
     * Ranking is skipped below this Pearson correlation, since no plausible rising or falling function gives so low a
     * one.
     */
    private static final double WORTH_RANKING = 0.3;

    /**
     * The rank correlation that confirms a nearly perfect Pearson correlation. It is below 1 to allow for ties. If the
     * Pearson correlation came from one shared outlier, the rank correlation would be far lower.
     */
    private static final double RANKS_AGREE = 0.8;

    private LeakCheck() {}

    /** Returns a warning for up to three such features, found in a sample of the training rows. */
    static List<Diagnostic> of(Dataset sample) {
        List<SourceColumn> columns = Features.columnOfEach(sample.rows().columns());
        return IntStream.range(0, columns.size())
                .filter(j -> columns.get(j).kind() == SourceColumn.Kind.NUMBER && leaks(sample, j))
                .limit(3)
                .mapToObj(j -> columns.get(j).name())
                .map(name -> Diagnostic.warning(
                                "leaking-feature",
                                "the feature '" + name + "' nearly equals the target, up to its scale",
                                "if new rows will not have it in that form, leave it out with " + Setting.EXCLUDE)
                        .inColumns(List.of(name)))
                .toList();
    }

    private static boolean leaks(Dataset sample, int feature) {
        double[] x = sample.rows().column(feature);
        double[] y = sample.targets();
        int known = 0;
        for (int row = 0; row < x.length; row++) {
            if (!Double.isNaN(x[row])) {
                x[known] = x[row];
                y[known++] = y[row];
            }
        }
        x = Arrays.copyOf(x, known);
        y = Arrays.copyOf(y, known);
        double linear = Math.abs(Correlation.of(x, y));
        return known >= MIN_ROWS
                && linear >= WORTH_RANKING
                && Math.abs(Correlation.of(Correlation.ranks(x), Correlation.ranks(y)))
                        >= (linear >= NEARLY_EQUAL ? RANKS_AGREE : NEARLY_EQUAL);
    }
}
