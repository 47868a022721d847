package io.multisplit.internal.ridge;

import io.multisplit.internal.numerics.Spread;
import io.multisplit.internal.numerics.Standardiser;
import io.multisplit.internal.provider.Plane;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The mean and standard deviation of each feature and, last, of the target. Ridge is solved in these units, whatever
 * its penalty, so that badly scaled columns cost no accuracy. Every deviation divides by the number of rows.
 */
final class ColumnScales {
    final int rows;
    final double[] mean;
    final double[] deviation;
    /** The features that are not constant. */
    final int[] active;

    ColumnScales(int rows, List<Spread> columns) {
        this.rows = rows;
        this.mean = columns.stream().mapToDouble(Spread::mean).toArray();
        this.deviation = columns.stream().mapToDouble(Spread::deviation).toArray();
        this.active = IntStream.range(0, target()).filter(j -> deviation[j] > 0).toArray();
    }

    int target() {
        return mean.length - 1;
    }

    Standardiser of(int column) {
        return new Standardiser(mean[column], deviation[column]);
    }

    boolean hasNothingToFit() {
        return active.length == 0 || deviation[target()] == 0;
    }

    /** Returns the model in the data's units, from the weights of the active features in standard units. */
    Plane model(double[] standardWeights) {
        double[] weights = new double[target()];
        double intercept = mean[target()];
        for (int a = 0; a < active.length; a++) {
            int j = active[a];
            weights[j] = standardWeights[a] * deviation[target()] / deviation[j];
            intercept -= weights[j] * mean[j];
        }
        return new Plane(intercept, weights);
    }

    Plane meanModel() {
        return model(new double[active.length]);
    }
}
