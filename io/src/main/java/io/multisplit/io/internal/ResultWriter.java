package io.multisplit.io.internal;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Formats a small table of results. */
public final class ResultWriter {
    /** The first columns name a row, so each block of a wide table repeats them. */
    private static final int KEYS = 2;

    private ResultWriter() {}

    /**
     * Returns rows under their column names. A cell is a {@link Number}, null or NaN for no value, or else text. CSV and
     * JSON lines are exact, and spell infinity as {@link PredictionWriter} does. The table form is for people: it
     * rounds to five significant digits, and goes on below where it would be too wide for a terminal.
     */
    public static byte[] format(
            OutputFormat format, List<String> columns, List<? extends List<? extends @Nullable Object>> rows) {
        boolean[] numeric = new boolean[columns.size()];
        for (List<? extends @Nullable Object> row : rows) {
            if (row.size() != columns.size()) {
                throw new IllegalArgumentException(row.size() + " cells for " + columns.size() + " columns");
            }
            for (int i = 0; i < numeric.length; i++) {
                numeric[i] |= row.get(i) instanceof Number;
            }
        }
        return switch (format) {
            case CSV, TSV -> utf8(delimited(lines(format, columns, rows), format.separator()));
            case JSONL, JSON -> utf8(json(lines(format, columns, rows)));
            case TABLE -> utf8(table(lines(format, columns, rows), numeric));
            case PARQUET, XLSX -> typed(columns, rows, numeric);
        };
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static List<List<String>> lines(
            OutputFormat format, List<String> columns, List<? extends List<? extends @Nullable Object>> rows) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(columns.stream().map(name -> Spelling.text(format, name)).toList());
        for (List<? extends @Nullable Object> row : rows) {
            List<String> line = new ArrayList<>();
            for (Object cell : row) {
                line.add(spell(format, cell));
            }
            lines.add(line);
        }
        return lines;
    }

    private static byte[] typed(
            List<String> columns, List<? extends List<? extends @Nullable Object>> rows, boolean[] numeric) {
        TypedCells cells = new TypedCells(IntStream.range(0, numeric.length)
                .mapToObj(i -> new CellWriter.Column(
                        columns.get(i), numeric[i] ? CellWriter.Type.NUMBER : CellWriter.Type.TEXT, 0))
                .toList());
        cells.header();
        for (List<? extends @Nullable Object> row : rows) {
            for (int i = 0; i < numeric.length; i++) {
                if (numeric[i]) {
                    cells.number(row.get(i) instanceof Number number ? number.doubleValue() : Double.NaN);
                } else {
                    cells.text(Objects.toString(row.get(i), ""));
                }
            }
        }
        return cells.bytes();
    }

    private static String spell(OutputFormat format, @Nullable Object cell) {
        if (cell instanceof Integer || cell instanceof Long) {
            return cell.toString();
        } else if (cell != null && !(cell instanceof Number)) {
            return Spelling.text(format, cell.toString());
        }
        double value = cell instanceof Number number ? number.doubleValue() : Double.NaN;
        return switch (format) {
            case CSV, TSV, PARQUET, XLSX -> Spelling.number(value);
            case JSONL, JSON -> Spelling.jsonNumber(Spelling.number(value));
            case TABLE -> Rounding.nearest(value);
        };
    }

    private static String delimited(List<List<String>> lines, String separator) {
        StringBuilder out = new StringBuilder();
        for (List<String> line : lines) {
            out.append(String.join(separator, line)).append('\n');
        }
        return out.toString();
    }

    private static String json(List<List<String>> lines) {
        StringBuilder out = new StringBuilder();
        for (List<String> line : lines.subList(1, lines.size())) {
            out.append('{');
            for (int i = 0; i < line.size(); i++) {
                out.append(i == 0 ? "" : ",")
                        .append(lines.get(0).get(i))
                        .append(':')
                        .append(line.get(i));
            }
            out.append("}\n");
        }
        return out.toString();
    }

    private static String table(List<List<String>> lines, boolean[] numeric) {
        int[] widths = new int[numeric.length];
        for (List<String> line : lines) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], Spelling.width(line.get(i)));
            }
        }
        StringBuilder out = new StringBuilder();
        int keys = Math.min(KEYS, widths.length - 1);
        for (int from = keys, to; from < widths.length; from = to) {
            int used = Arrays.stream(widths, 0, keys).map(width -> width + 2).sum() + widths[from];
            for (to = from + 1; to < widths.length && used + 2 + widths[to] <= Spelling.TERMINAL_WIDTH; to++) {
                used += 2 + widths[to];
            }
            out.append(from == keys ? "" : "\n");
            for (List<String> line : lines) {
                StringBuilder text = new StringBuilder();
                IntStream.concat(IntStream.range(0, keys), IntStream.range(from, to))
                        .forEach(
                                i -> Spelling.pad(text.append(i == 0 ? "" : "  "), line.get(i), widths[i], numeric[i]));
                out.append(text.toString().stripTrailing()).append('\n');
            }
        }
        return out.toString();
    }
}
