package io.multisplit.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multisplit.FullConformal;
import io.multisplit.Learners;
import io.multisplit.data.Dataset;
import io.multisplit.evaluation.Method;
import io.multisplit.evaluation.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A short, seeded version of the paper's experiment, at the tolerances of the whole one. */
@Tag("slow")
class PaperTableTest {
    private static Path data(String name) {
        String folder = System.getenv("MULTISPLIT_DATA");
        Assumptions.assumeTrue(folder != null, "MULTISPLIT_DATA is not set");
        return Path.of(folder, name);
    }

    @Test
    void theMeansAreThoseOfThePaper() {
        // The widest method varies by 0.09 between repeats, so 400 put the tolerance at over four standard errors.
        List<Result> results =
                PaperTable.experiment(data("communities.csv"), 400).run(PaperTable.methods());
        assertThat(results.stream()
                        .mapToDouble(result -> result.coverage().mean())
                        .toArray())
                .containsExactly(new double[] {0.90, 0.91, 0.95, 0.94, 0.95, 0.98}, within(0.01));
        assertThat(IntStream.of(0, 1, 3, 4, 5)
                        .mapToDouble(m -> results.get(m).width().mean())
                        .toArray())
                .containsExactly(new double[] {0.51, 0.50, 0.66, 0.72, 0.96}, within(0.02));
    }

    @Test
    void leftskewedHasAtMostAQuarterOfTheSeedVariationOfOneSplit() {
        List<Result> results = PaperTable.experiment(data("communities.csv"), 40)
                .withSeedVariation()
                .run(PaperTable.methods().subList(0, 2));
        assertThat(results.get(1).seedVariation().orElseThrow())
                .isPositive()
                .isLessThanOrEqualTo(results.get(0).seedVariation().orElseThrow() / 4);
    }

    @Test
    void fullConformalIsNarrowerThanOneSplit() {
        Result full = PaperTable.experiment(data("communities.csv"), 60)
                .run(List.of(Method.of(FullConformal.of(Learners.ridge(3, false)), 0.1)))
                .get(0);
        assertThat(full.coverage().mean()).isCloseTo(0.90, within(0.01));
        assertThat(full.width().mean()).isCloseTo(0.46, within(0.02));
    }

    @Test
    void theRawFileGivesThePapersFeatures() {
        Dataset raw = PaperTable.read(data("communities-raw.csv"));
        assertThat(raw.rows().featureCount()).isEqualTo(99);
        assertThat(raw.rows().toArray())
                .isDeepEqualTo(PaperTable.read(data("communities.csv")).rows().toArray());
    }
}
