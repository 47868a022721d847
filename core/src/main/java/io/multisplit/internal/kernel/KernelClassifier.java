package io.multisplit.internal.kernel;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.crossfit.ClassFit;
import io.multisplit.internal.crossfit.LogLoss;
import io.multisplit.internal.numerics.Softmax;
import io.multisplit.internal.rows.ClassCounts;
import io.multisplit.spi.Codec;
import io.multisplit.spi.ProbabilityModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Kernels that predict, for each class, whether a row has it, less the class's share of all rows.
 *
 * @param sharpness turns those predictions into logits
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
record KernelClassifier(double[] shares, double sharpness, KernelSums sums) implements ProbabilityModel {
    static final Codec<ProbabilityModel> CODEC = Binary.versioned(
            1,
            KernelClassifier.class,
            (model, out) -> {
                Binary.writeDoubles(out, model.shares);
                out.writeDouble(model.sharpness);
                model.sums.write(out);
            },
            in -> {
                double[] shares = Binary.readDoubles(in);
                Binary.require(shares.length > 0, "a kernel model without classes");
                return new KernelClassifier(shares, in.readDouble(), KernelSums.read(in, shares.length));
            });

    /** Makes a prediction of 1 about 150 times as likely as one of 0. */
    private static final double USUAL_SHARPNESS = 5;

    /** Returns what the kernels are to predict, indexed by class and then by row. */
    static double[][] targets(Dataset training) {
        double[] shares = ClassCounts.shares(training);
        return IntStream.range(0, shares.length)
                .mapToObj(label -> Arrays.stream(training.targets())
                        .map(y -> (y == label ? 1 : 0) - shares[label])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Finds the sharpness from the sums that fits without each row's fold gave it. */
    static ClassFit of(Dataset training, KernelSums sums, double[][] outOfSample) {
        double[] shares = ClassCounts.shares(training);
        double sharpness = LogLoss.of(training)
                .bestFactors(List.<double[][]>of(logits(outOfSample, shares, 1)), USUAL_SHARPNESS)[0];
        return new ClassFit(
                new KernelClassifier(shares, sharpness, sums),
                Softmax.ofColumns(logits(outOfSample, shares, sharpness)));
    }

    private static double[][] logits(double[][] sums, double[] shares, double sharpness) {
        return IntStream.range(0, shares.length)
                .mapToObj(label -> Arrays.stream(sums[label])
                        .map(sum -> sharpness * (sum + shares[label]))
                        .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public double[][] predict(Rows rows) {
        return Softmax.ofColumns(logits(sums.at(rows), shares, sharpness));
    }
}
