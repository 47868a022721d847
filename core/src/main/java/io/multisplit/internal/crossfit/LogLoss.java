package io.multisplit.internal.crossfit;

import io.multisplit.data.Dataset;
import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Dot;
import io.multisplit.internal.rows.ClassCounts;
import io.multisplit.internal.rows.Features;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The loss of a softmax on rows of some classes and weights. All loops run over the rows, so that the JIT vectorises them. */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
public record LogLoss(int[] labels, double[] weights) {
    /** No class counts as less likely than exp(−50) times the likeliest. */
    private static final double FAR = 50;

    /** Returns the weighted sum of the rows' losses, and overwrites the logits, {@code [class][row]}, with its gradient. */
    public double andGradient(double[][] logits) {
        int rows = labels.length;
        double[] largest = logits[0].clone();
        for (double[] ofClass : logits) {
            for (int row = 0; row < rows; row++) {
                largest[row] = Math.max(largest[row], ofClass[row]);
            }
        }
        double loss = 0;
        for (int row = 0; row < rows; row++) {
            loss += weights[row] * (largest[row] - logits[labels[row]][row]);
        }
        double[] gaps = new double[rows];
        double[] sums = new double[rows];
        for (double[] ofClass : logits) {
            for (int row = 0; row < rows; row++) {
                gaps[row] = Math.min(FAR, largest[row] - ofClass[row]);
            }
            Dense.decay(gaps, ofClass, 0, ofClass.length);
            Dense.add(sums, 1, ofClass, 0, rows);
        }
        for (int row = 0; row < rows; row++) {
            loss += weights[row] * StrictMath.log(sums[row]);
            sums[row] = weights[row] / sums[row];
        }
        for (double[] ofClass : logits) {
            for (int row = 0; row < rows; row++) {
                ofClass[row] *= sums[row];
            }
        }
        for (int row = 0; row < rows; row++) {
            logits[labels[row]][row] -= weights[row];
        }
        return loss;
    }

    /**
     * Returns the factors with which a sum of some scores of the classes makes the best logits.
     *
     * @param scores each indexed {@code [class][row]}
     * @param guess the factor that each is drawn to, as if by about one row, which keeps it finite where no row is wrong
     */
    public double[] bestFactors(List<double[][]> scores, double guess) {
        double[] start = DoubleStream.generate(() -> guess).limit(scores.size()).toArray();
        double pull = 1 / (guess * guess + 1);
        Descent.Loss loss = (factors, gradient) -> {
            double[][] logits = combined(scores, factors);
            double value = andGradient(logits);
            for (int m = 0; m < factors.length; m++) {
                value += pull * (factors[m] - guess) * (factors[m] - guess) / 2;
                gradient[m] += pull * (factors[m] - guess);
                for (int label = 0; label < logits.length; label++) {
                    gradient[m] += Dot.CHAINED.of(logits[label], scores.get(m)[label], 0, labels.length);
                }
            }
            return value;
        };
        return Descent.minimise(
                loss,
                start,
                gradient -> Arrays.stream(gradient)
                        .map(slope -> slope / labels.length)
                        .toArray(),
                1e-5 * labels.length);
    }

    /** Returns the sum of some scores times their factors. */
    public static double[][] combined(List<double[][]> scores, double[] factors) {
        double[][] sum = new double[scores.get(0).length][scores.get(0)[0].length];
        for (int m = 0; m < factors.length; m++) {
            for (int label = 0; label < sum.length; label++) {
                Dense.add(sum[label], factors[m], scores.get(m)[label]);
            }
        }
        return sum;
    }

    /** Returns the loss on all rows of a training part. */
    public static LogLoss of(Dataset training) {
        return new LogLoss(ClassCounts.labels(training), Features.relativeFitWeights(training.rows()));
    }
}
