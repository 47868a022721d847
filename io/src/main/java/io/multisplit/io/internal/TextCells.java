package io.multisplit.io.internal;

import io.multisplit.data.Interval;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Results as CSV or JSON lines, whose numbers read back to the same double, or as a table for people. */
final class TextCells implements CellWriter {
    private final OutputFormat format;
    private final List<Column> columns;
    private final String[] prefixes;
    private final StringBuilder out = new StringBuilder(1 << 12);
    private int next;

    TextCells(OutputFormat format, List<Column> columns) {
        this.format = format;
        this.columns = columns;
        prefixes = new String[columns.size()];
        Arrays.setAll(
                prefixes,
                i -> format.isJson()
                        ? (i == 0 ? "{" : ",") + Spelling.json(columns.get(i).name()) + ":"
                        : i == 0 ? "" : format.separator());
    }

    @Override
    public void header() {
        if (!format.isJson()) {
            columns.forEach(column -> text(column.name()));
        }
    }

    private void cell(String text) {
        Column column = columns.get(next);
        if (format != OutputFormat.TABLE) {
            out.append(prefixes[next]).append(text);
        } else if (column.width() > 0) {
            Spelling.pad(
                    out.append(prefixes[next]),
                    text,
                    Math.max(column.width(), Spelling.width(Spelling.terminal(column.name()))),
                    column.type() != Type.TEXT);
        }
        next = (next + 1) % prefixes.length;
        if (next == 0) {
            while (format == OutputFormat.TABLE && out.charAt(out.length() - 1) == ' ') {
                out.setLength(out.length() - 1);
            }
            out.append(format.isJson() ? "}\n" : "\n");
        }
    }

    @Override
    public void whole(long value) {
        cell(Long.toString(value));
    }

    @Override
    public void number(double value) {
        cell(format == OutputFormat.TABLE ? Rounding.nearest(value) : exact(value));
    }

    private String exact(double value) {
        return format.isJson() ? Spelling.jsonNumber(Spelling.number(value)) : Spelling.number(value);
    }

    @Override
    public void text(String value) {
        cell(Spelling.text(format, value));
    }

    @Override
    public void prediction(Prediction prediction) {
        PredictionSet set = prediction.set();
        List<Interval> pieces = set.intervals();
        if (format == OutputFormat.TABLE) {
            Rounding rounding = Rounding.suiting(prediction);
            cell(rounding.of(prediction.point(), RoundingMode.HALF_EVEN));
            cell(rounding.of(set.lower(), RoundingMode.FLOOR));
            cell(rounding.of(set.upper(), RoundingMode.CEILING));
            cell(rounding.of(set.width(), RoundingMode.HALF_EVEN));
            cell(pieces.size() == 1 ? "" : pieces.isEmpty() ? "empty" : pieces.size() + " pieces");
            return;
        }
        // Spelling a number is most of the work, so the bounds are spelled once for both of their places.
        String[] ends = new String[2 * pieces.size()];
        for (int i = 0; i < pieces.size(); i++) {
            ends[2 * i] = exact(pieces.get(i).lower());
            ends[2 * i + 1] = exact(pieces.get(i).upper());
        }
        number(prediction.point());
        cell(ends.length == 0 ? exact(Double.NaN) : ends[0]);
        cell(ends.length == 0 ? exact(Double.NaN) : ends[ends.length - 1]);
        number(set.width());
        cell(
                format.isJson()
                        ? pairs('[', ends, ",", ",", ']')
                        : ends.length == 0 ? "empty" : pairs('"', ends, ", ", " U ", '"'));
    }

    private static String pairs(char open, String[] ends, String within, String between, char close) {
        StringBuilder text = new StringBuilder(24 * ends.length + 2).append(open);
        for (int i = 0; i < ends.length; i += 2) {
            text.append(i == 0 ? "" : between)
                    .append('[')
                    .append(ends[i])
                    .append(within)
                    .append(ends[i + 1])
                    .append(']');
        }
        return text.append(close).toString();
    }

    @Override
    public void labels(List<String> set) {
        cell(
                switch (format) {
                    case JSONL, JSON -> Spelling.jsonArray(set);
                    case TABLE -> set.isEmpty() ? "(empty)" : Spelling.terminal(String.join(", ", set));
                    // The guard against formulas would put a quote inside a label, so the semicolons that it fears are
                    // escaped.
                    case CSV, TSV, PARQUET, XLSX ->
                        Spelling.text(format, Spelling.jsonArray(set).replace(";", "\\u003b"));
                });
    }

    @Override
    public byte[] bytes() {
        return out.toString().getBytes(StandardCharsets.UTF_8);
    }
}
