package io.multisplit.io.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Formats a small table of results. */
public final class ResultWriter {
    private static final int SHOWN_DIGITS = 6;

    private ResultWriter() {}

    /**
     * Returns rows under their column names. A cell is a {@link Number}, null or NaN for no value, or else text. CSV and
     * JSON lines are exact, and spell infinity as {@link PredictionWriter} does. The table form is for people: it
     * rounds to six significant digits, but never before the decimal point.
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
            case CSV -> utf8(csv(lines(format, columns, rows)));
            case JSONL -> utf8(json(lines(format, columns, rows)));
            case TABLE -> utf8(table(lines(format, columns, rows), numeric));
            case PARQUET -> typed(columns, rows, numeric);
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
            case CSV, PARQUET -> Spelling.number(value);
            case JSONL -> Spelling.jsonNumber(Spelling.number(value));
            case TABLE -> Double.isFinite(value) ? rounded(value) : Spelling.number(value);
        };
    }

    private static String rounded(double value) {
        BigDecimal exact = BigDecimal.valueOf(value);
        boolean plain = value == 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15);
        int digits = plain ? Math.max(SHOWN_DIGITS, exact.precision() - exact.scale()) : SHOWN_DIGITS;
        BigDecimal rounded = exact.round(new MathContext(digits)).stripTrailingZeros();
        return plain ? rounded.toPlainString() : rounded.toString();
    }

    private static String csv(List<List<String>> lines) {
        StringBuilder out = new StringBuilder();
        for (List<String> line : lines) {
            out.append(String.join(",", line)).append('\n');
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
        for (List<String> line : lines) {
            StringBuilder text = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                Spelling.pad(text.append(i == 0 ? "" : "  "), line.get(i), widths[i], numeric[i]);
            }
            out.append(text.toString().stripTrailing()).append('\n');
        }
        return out.toString();
    }
}
