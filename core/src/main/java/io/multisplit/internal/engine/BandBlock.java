package io.multisplit.internal.engine;

import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.numerics.Select;
import io.multisplit.spi.Bands;
import io.multisplit.spi.LabelBands;
import io.multisplit.spi.SplitIntervals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some rows with every split's bands for them.
 *
 * @param from the place of the first of these rows among all that are being predicted
 */
public record BandBlock(int from, Rows rows, List<Bands> bands) {
    /** Returns each row's point prediction: the median of the bands' centres, or the class that is likeliest on average. */
    public double[] points() {
        if (bands.get(0) instanceof LabelBands first) {
            return IntStream.range(0, rows.size())
                    .mapToDouble(row -> likeliest(row, first.classCount(row)))
                    .toArray();
        }
        double[][] centres = new double[rows.size()][];
        Arrays.setAll(centres, row -> new double[bands.size()]);
        for (int b = 0; b < bands.size(); b++) {
            Bands split = bands.get(b);
            for (int row = 0; row < centres.length; row++) {
                centres[row][b] = split.centre(row);
            }
        }
        return Arrays.stream(centres).mapToDouble(Select::medianOfMany).toArray();
    }

    private int likeliest(int row, int classes) {
        double[] sums = new double[classes];
        for (Bands split : bands) {
            for (int label = 0; label < classes; label++) {
                sums[label] += ((LabelBands) split).probability(row, label);
            }
        }
        return Select.largest(sums);
    }

    /** Returns one split's own answer for each row. */
    public List<PredictionSet> sets(int split, SplitIntervals intervals) {
        return intervals.sets(rows, bands.get(split));
    }
}
