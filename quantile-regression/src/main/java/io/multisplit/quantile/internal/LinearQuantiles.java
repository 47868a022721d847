package io.multisplit.quantile.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.provider.LearnerInput;
import io.multisplit.internal.provider.Plane;
import io.multisplit.spi.Codec;
import io.multisplit.spi.QuantileModel;
import io.multisplit.trees.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** One plane per level. Each is the optimum of its own loss, so two may cross. */
record LinearQuantiles(List<Plane> planes) implements QuantileModel {
    static final Codec<QuantileModel> CODEC =
            Binary.versioned(1, LinearQuantiles.class, LinearQuantiles::write, LinearQuantiles::read);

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
        LearnerInput.requirePredictable(rows, planes.get(0).weights().length);
        return planes.stream()
                .map(plane -> rows.size() == 0 ? new double[0] : plane.predict(rows))
                .toArray(double[][]::new);
    }

    private void write(DataOutput out) throws IOException {
        Binary.writeList(out, planes, Plane::write);
    }

    private static LinearQuantiles read(DataInput in) throws IOException {
        List<Plane> planes = Binary.readList(in, LinearQuantiles::readPlane);
        IntStream widths = planes.stream().mapToInt(plane -> plane.weights().length);
        Saved.require(widths.distinct().count() == 1, "weights");
        return new LinearQuantiles(planes);
    }

    private static Plane readPlane(DataInput in) throws IOException {
        Plane plane = Plane.read(in);
        Saved.require(Double.isFinite(plane.intercept()), "intercepts");
        Saved.require(Arrays.stream(plane.weights()).allMatch(Double::isFinite), "weights");
        return plane;
    }
}
