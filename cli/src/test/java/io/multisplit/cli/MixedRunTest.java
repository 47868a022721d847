package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.Rules;
import io.multisplit.data.Dataset;
import io.multisplit.data.PredictionSet;
import io.multisplit.evaluation.Scorecard;
import io.multisplit.guice.MultiSplitModule;
import io.multisplit.io.table.Columns;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every backend in one run, described in each of the three ways. */
@Tag("slow")
class MixedRunTest {
    private static final List<List<String>> PAIRS = List.of(
            List.of("ridge", "absolute"),
            List.of("tribuo-forest", "absolute"),
            List.of("quantile-boosting", "cqr:gamma=0.05"),
            List.of("quantile-boosting", "cqr:gamma=0.15"),
            List.of("dl4j-mlp", "absolute"));

    @Test
    void flagsPlanAndGuiceGiveIdenticalSetsThatCover(@TempDir Path folder) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(Run.data("concrete.csv")));
        Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
        Path train = Files.write(folder.resolve("train.csv"), lines.subList(0, 601));
        Path test = Files.write(
                folder.resolve("test.csv"),
                Stream.concat(Stream.of(lines.get(0)), lines.stream().skip(601)).toList());
        Path plan = Files.writeString(
                folder.resolve("plan.json"),
                PAIRS.stream()
                        .map(pair -> "{\"count\": 1, \"learner\": \"%s\", \"score\": \"%s\"}"
                                .formatted(pair.get(0), pair.get(1)))
                        .toList()
                        .toString());
        String command = "predict --train {} --target {} --test {} ";
        String flags = PAIRS.stream()
                .map(pair -> " --learner " + pair.get(0) + " --score " + pair.get(1))
                .collect(Collectors.joining());
        MultiSplit wired = Guice.createInjector(new MultiSplitModule() {
                    @Override
                    protected void configureSplits() {
                        PAIRS.forEach(pair -> splits(1).learner(pair.get(0)).score(pair.get(1)));
                    }
                })
                .getInstance(MultiSplit.class);
        Function<Path, Dataset> read =
                file -> Table.read(file, Columns.target(PublicDataTest.STRENGTH), TableOptions.defaults())
                        .data();

        Run byFlags =
                Run.of(command + "--threads 1 --split random:count=5" + flags, train, PublicDataTest.STRENGTH, test);
        Run byPlan = Run.of(command + "--threads 4 --plan {}", train, PublicDataTest.STRENGTH, test, plan);
        Predictor byGuice = wired.fit(read.apply(train)).predictor(Rules.majority(), 0.1);

        assertThat(byPlan.ok().out()).isEqualTo(byFlags.ok().out());
        assertThat(byFlags.column("set"))
                .isEqualTo(byGuice.predict(read.apply(test).rows()).stream()
                        .map(PredictionSet::toString)
                        .toList());
        assertThat(Scorecard.of("", byGuice)
                        .add(read.apply(test))
                        .result()
                        .coverage()
                        .mean())
                .isBetween(0.9, 0.995);
        PAIRS.forEach(pair -> assertThat(byPlan.err())
                .containsPattern("1 of " + pair.get(0) + " with the score " + pair.get(1) + ".* mean width of \\d+"));
    }
}
