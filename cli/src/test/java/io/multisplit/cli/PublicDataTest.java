package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.data.Dataset;
import io.multisplit.evaluation.Scorecard;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.io.table.Columns;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The public data sets, as they come. */
@Tag("slow")
class PublicDataTest {
    static final String STRENGTH = "Concrete compressive strength(MPa, megapascals)";

    static Stream<Object[]> runs() {
        return Stream.of(
                new Object[] {"communities-raw.csv", "ViolentCrimesPerPop", "--train-size 600 --split random:count=5"},
                new Object[] {"abalone.csv", "Rings", "--train-size 1000"},
                new Object[] {"bike.csv", "count", "--train-size 1000 --exclude casual,registered"},
                new Object[] {"concrete.csv", STRENGTH, "--train-size 500"},
                new Object[] {"protein.csv", "RMSD", "--train-size 1000 --split random:count=11"});
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("runs")
    void theyRunUneditedAndCover(String file, String target, String options) {
        Run run = Run.of("evaluate --data {} --target {} --repeats 3 " + options, Run.data(file), target);
        assertThat(run.number(0, "coverage")).isBetween(0.9, 0.98);
        assertThat(run.number(0, "unbounded")).isZero();
    }

    @Test
    void eachSexOfAbaloneIsCovered() {
        Run run = Run.of(
                "evaluate --data {} --target Rings --group Sex --train-size 1500 --repeats 5", Run.data("abalone.csv"));
        assertThat(Stream.of("F", "I", "M").map(sex -> run.number(0, "coverage_group_" + sex)))
                .allMatch(coverage -> coverage >= 0.9 && coverage < 0.98);
    }

    /** Empty sets are counted and not inferred, so they are no alarm. */
    @Test
    void shuffledRowsRaiseFewAlarms() {
        Map<String, Columns> tables = Map.of(
                "communities.csv", Columns.target("ViolentCrimesPerPop"),
                "abalone.csv", Columns.target("Rings"),
                "bike.csv", Columns.target("count").withExclude(List.of("casual", "registered")),
                "concrete.csv", Columns.target(STRENGTH),
                "protein.csv", Columns.target("RMSD"));
        MultiSplit plan = MultiSplit.builder()
                .learner("ridge:penalty=1")
                .splits("random:count=5")
                .build();
        List<String> alarms = new ArrayList<>();
        tables.forEach((file, columns) -> {
            Dataset data =
                    Table.read(Run.data(file), columns, TableOptions.defaults()).data();
            for (int draw = 0; draw < 40; draw++) {
                Dataset shuffled = data.select(new Seeds(draw).permutation(data.size()));
                Scorecard.of("", plan.fit(shuffled.slice(0, 400)).predictor(Rules.single(), 0.1))
                        .add(shuffled.slice(400, 1000))
                        .result()
                        .warnings()
                        .stream()
                        .filter(warning -> !warning.contains("empty"))
                        .findFirst()
                        .ifPresent(alarms::add);
            }
        });

        assertThat(alarms).hasSizeLessThanOrEqualTo(4);
    }
}
