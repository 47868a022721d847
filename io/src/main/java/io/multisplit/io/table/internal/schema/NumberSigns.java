package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Setting;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.RareDates;
import io.multisplit.io.table.internal.cell.Text;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Detects a numeric column that holds identifiers or dates rather than measurements, or that has a code such as -999
 * for missing values.
 */
final class NumberSigns {
    private static final Set<String> COUNTERS = Set.of(
            "index", "row", "rownames", "no", "no.", "nr", "nr.", "#", "s.no", "s.no.", "order", "obs", "observation");
    private static final Set<Double> SENTINELS = Set.of(
            -99.0, -99.9, -99.99, -999.0, -999.9, -999.25, -999.99, -9999.0, -9999.9, -99999.0, -999999.0, 999.0, 999.9,
            9999.0, 9999.9, 99999.0, 999999.0, 9999999.0);

    private NumberSigns() {}

    /**
     * Returns whether a numeric column is an identifier. Its name must say so too, since values that count up may as
     * well be years.
     */
    static boolean isIdentifier(String name, ColumnSurvey survey) {
        String lower = name.toLowerCase(Locale.ROOT);
        boolean counter = COUNTERS.contains(lower);
        if (!counter && !(lower.contains("id") && IdNames.PATTERN.matcher(name).find())) {
            return false;
        }
        double[] values = survey.values();
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        return Arrays.stream(values).allMatch(value -> value == Math.rint(value))
                && (!counter || (range.getMin() <= 1 && range.getMax() < 2.0 * survey.present))
                && survey.labels(survey.present).size() == survey.present;
    }

    /** Returns whether all numbers are dates such as 20240131. */
    static boolean areDates(ColumnSurvey survey) {
        if (!(survey.least >= 1900_01_01 && survey.most <= 2100_12_31 && survey.least <= survey.most)) {
            return false;
        }
        return Arrays.stream(survey.values())
                .filter(value -> !Double.isNaN(value))
                .distinct()
                .allMatch(value -> Dates.isDate(RareDates.usual(Notation.label(value))));
    }

    /** Warns of an extreme such as -999 that lies further from the other values than they spread. */
    static void warnOfSentinel(String column, double[] values, Reading reading) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        for (double code : new double[] {least, most}) {
            if (SENTINELS.contains(code)) {
                var others = Arrays.stream(values)
                        .filter(value -> value != code && !Double.isNaN(value))
                        .summaryStatistics();
                double gap = code == least ? others.getMin() - code : code - others.getMax();
                if (others.getCount() > 1 && gap > others.getMax() - others.getMin()) {
                    reading.tell(
                            column,
                            Diagnostic.warning(
                                    "missing-value-code",
                                    "column " + Text.quote(column) + " has " + Notation.label(code)
                                            + ", far from its other values, which looks like a code for a missing value",
                                    "if it is, give " + Setting.MISSING.to(Notation.label(code))));
                }
            }
        }
    }

    static boolean isSentinel(double value) {
        return SENTINELS.contains(value);
    }

    /** A holder class, so that the pattern is compiled only when a file needs it. */
    private static final class IdNames {
        static final Pattern PATTERN = Pattern.compile("(?i:(^|[ _.-])(row)?id$|^id[ _.-]|^pid$)|\\p{Ll}I[Dd]$");
    }
}
