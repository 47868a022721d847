package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a person sees in a terminal of 80 columns. */
class TerminalTest {
    private static final String DATA = " --data " + Run.TRAIN + " --target price ";

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--help",
                "predict --help",
                "fit --help",
                "evaluate --help",
                "forecast --help",
                "inspect --help",
                "list",
                "list dl4j-mlp",
                "inspect " + Run.TRAIN,
                "predict" + Run.EXAMPLE + "--alpha 0.1,0.01 --learner ridge --learner extra-trees:trees=5",
                "evaluate" + DATA
                        + "--train-size 300 --repeats 2 --rule leftskewed --rule calibrated --rule vote:tau=10/51,lambda=0 --quantiles 0.1,0.9",
                "evaluate --data ../examples/data/fruit.csv --target kind --train-size 300 --repeats 2",
                "forecast --data ../examples/data/sales.csv --target sales --time day --train-size 0.9 --horizon 1,7",
                "predict" + Run.EXAMPLE + "--learner no-such-learner"
            })
    void everyLineFits(String command) {
        Run run = Run.on(true, command);

        assertThat((run.out() + run.err()).split("[\\r\\n]"))
                .hasSizeGreaterThan(1)
                .allMatch(line -> line.length() <= 80);
        assertThat(run.code()).isEqualTo(command.contains("no-such") ? 2 : 0);
    }

    @Test
    void theFlagsOfAutoCanBePastedFromSeveralLines() {
        String learner = "stack:of=[ridge:penalty=1,standardize=false][ridge:penalty=10,standardize=false][ridge]";
        String rest = "--score absolute --split random:count=3" + Run.EXAMPLE + "--format csv";
        Run auto = Run.on(true, "predict --auto --encode plain --rule majority --learner " + learner + " " + rest)
                .ok();

        String shown = auto.err().split("'", -1)[1];

        assertThat(shown).contains("]\n  [");
        assertThat(auto.err()).contains(" \\\n  --");
        assertThat(Run.of("predict --learner {} " + rest, shown).ok().out()).isEqualTo(auto.out());
    }

    @Test
    void helpHasGroupsAndExamples() {
        assertThat(Run.of("predict --help").out())
                .containsSubsequence(
                        "Data:",
                        "--train=",
                        "Method:",
                        "--alpha",
                        "Output:",
                        "--report",
                        "Examples:",
                        "multisplit predict");
    }

    @Test
    void workIsNamedAtOnceAndItsLineIsCleared() {
        assertThat(Run.on(true, "predict" + Run.EXAMPLE).ok().err())
                .startsWith("Reading ...")
                .containsPattern("\r +\rData: 600 rows");
    }
}
