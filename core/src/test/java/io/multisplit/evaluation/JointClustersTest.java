package io.multisplit.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.JointPredictor;
import io.multisplit.JointSplit;
import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.Splits;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.JointData;
import io.multisplit.data.Rows;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The sets of several targets are counted as their guarantee counts them: by cluster only if the fit has clusters. */
class JointClustersTest {
    private static final List<String> TARGETS = List.of("a", "b");

    /** One large cluster that is covered, and one row far outside its sets. */
    private static final JointData TEST =
            JointData.of(Rows.of(new double[4][1]), TARGETS, new double[][] {{0, 0, 0, 1000}, {0, 0, 0, 1000}});

    private static final JointData CLUSTERED = TEST.withRows(TEST.rows().withClusters("p", "p", "p", "q"));

    private static JointPredictor fit(boolean withClusters) {
        Random random = new Random(1);
        Rows rows = Rows.of(noise(random, 200, 1));
        String[] clusters = IntStream.range(0, 200).mapToObj(i -> "c" + i / 2).toArray(String[]::new);
        return JointSplit.of(MultiSplit.builder().splits(Splits.random(1)).build())
                .fit(JointData.of(withClusters ? rows.withClusters(clusters) : rows, TARGETS, noise(random, 2, 200)))
                .predictor(Rules.majority(), 0.1);
    }

    private static double[][] noise(Random random, int arrays, int length) {
        return Stream.generate(() -> random.doubles(length, -1, 1).toArray())
                .limit(arrays)
                .toArray(double[][]::new);
    }

    private static double coverage(JointPredictor predictor, JointData test) {
        return JointScorecard.of(predictor)
                .add(test)
                .result()
                .orElseThrow()
                .coverage()
                .mean();
    }

    @Test
    void clustersOfTheTestRowsCountOnlyIfTheFitHasClusters() {
        assertThat(coverage(fit(true), CLUSTERED)).isEqualTo(0.5);
        assertThat(coverage(fit(false), CLUSTERED)).isEqualTo(0.75);
    }

    @Test
    void testRowsWithoutTheirClustersGetAWarning() {
        assertThat(JointScorecard.of(fit(true)).add(TEST).diagnostics())
                .map(Diagnostic::code)
                .contains("no-test-clusters");
        assertThat(JointScorecard.of(fit(true)).add(CLUSTERED).diagnostics())
                .map(Diagnostic::code)
                .doesNotContain("no-test-clusters");
    }
}
