package io.multisplit.trained.internal;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.message.Figures;
import io.multisplit.spi.Arguments;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a trained model, ready to run on our rows. Our model files keep these bytes, so they need no other file.
 */
final class TrainedFile {
    /** So many rows are converted at a time, which bounds the memory that the copies take. */
    private static final int BLOCK = 1024;

    private final byte[] bytes;
    private final OpenModel model;
    private final Arguments arguments;

    /**
     * The last matching of columns to features. It is cached since all rows of one fit have the same columns. A race
     * only repeats the work.
     */
    private volatile @Nullable Feeds feeds;

    TrainedFile(byte[] bytes, OpenModel model, Arguments arguments) {
        this.bytes = bytes;
        this.model = model;
        this.arguments = arguments;
    }

    boolean holds(byte[] others) {
        return Arrays.equals(bytes, others);
    }

    void write(DataOutput out) throws IOException {
        Binary.writeBytes(out, bytes);
    }

    ModelOutput output() {
        return model.output();
    }

    List<String> columns() {
        return Feeds.wanted(model.inputs(), arguments);
    }

    /** Matches the columns of some rows to the model's features, or refuses them. */
    Feeds match(Rows rows) {
        Feeds known = feeds;
        if (known == null || !known.suit(rows)) {
            known = Feeds.of(model.inputs(), arguments, rows);
            feeds = known;
        }
        return known;
    }

    /** Returns the model's outputs, indexed {@code [row][output]}. */
    double[][] run(Rows rows) {
        double[][] outputs = new double[rows.size()][];
        for (int from = 0; from < outputs.length; from += BLOCK) {
            Feeds matched = match(rows);
            double[][] block = withGaps(rows.slice(from, Math.min(outputs.length, from + BLOCK)));
            double[][] results =
                    model.run(Arrays.stream(block).map(matched::read).toArray(double[][]::new));
            for (int row = 0; row < block.length; row++) {
                outputs[from + row] = checked(results[row], block[row], matched);
            }
        }
        return outputs;
    }

    /**
     * Returns the values with NaN put back where they were missing. A split with a training part fills such gaps with
     * its means, but the trained model has its own way to handle missing values.
     */
    private static double[][] withGaps(Rows rows) {
        double[][] values = rows.toArray();
        for (int row = 0; row < values.length; row++) {
            for (int j = 0; j < values[row].length; j++) {
                if (rows.wasMissing(row, j)) {
                    values[row][j] = Double.NaN;
                }
            }
        }
        return values;
    }

    private double[] checked(double[] output, double[] row, Feeds matched) {
        if (output.length != output().width()) {
            throw new InputException("the model gave " + Figures.count(output.length, "number")
                    + " for a row, but its file declares " + output().width());
        }
        if (Arrays.stream(output).anyMatch(Double::isNaN)) {
            List<String> gaps = matched.each().stream()
                    .filter(feed -> feed.isMissing(row))
                    .map(Feed::name)
                    .toList();
            if (!gaps.isEmpty()) {
                throw new InputException("the model gives NaN for a row without a value in " + Feeds.listed(gaps)
                        + "; fill in missing values as its training did, or export it together with its imputer");
            }
        }
        return output;
    }
}
