package io.multisplit.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.PredictionSet;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.spi.Rule;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Simulates coverage on small samples, where a rank that is off by one shows. */
final class Coverage {
    static final int ROWS = 30;

    private static final int REPEATS = 300;
    private static final int TESTED = 40;

    /**
     * The coverage may fall short by this many standard errors. With four, a correct method fails by chance about once
     * in 30,000 runs.
     */
    private static final int SLACK = 4;

    private Coverage() {}

    static void check(MultiSplit plan, Rule rule, double alpha) {
        double[] surplus = new double[REPEATS];
        for (int r = 0; r < REPEATS; r++) {
            Dataset data = Samples.draw(ROWS + TESTED, Samples.FEATURES, Seeds.derive(0, r));
            Dataset test = data.slice(ROWS, data.size());
            Predictor predictor =
                    plan.withSeed(r).withThreads(1).fit(data.slice(0, ROWS)).predictor(rule, alpha);
            List<PredictionSet> sets = predictor.predict(test.rows());
            long covered = IntStream.range(0, TESTED)
                    .filter(i -> sets.get(i).contains(test.target(i)))
                    .count();
            surplus[r] =
                    (double) covered / TESTED - predictor.guarantee().floor().doubleValue();
        }
        double mean = StatUtils.mean(surplus);
        assertTrue(
                mean >= -SLACK * Math.sqrt(StatUtils.variance(surplus) / REPEATS),
                "at alpha = " + alpha + " the coverage is " + -mean + " below the guarantee");
    }
}
