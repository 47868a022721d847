package io.multisplit.io.internal;

import io.multisplit.data.Prediction;
import io.multisplit.io.table.Block;
import java.util.List;
import java.util.stream.Stream;

/** Formats predictions, a line per row and level. docs/command-line.md has the columns. Immutable and thread-safe. */
public final class PredictionWriter {
    private final OutputFormat format;
    private final List<CellWriter.Column> columns;
    private final int idCount;
    private final List<String> classes;
    private final double[] alphas;

    /** Creates a writer of labels if there are {@code classes}, and with further columns of numbers after the set. */
    public PredictionWriter(
            OutputFormat format, List<String> ids, List<String> classes, List<String> further, double... alphas) {
        this.format = format;
        this.classes = classes;
        this.alphas = alphas.clone();
        idCount = ids.size();
        List<CellWriter.Column> results =
                classes.isEmpty() ? ResultColumns.ofNumbers(!further.isEmpty()) : ResultColumns.ofLabels(classes);
        columns = ResultColumns.after(
                ids,
                Stream.concat(results.stream(), further.stream().map(ResultColumns::number))
                        .toList());
    }

    /** Returns the line of column names, which JSON lines do not have. */
    public byte[] header() {
        CellWriter cells = CellWriter.of(format, columns);
        cells.header();
        return cells.bytes();
    }

    /** Returns the lines of a block, given its predictions for each level and each row's numbers for the further columns. */
    public byte[] format(Block block, List<? extends List<Prediction>> byAlpha, List<double[]> further) {
        int size = block.rows().size();
        if (byAlpha.size() != alphas.length
                || block.ids(0).size() != idCount
                || byAlpha.stream().anyMatch(predictions -> predictions.size() != size)) {
            throw new IllegalArgumentException("the predictions do not match the levels, the ids or the block");
        }
        CellWriter cells = CellWriter.of(format, columns);
        for (int row = 0; row < size; row++) {
            for (int level = 0; level < alphas.length; level++) {
                cells.whole(block.firstRow() + row);
                block.ids(row).forEach(cells::text);
                cells.number(alphas[level]);
                write(byAlpha.get(level).get(row), cells);
                for (double number : further.get(row)) {
                    cells.number(number);
                }
            }
        }
        return cells.bytes();
    }

    private void write(Prediction prediction, CellWriter cells) {
        if (classes.isEmpty()) {
            cells.prediction(prediction);
            return;
        }
        List<String> set = prediction.set().intervals().stream()
                .map(point -> classes.get((int) point.lower()))
                .toList();
        cells.text(classes.get((int) prediction.point()));
        cells.whole(set.size());
        cells.labels(set);
    }
}
