package io.multisplit.data;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The validated numbers behind {@link Rows}. They lie row after row in large arrays, called pages. With one small array
 * per row, the garbage collector would scatter them over the heap, which makes each pass several times as slow. No page
 * is written after construction.
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
record FeatureTable(
        double[][] pages,
        int pageBits,
        int size,
        int width,
        List<String> names,
        List<SourceColumn> columns,
        boolean allowsMissing,
        boolean anyMissing,
        @Nullable Unfilled unfilled) {
    /** At most 256 kB a page, so that no garbage collector treats a page as a huge object. */
    private static final int PAGE_VALUES = 1 << 15;

    /** The table whose missing values were filled in to make this one, and each row's index in that table. */
    record Unfilled(FeatureTable table, int[] rows) {}

    private static FeatureTable blank(
            int size, int width, List<String> names, List<SourceColumn> columns, boolean allowsMissing) {
        int pageRows = Integer.highestOneBit(Math.max(1, PAGE_VALUES / Math.max(1, width)));
        double[][] pages = new double[(int) ((size + pageRows - 1L) / pageRows)][];
        Arrays.setAll(pages, page -> new double[Math.min(pageRows, size - page * pageRows) * width]);
        return new FeatureTable(
                pages,
                Integer.numberOfTrailingZeros(pageRows),
                size,
                width,
                names,
                columns,
                allowsMissing,
                false,
                null);
    }

    static FeatureTable copyOf(double[][] features, boolean allowsMissing) {
        int width = features.length == 0 ? 0 : features[0].length;
        FeatureTable table = blank(features.length, width, List.of(), List.of(), allowsMissing);
        boolean anyMissing = false;
        for (int i = 0; i < features.length; i++) {
            if (features[i].length != width) {
                throw new InputException("row " + (i + 1) + " has " + Counts.of(features[i].length, "feature")
                        + ", but row 1 has " + width);
            }
            System.arraycopy(features[i], 0, table.page(i), table.start(i), width);
            anyMissing |= table.check(i);
        }
        return table.with(width, List.of(), anyMissing);
    }

    private FeatureTable with(int newWidth, List<String> newNames, boolean missing) {
        return new FeatureTable(pages, pageBits, size, newWidth, newNames, columns, allowsMissing, missing, unfilled);
    }

    /** Returns this table with a record of which rows of which table it is the filled-in copy of. */
    FeatureTable from(FeatureTable table, int[] rows) {
        return new FeatureTable(
                pages, pageBits, size, width, names, columns, allowsMissing, anyMissing, new Unfilled(table, rows));
    }

    boolean wasMissing(int row, int feature) {
        return unfilled == null
                ? anyMissing && Double.isNaN(page(row)[start(row) + feature])
                : unfilled.table.wasMissing(unfilled.rows[row], feature);
    }

    double[] page(int row) {
        return pages[row >>> pageBits];
    }

    int start(int row) {
        return (row & ((1 << pageBits) - 1)) * width;
    }

    /** Returns whether the row has a missing value, and refuses one that is not allowed. */
    private boolean check(int row) {
        double[] page = page(row);
        int start = start(row);
        boolean missing = false;
        for (int j = 0; j < width; j++) {
            double value = page[start + j];
            if (!Double.isFinite(value)) {
                missing = true;
                if (!allowsMissing || !Double.isNaN(value)) {
                    throw new InputException(
                            "row " + (row + 1) + ", feature " + (j + 1) + " is " + value + "; features must be finite"
                                    + (Double.isNaN(value)
                                            ? ". To have missing values imputed, use Rows.allowingMissing"
                                            : ""));
                }
            }
        }
        return missing;
    }

    FeatureTable named(List<String> given) {
        // A table with no rows has no width of its own.
        if (size > 0 && given.size() != width) {
            throw new InputException(
                    "the rows have " + Counts.of(width, "feature") + " but " + Counts.of(given.size(), "name"));
        }
        Set<String> seen = new HashSet<>();
        for (String name : given) {
            if (!seen.add(name)) {
                throw new InputException("two features are named '" + name + "'");
            }
        }
        return with(given.size(), List.copyOf(given), anyMissing);
    }

    FeatureTable describedBy(List<SourceColumn> given) {
        long total = given.stream().mapToLong(SourceColumn::width).sum();
        if (size > 0 && !given.isEmpty() && total != width) {
            throw new InputException(
                    "the rows have " + Counts.of(width, "feature") + ", but the columns account for " + total);
        }
        return new FeatureTable(
                pages, pageBits, size, width, names, List.copyOf(given), allowsMissing, anyMissing, unfilled);
    }

    /** Returns a table of the given rows: this one if they are all of its rows in order, else a copy. */
    FeatureTable select(int[] rows) {
        boolean same = rows.length == size && IntStream.range(0, size).allMatch(i -> rows[i] == i);
        return same ? this : copy(rows).with(width, names, anyMissing);
    }

    private FeatureTable copy(int[] rows) {
        FeatureTable copy = blank(rows.length, width, names, columns, allowsMissing);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(page(rows[i]), start(rows[i]), copy.page(i), copy.start(i), width);
        }
        Unfilled source = unfilled;
        return source == null
                ? copy
                : copy.from(
                        source.table,
                        Arrays.stream(rows).map(row -> source.rows[row]).toArray());
    }

    boolean hasMissing(int[] rows) {
        return anyMissing && Arrays.stream(rows).anyMatch(this::check);
    }

    FeatureTable filled(int[] rows, double[] fill) {
        if (fill.length != width || !Arrays.stream(fill).allMatch(Double::isFinite)) {
            throw new InputException("filling in needs one finite value for each feature, and the rows have " + width);
        }
        FeatureTable filled = copy(rows);
        for (double[] page : filled.pages) {
            for (int i = 0; i < page.length; i++) {
                if (Double.isNaN(page[i])) {
                    page[i] = fill[i % width];
                }
            }
        }
        return filled;
    }
}
