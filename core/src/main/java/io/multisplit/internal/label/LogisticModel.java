package io.multisplit.internal.label;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Softmax;
import io.multisplit.internal.numerics.Spread;
import io.multisplit.internal.provider.LearnerInput;
import io.multisplit.spi.Codec;
import io.multisplit.spi.ProbabilityModel;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A softmax of linear functions of the standardised features.
 *
 * @param factors one over each feature's deviation, or 0 for a constant one
 * @param weights for each class in turn, those of the features and then the intercept
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
record LogisticModel(double[] means, double[] factors, double[] weights) implements ProbabilityModel {
    static final Codec<ProbabilityModel> CODEC =
            Binary.versioned(1, LogisticModel.class, LogisticModel::write, LogisticModel::read);

    /** A feature counts as at most this many deviations from its mean, so that no logit overflows. */
    private static final double FARTHEST = 1e6;

    /** Returns the model that gives all classes the same probability. */
    static LogisticModel even(Dataset training) {
        List<Spread> spreads = IntStream.range(0, training.rows().featureCount())
                .mapToObj(j -> Spread.of(training.rows().column(j)))
                .toList();
        return new LogisticModel(
                spreads.stream().mapToDouble(Spread::mean).toArray(),
                spreads.stream()
                        .mapToDouble(spread -> spread.deviation() > Double.MIN_NORMAL ? 1 / spread.deviation() : 0)
                        .toArray(),
                new double[(spreads.size() + 1) * training.classes().size()]);
    }

    LogisticModel with(double[] otherWeights) {
        return new LogisticModel(means, factors, otherWeights);
    }

    /** Returns the standardised features and then a column of ones, indexed {@code [feature][row]}. */
    double[][] columns(Rows rows) {
        LearnerInput.requireWidth(rows, means.length);
        double[][] columns = new double[means.length + 1][rows.size()];
        for (int row = 0; row < rows.size(); row++) {
            for (int j = 0; j < means.length; j++) {
                columns[j][row] = factors[j] == 0
                        ? 0
                        : Math.max(-FARTHEST, Math.min(FARTHEST, (rows.get(row, j) - means[j]) * factors[j]));
            }
        }
        Arrays.fill(columns[means.length], 1);
        return columns;
    }

    /** Returns the logits, indexed {@code [class][row]}. */
    static double[][] logits(double[] weights, double[][] columns) {
        int rows = columns[0].length;
        double[][] logits = new double[weights.length / columns.length][rows];
        for (int label = 0; label < logits.length; label++) {
            for (int j = 0; j < columns.length; j++) {
                Dense.add(logits[label], weights[label * columns.length + j], columns[j], 0, rows);
            }
        }
        return logits;
    }

    @Override
    public double[][] predict(Rows rows) {
        return Softmax.ofColumns(logits(weights, columns(rows)));
    }

    private void write(DataOutput out) throws IOException {
        for (double[] values : List.of(means, factors, weights)) {
            Binary.writeDoubles(out, values);
        }
    }

    private static LogisticModel read(DataInput in) throws IOException {
        LogisticModel model = new LogisticModel(Binary.readDoubles(in), Binary.readDoubles(in), Binary.readDoubles(in));
        if (model.factors.length != model.means.length
                || model.weights.length == 0
                || model.weights.length % (model.means.length + 1) != 0) {
            throw new IOException("a logistic model with damaged weights");
        }
        return model;
    }
}
