package io.multisplit.internal.engine;

import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.internal.util.Select;
import io.multisplit.spi.Bands;
import io.multisplit.spi.LabelBands;
import io.multisplit.spi.SplitIntervals;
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
        Bands[] all = bands.toArray(Bands[]::new);
        double[] centres = new double[all.length];
        double[] points = new double[rows.size()];
        for (int row = 0; row < points.length; row++) {
            for (int b = 0; b < all.length; b++) {
                centres[b] = all[b].centre(row);
            }
            points[row] = Select.median(centres, centres.length);
        }
        return points;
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
