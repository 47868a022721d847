package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.Cells;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the rows of totals among a spreadsheet's data, each of which would be learnt as one huge outlier. */
public final class Totals {
    private static final Set<String> LABELS = Set.of(
            "total",
            "totals",
            "subtotal",
            "sum",
            "summe",
            "gesamt",
            "totale",
            "totaal",
            "somme",
            "suma",
            "average",
            "mean");

    /** Runs of three letters, packed into an int, of which each of the {@link #LABELS} contains at least one. */
    private static final int[] STEMS = Stream.of("tot", "sum", "omm", "amt", "ver", "mea")
            .mapToInt(stem -> stem.charAt(0) << 16 | stem.charAt(1) << 8 | stem.charAt(2))
            .toArray();

    private static final int LOWER_CASE = 0x20;

    /** A label may follow a column of row names or two. */
    private static final int COLUMNS_SEARCHED = 3;

    private static final int LONGEST_LABEL = 80;
    private static final double ROUNDING = 1e-4;
    private static final int MOST_MISSES = 50;
    private static final int FEWEST_UNLABELLED = 10;

    /** Matching sums with this many terms in all are taken as proof, since they are unlikely to be chance. */
    private static final int ENOUGH_TERMS = 6;

    private Totals() {}

    /** Returns a row's first text, if that is a word for a total, alone or with a name; else the empty string. */
    public static String label(Cells cells, int row) {
        for (int column = 0; column < Math.min(COLUMNS_SEARCHED, cells.width(row)); column++) {
            if (mayBeLabel(cells, cells.cell(row, column))) {
                String text = cells.text(row, column);
                if (isLabel(text)) {
                    return text;
                }
            }
        }
        return "";
    }

    private static boolean isLabel(String text) {
        String key = Text.key(text.replace(":", ""));
        return LABELS.contains(key) || key.endsWith(" total") || key.endsWith(" subtotal") || key.startsWith("total ");
    }

    /**
     * Keeps the rows of a series that is named "Total" or the like from being removed as totals, since it is to be
     * forecast too.
     */
    static void spareSeries(RawRows rows) {
        for (RoleBuffer.Column column : rows.roles.columns) {
            if (column.role == Role.GROUP) {
                rows.totalLabels.stream()
                        .boxed()
                        .collect(Collectors.groupingBy(row -> column.texts[row]))
                        .forEach((name, ofSeries) -> {
                            if (ofSeries.size() > 1 && isLabel(name)) {
                                ofSeries.forEach(rows.totalLabels::clear);
                            }
                        });
            }
        }
    }

    /**
     * A cheap test on the bytes, so that few cells need to become strings: a label must contain one of the
     * {@link #STEMS}.
     */
    private static boolean mayBeLabel(Cells cells, int cell) {
        byte[] data = cells.data();
        int start = cells.start(cell);
        int end = cells.end(cell);
        if (end - start > LONGEST_LABEL || end == start || Text.isDigit(data[end - 1])) {
            return false;
        }
        int letters = 0;
        for (int i = start; i < end; i++) {
            letters = (letters << 8 | (data[i] & 0xFF) | LOWER_CASE) & 0xFFFFFF;
            for (int stem : STEMS) {
                if (letters == stem) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Returns the rows that are totals. A label alone is no proof, since Total may be a category. So in some column,
     * nearly all labelled rows must be the sum of their neighbours, or the sum or mean of all rows.
     * Small numbers such as 1, 2, 3 add up by chance, so a short sum counts only if most columns of numbers have it.
     */
    static BitSet find(RawRows rows, int candidates) {
        BitSet labelled = rows.totalLabels;
        double[] targets = rows.roles.targets();
        List<BitSet> doubtful = new ArrayList<>();
        int numeric = 0;
        for (int candidate = -1; !labelled.isEmpty() && candidate < candidates; candidate++) {
            double[] values = candidate < 0 ? targets : rows.column(candidate);
            numeric += labelled.stream().anyMatch(row -> !Double.isNaN(values[row])) ? 1 : 0;
            BitSet found = new BitSet();
            int evidence = summaries(values, labelled, found);
            if (evidence >= ENOUGH_TERMS) {
                return found;
            } else if (evidence > 0) {
                doubtful.add(found);
            }
        }
        if (2 * doubtful.size() > numeric) {
            return doubtful.get(0);
        }
        BitSet last = new BitSet();
        last.set(targets.length - 1, endsInSum(targets));
        return last;
    }

    /**
     * Adds the labelled rows that sum up others in a column to {@code found}. Returns the evidence for them as a number
     * of terms, which is 0 if too many labelled rows are no sums.
     */
    private static int summaries(double[] values, BitSet labelled, BitSet found) {
        DoubleSummaryStatistics all = terms(values, 0, values.length, labelled);
        int firstData = labelled.nextClearBit(0);
        int lastData = labelled.previousClearBit(values.length - 1);
        int evidence = 0;
        int missesLeft = Math.min(labelled.cardinality() / 5, MOST_MISSES);
        for (int row = labelled.nextSetBit(0); row >= 0; row = labelled.nextSetBit(row + 1)) {
            int next = labelled.nextSetBit(row + 1);
            // A total of all rows usually stands above or below the data, so there a match in one column is enough
            // evidence.
            int ofAll = row < firstData || row > lastData ? ENOUGH_TERMS : 1;
            int best = 0;
            for (DoubleSummaryStatistics terms : List.of(
                    all,
                    terms(values, labelled.previousSetBit(row - 1) + 1, row, labelled),
                    terms(values, row + 1, next < 0 ? values.length : next, labelled))) {
                if (terms.getSum() != 0 && isNear(values[row], terms.getSum())) {
                    found.set(row);
                    // A sum that equals one of its terms only repeats a value, and is no evidence.
                    if (!isNear(terms.getMax(), terms.getSum()) && !isNear(terms.getMin(), terms.getSum())) {
                        // Zeros and tiny terms are no evidence, so the terms are counted as how often the largest one
                        // fits into the sum.
                        double largest = Math.max(terms.getMax(), -terms.getMin());
                        int count = (int) Math.ceil(Math.abs(terms.getSum()) / largest);
                        best = Math.max(best, terms.getCount() == all.getCount() ? Math.max(count, ofAll) : count);
                    }
                }
            }
            // A match with the mean counts only for a value with decimals, since a whole number may equal the mean by
            // chance.
            if (all.getMin() < all.getMax() && values[row] % 1 != 0 && isNear(values[row], all.getAverage())) {
                found.set(row);
                best = Math.max(best, ofAll);
            }
            if (!found.get(row) && missesLeft-- == 0) {
                return 0;
            }
            evidence += best;
        }
        return evidence;
    }

    private static DoubleSummaryStatistics terms(double[] values, int from, int to, BitSet labelled) {
        return IntStream.range(from, to)
                .filter(row -> !labelled.get(row) && !Double.isNaN(values[row]))
                .mapToDouble(row -> values[row])
                .summaryStatistics();
    }

    private static boolean isNear(double value, double exact) {
        return Math.abs(exact - value) <= ROUNDING * Math.abs(exact);
    }

    /**
     * Detects a total without a label: the last target is the sum of many others, and at least three times as large as
     * each.
     */
    private static boolean endsInSum(double[] targets) {
        double last = targets[targets.length - 1];
        double sum = 0;
        int terms = 0;
        for (int row = 0; row < targets.length - 1; row++) {
            if (3 * Math.abs(targets[row]) > Math.abs(last) || targets[row] * last < 0) {
                return false;
            }
            sum += targets[row];
            terms += targets[row] == 0 ? 0 : 1;
        }
        return terms >= FEWEST_UNLABELLED && isNear(last, sum);
    }
}
