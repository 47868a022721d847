package io.multisplit.io.internal;

import io.multisplit.data.Interval;
import io.multisplit.data.Prediction;
import io.multisplit.io.table.Block;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Formats predictions, a line per row and level. Numbers read back to the same double.
 *
 * <p>In JSON lines an infinite number is the string {@code "inf"} or {@code "-inf"}, the bounds of an empty set are
 * null, and the set is an array of pairs. An id column named like a column of results gets the prefix {@code id_}.
 * In Parquet the bounds of an empty set are null, and the set is text as in CSV.
 *
 * <p>Immutable and thread-safe.
 */
public final class PredictionWriter {
    private static final List<String> RESULTS = List.of("alpha", "prediction", "lower", "upper", "width", "set");

    // Blocks are formatted apart, so a table's columns have widths that suit most values.
    private static final int ROW_WIDTH = 6;
    private static final int ID_WIDTH = 12;
    private static final int NUMBER_WIDTH = 20;
    private static final int SET_WIDTH = 2 * NUMBER_WIDTH + 4;

    private final OutputFormat format;
    private final List<String> names = new ArrayList<>();
    private final int idCount;
    private final int setColumn;
    private final double[] levels;
    private final String[] alphas;
    private final String[] prefixes;
    private final int[] widths;

    /** Creates a writer for the given id columns and levels. */
    public PredictionWriter(OutputFormat format, List<String> ids, double... alphas) {
        this(format, ids, List.of(), alphas);
    }

    /** Creates a writer with further columns of numbers after the set. */
    public PredictionWriter(OutputFormat format, List<String> ids, List<String> further, double... alphas) {
        this.format = format;
        this.idCount = ids.size();
        this.levels = alphas.clone();
        this.alphas = new String[alphas.length];
        int alphaWidth = 0;
        for (int i = 0; i < alphas.length; i++) {
            this.alphas[i] = Spelling.number(alphas[i]);
            alphaWidth = Math.max(alphaWidth, this.alphas[i].length());
        }
        names.add("row");
        for (String id : ids) {
            String name = id.isEmpty() ? "id" : id;
            while (names.contains(name) || RESULTS.contains(name) || further.contains(name)) {
                name = "id_" + name;
            }
            names.add(name);
        }
        names.addAll(RESULTS);
        setColumn = names.size() - 1;
        names.addAll(further);
        prefixes = new String[names.size()];
        widths = new int[names.size()];
        for (int i = 0; i < prefixes.length; i++) {
            prefixes[i] = switch (format) {
                case CSV, PARQUET -> i == 0 ? "" : ",";
                case JSONL -> (i == 0 ? "{" : ",") + Spelling.json(names.get(i)) + ":";
                case TABLE -> i == 0 ? "" : "  ";
            };
            int usual = i == 0 ? ROW_WIDTH : (i <= idCount ? ID_WIDTH : (i == idCount + 1 ? alphaWidth : NUMBER_WIDTH));
            widths[i] = Math.max(i == setColumn ? SET_WIDTH : usual, Spelling.width(Spelling.terminal(names.get(i))));
        }
    }

    /** Returns the line of column names, which JSON lines do not have. */
    public byte[] header() {
        if (format == OutputFormat.PARQUET) {
            TypedCells cells = new TypedCells();
            cells.header(names, this::type);
            return cells.bytes();
        }
        StringBuilder out = new StringBuilder();
        if (format != OutputFormat.JSONL) {
            for (int i = 0; i < names.size(); i++) {
                cell(out, i, text(names.get(i)));
            }
            out.append('\n');
        }
        return out.toString().getBytes(StandardCharsets.UTF_8);
    }

    /** Returns the lines of a block, given a list of its predictions for each level. */
    public byte[] format(Block block, List<? extends List<Prediction>> byAlpha) {
        return format(block, byAlpha, Collections.nCopies(block.rows().size(), new double[0]));
    }

    /** Returns the lines of a block, given also each row's numbers for the further columns. */
    public byte[] format(Block block, List<? extends List<Prediction>> byAlpha, List<double[]> further) {
        int size = block.rows().size();
        boolean fits = byAlpha.size() == alphas.length && block.ids(0).size() == idCount;
        for (List<Prediction> predictions : byAlpha) {
            fits &= predictions.size() == size;
        }
        if (!fits) {
            throw new IllegalArgumentException("the predictions do not match the levels, the ids or the block");
        }
        if (format == OutputFormat.PARQUET) {
            return typed(block, byAlpha, further);
        }
        StringBuilder out = new StringBuilder(size * alphas.length * 140);
        for (int row = 0; row < size; row++) {
            for (int level = 0; level < alphas.length; level++) {
                cell(out, 0, Long.toString(block.firstRow() + row));
                for (int i = 0; i < idCount; i++) {
                    cell(out, 1 + i, text(block.ids(row).get(i)));
                }
                cell(out, idCount + 1, alphas[level]);
                results(out, byAlpha.get(level).get(row), further.get(row));
            }
        }
        return out.toString().getBytes(StandardCharsets.UTF_8);
    }

    private TypedCells.Type type(int column) {
        if (column == 0) {
            return TypedCells.Type.WHOLE;
        }
        return column <= idCount || column == setColumn ? TypedCells.Type.TEXT : TypedCells.Type.NUMBER;
    }

    private byte[] typed(Block block, List<? extends List<Prediction>> byAlpha, List<double[]> further) {
        TypedCells cells = new TypedCells();
        for (int row = 0; row < block.rows().size(); row++) {
            for (int level = 0; level < levels.length; level++) {
                Prediction prediction = byAlpha.get(level).get(row);
                List<Interval> pieces = prediction.set().intervals();
                cells.whole(block.firstRow() + row);
                block.ids(row).forEach(cells::text);
                cells.number(levels[level]);
                cells.number(prediction.point());
                cells.number(pieces.isEmpty() ? Double.NaN : pieces.get(0).lower());
                cells.number(
                        pieces.isEmpty()
                                ? Double.NaN
                                : pieces.get(pieces.size() - 1).upper());
                cells.number(prediction.set().width());
                cells.text(
                        pieces.isEmpty()
                                ? "empty"
                                : pairs(new StringBuilder(), ends(pieces), ", ", " U ")
                                        .toString());
                Arrays.stream(further.get(row)).forEach(cells::number);
            }
        }
        return cells.bytes();
    }

    private String[] ends(List<Interval> pieces) {
        String[] ends = new String[2 * pieces.size()];
        for (int i = 0; i < pieces.size(); i++) {
            ends[2 * i] = number(pieces.get(i).lower());
            ends[2 * i + 1] = number(pieces.get(i).upper());
        }
        return ends;
    }

    private void results(StringBuilder out, Prediction prediction, double[] further) {
        String[] ends = ends(prediction.set().intervals());
        cell(out, idCount + 2, number(prediction.point()));
        cell(out, idCount + 3, ends.length == 0 ? number(Double.NaN) : ends[0]);
        cell(out, idCount + 4, ends.length == 0 ? number(Double.NaN) : ends[ends.length - 1]);
        cell(out, idCount + 5, number(prediction.set().width()));
        out.append(prefixes[setColumn]);
        int setStart = out.length();
        if (format == OutputFormat.JSONL) {
            pairs(out.append('['), ends, ",", ",").append(']');
        } else if (ends.length == 0) {
            out.append("empty");
        } else if (format == OutputFormat.CSV) {
            pairs(out.append('"'), ends, ", ", " U ").append('"');
        } else {
            pairs(out, ends, ", ", " U ");
        }
        if (format == OutputFormat.TABLE && further.length > 0) {
            out.append(" ".repeat(Math.max(0, setStart + widths[setColumn] - out.length())));
        }
        for (int i = 0; i < further.length; i++) {
            cell(out, setColumn + 1 + i, number(further[i]));
        }
        out.append(format == OutputFormat.JSONL ? "}\n" : "\n");
    }

    private static StringBuilder pairs(StringBuilder out, String[] ends, String within, String between) {
        for (int i = 0; i < ends.length; i += 2) {
            out.append(i == 0 ? "" : between).append('[');
            out.append(ends[i]).append(within).append(ends[i + 1]).append(']');
        }
        return out;
    }

    private void cell(StringBuilder out, int column, String text) {
        out.append(prefixes[column]);
        if (format == OutputFormat.TABLE && column < widths.length - 1) {
            Spelling.pad(out, text, widths[column], column == 0 || (column > idCount && column != setColumn));
        } else {
            out.append(text);
        }
    }

    private String number(double value) {
        String number = Spelling.number(value);
        return format == OutputFormat.JSONL ? Spelling.jsonNumber(number) : number;
    }

    private String text(String text) {
        return Spelling.text(format, text);
    }
}
