package io.multisplit.quantile.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.provider.LearnerInput;
import io.multisplit.spi.Codec;
import io.multisplit.spi.QuantileModel;
import io.multisplit.trees.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/** One plane per level. Each is the optimum of its own loss, so two may cross. */
final class LinearQuantiles implements QuantileModel {
    static final Codec<QuantileModel> CODEC =
            Codec.of(LinearQuantiles.class, LinearQuantiles::write, LinearQuantiles::read);

    private static final int VERSION = 1;

    private final List<Plane> planes;

    private LinearQuantiles(List<Plane> planes) {
        this.planes = planes;
    }

    static LinearQuantiles fit(Dataset training, double[] levels, double penalty) {
        List<ScaledColumn> features = ScaledColumn.of(training.rows());
        double[] targets = training.targets();
        DoubleFunction<Plane> solve;
        if (penalty > 0 && WorkingSet.suits(targets.length, features.size())) {
            solve = level -> WorkingSet.solve(features, targets, penalty, level);
        } else {
            LinearProblem problem = new LinearProblem(features, features.size(), targets, penalty);
            solve = level -> problem.solve(level, Screening::solve);
        }
        return new LinearQuantiles(Arrays.stream(levels).mapToObj(solve).toList());
    }

    @Override
    public double[][] predict(Rows rows) {
        LearnerInput.requirePredictable(rows, planes.get(0).weights.length);
        double[][] quantiles = new double[planes.size()][];
        Arrays.setAll(quantiles, level -> planes.get(level).predict(rows));
        return quantiles;
    }

    private void write(DataOutput out) throws IOException {
        out.writeByte(VERSION);
        Saved.writeList(out, planes, Plane::write);
    }

    private static LinearQuantiles read(DataInput in) throws IOException {
        Binary.readVersion(in, VERSION);
        List<Plane> planes = Saved.readList(in, Plane::read);
        Saved.require(
                planes.stream()
                                .mapToInt(plane -> plane.weights.length)
                                .distinct()
                                .count()
                        == 1,
                "weights");
        return new LinearQuantiles(planes);
    }

    /** An intercept and a weight per feature, in the data's own units. */
    static final class Plane {
        private final double intercept;
        private final double[] weights;

        Plane(double intercept, double[] weights) {
            this.intercept = intercept;
            this.weights = weights;
        }

        double[] predict(Rows rows) {
            return rows.size() == 0 ? new double[0] : rows.linear(intercept, weights);
        }

        private void write(DataOutput out) throws IOException {
            out.writeDouble(intercept);
            Binary.writeDoubles(out, weights);
        }

        private static Plane read(DataInput in) throws IOException {
            double intercept = in.readDouble();
            Saved.require(Double.isFinite(intercept), "intercepts");
            return new Plane(intercept, Saved.readFinite(in, "weights"));
        }
    }
}
