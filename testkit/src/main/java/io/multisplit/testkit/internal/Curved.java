package io.multisplit.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.data.Dataset;
import io.multisplit.data.PredictionSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Curved data with a target near 50,000, columns from 1e-3 to 1e3, a constant column and a duplicate. */
public final class Curved {
    /** The standard deviation of the normal noise. */
    public static final double NOISE = 300;

    private Curved() {}

    /** Draws rows of five features. */
    public static Dataset draw(int size, long seed) {
        Random random = new Random(seed);
        double[][] x = new double[size][];
        double[] y = new double[size];
        for (int i = 0; i < size; i++) {
            double[] u = random.doubles(3, -1, 1).toArray();
            x[i] = new double[] {1e-3 * u[0], u[1], 7, 1e3 * u[2], u[1]};
            y[i] = 50_000
                    + 1000 * (StrictMath.sin(3 * u[0]) + 3 * u[1] * u[1] + 2 * u[2])
                    + NOISE * random.nextGaussian();
        }
        return Dataset.of(x, y);
    }

    /** Returns the mean width of one split's 90% intervals, and asserts that they cover. */
    public static double width(MultiSplit.Builder plan) {
        Dataset test = draw(1000, 2);
        List<PredictionSet> sets = plan.splits("random:count=1")
                .build()
                .fit(draw(1200, 1))
                .predictor(Rules.majority(), 0.1)
                .predict(test.rows());
        long covered = IntStream.range(0, test.size())
                .filter(i -> sets.get(i).contains(test.target(i)))
                .count();
        // Three standard errors for 600 calibration rows and 1,000 test rows.
        assertTrue(covered >= 853 && covered <= 947, covered + " of 1000 rows are covered");
        return sets.stream().mapToDouble(PredictionSet::width).average().orElseThrow();
    }
}
