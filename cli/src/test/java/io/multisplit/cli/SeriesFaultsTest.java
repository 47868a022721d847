package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Series on which version 1.1 failed, each with its right result. */
class SeriesFaultsTest {
    static final Path FOLDER = Path.of("src/test/resources/faults/series");
    private static final String USUAL = "--target y --time ds ";

    private static Run forecast(String name, String flags) {
        return Run.of("forecast --data {} " + flags, FOLDER.resolve(name + ".csv"));
    }

    private static List<Map<String, String>> table(String name) throws IOException {
        return Run.parse(Files.readString(FOLDER.resolve(name + ".csv")));
    }

    static boolean holds(Map<String, String> line, Map<String, String> truth) {
        double[] ends = Run.numbers(line.get("set"));
        double y = Double.parseDouble(truth.get("y"));
        return ends.length == 2 && ends[0] <= y && y <= ends[1];
    }

    /** Returns the coverage of some lines of a walk through a file. */
    private static double coverage(Run run, String name, Predicate<Map<String, String>> which) throws IOException {
        List<Map<String, String>> truth = table(name);
        return run.rows().stream()
                .filter(which)
                .mapToInt(line -> holds(line, truth.get(Integer.parseInt(line.get("row")) - 1)) ? 1 : 0)
                .average()
                .orElseThrow();
    }

    /** Returns the coverage of the last lines, which match a file of the truth line by line. */
    static double coverage(List<Map<String, String>> lines, List<Map<String, String>> truth) {
        List<Map<String, String>> last = lines.subList(lines.size() - truth.size(), lines.size());
        assertThat(last.stream().map(line -> line.get("ds")))
                .containsExactlyElementsOf(
                        truth.stream().map(row -> row.get("ds")).toList());
        return IntStream.range(0, truth.size())
                        .filter(i -> holds(last.get(i), truth.get(i)))
                        .count()
                / (double) truth.size();
    }

    @Test
    void theWarmUpSeesNoOutcomeInsideTheHorizon() {
        String flags = "--target y --train-size 100 --horizon 24 --learner column:name=f";

        assertThat(forecast("ready-b", flags).column("set"))
                .isEqualTo(forecast("ready-a", flags).column("set"));
    }

    @Test
    void theStepComesFromTheHistory() {
        String flags = "--target y --time t --train-size 150";

        assertThat(forecast("step-long", flags).out())
                .startsWith(forecast("step-short", flags).ok().out());
    }

    @Test
    void aRowFarAheadGetsAWarningWithItsLead() {
        assertThat(forecast("far-future", "--target y --time day --train-size 300")
                        .ok()
                        .err())
                .contains("warning: from line 402 on", "--ahead 60");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--train-size 200 --horizon 40", "--ahead 40"})
    void aColumnThatIsBlankInTheFutureIsNotKnownInAdvance(String flags) throws IOException {
        Run run = forecast("exog-blank", USUAL + flags);

        assertThat(coverage(run.rows(), table("exog-truth"))).isGreaterThan(0.75);
        assertThat(run.err()).containsPattern("warning: .* no value for temp.* only past values");
    }

    @Test
    void rowsThatRunBackwardsAreRefusedOrSorted() {
        forecast("newest-first", "--target y --train-size 150").refused("'ds' fall", "oldest first");
        forecast("newest-first", "--target y --ahead 3").refused("'ds' fall");
        assertThat(forecast("newest-first", USUAL + "--ahead 7").out())
                .isEqualTo(forecast("no-future", USUAL + "--ahead 7").ok().out());
    }

    @Test
    void aMissIsWhatTheIssuedSetMissed() throws IOException {
        Run run = forecast("ties", "--target y --train-size 100 --learner column:name=f --tracker aci");

        assertThat(run.err()).contains("was guaranteed to be from 0.0375");
        assertThat(1 - coverage(run, "ties", line -> true)).isBetween(0.0375, 0.163);
    }

    @Test
    void aFlatStartIsWarnedOf() {
        assertThat(forecast("flat-start", "--target y --train-size 100").ok().err())
                .contains("warning: the history ends with 24 equal outcomes");
    }

    @Test
    void aSetBelowTheMinimumIsTheMinimum() {
        List<Map<String, String>> lines = forecast("off-season", USUAL + "--train-size 300 --min 0 --integer")
                .rows();

        assertThat(lines).noneMatch(line -> line.get("set").equals("empty"));
        assertThat(lines.get(39)).containsEntry("row", "340").containsEntry("set", "[0.0, 0.0]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dst-offset", "dst-local"})
    void lagsFollowTheLocalClock(String name) throws IOException {
        Run run = forecast(name, USUAL + "--train-size 700");

        assertThat(coverage(run, name, line -> line.get("ds").matches("2023-(10-29|10-3.|11-0[1-4]) (07|17):.*")))
                .isGreaterThan(0.7);
        assertThat(forecast(name, USUAL + "--ahead 1").ok().err()).doesNotContain("warning");
    }

    @Test
    void sixDigitsAreMonths() {
        assertThat(forecast("month-yyyymm", USUAL + "--train-size 100").ok().err())
                .contains("lags 1,2,3,12,13,24")
                .doesNotContain("gap");
        assertThat(forecast("month-yyyymm", USUAL + "--ahead 2").column("ds")).containsExactly("202401", "202402");
    }

    @Test
    void aSeriesCalledTotalIsForecast() {
        assertThat(forecast("total-series", "--target sales --time day --group region --train-size 40")
                        .column("region"))
                .containsOnly("North", "South", "Total");
    }

    @Test
    void eachLevelOfManyShortSeriesIsNearItsAim() throws IOException {
        Run run = forecast("short-future", USUAL + "--group id --ahead 6 --alpha 0.1,0.05,0.01");
        List<Map<String, String>> truth = table("short-future-truth");

        run.rows().stream()
                .collect(Collectors.groupingBy(line -> Double.parseDouble(line.get("alpha"))))
                .forEach((alpha, lines) -> {
                    // The six steps of a series miss together, so the standard error is that of about two outcomes a
                    // series.
                    double error = Math.sqrt(alpha * (1 - alpha) / 220);
                    assertThat(coverage(lines, truth)).isBetween(1 - alpha - 2 * error, 1 - alpha + 2 * error);
                });
        assertThat(run.err()).doesNotContain("warning");
    }

    @Test
    void oneOddSeriesIsNamedAndStopsNoOther() {
        Run young = forecast("new-series", USUAL + "--group unique_id --train-size 0.8");
        Run dead = forecast("dead-item", USUAL + "--group id --train-size 0.8");

        assertThat(young.column("unique_id")).containsOnly("A", "B", "C");
        assertThat(young.err()).contains("warning: series 'N'", "too little history");
        assertThat(dead.column("id")).containsOnly("A", "C");
        assertThat(dead.err()).contains("warning: series 'B'", "is exact");
    }

    @Test
    void seriesOfUnequalLengthAllGetTheirSteps() {
        Run run = forecast("unequal-future", USUAL + "--group unique_id --ahead 7");

        assertThat(run.column("unique_id")).hasSize(21).containsOnly("A", "B", "C");
        assertThat(run.out()).doesNotContain("inf");
    }

    @Test
    void theNextStepsAreDatedEachAtItsLead() {
        Run run = forecast("no-future", USUAL + "--ahead 7");

        assertThat(run.out()).startsWith("row,alpha,prediction,lower,upper,width,set,ds,horizon\n");
        assertThat(run.column("horizon")).containsExactly("1", "2", "3", "4", "5", "6", "7");
        assertThat(run.column("ds")).startsWith("2023-07-21").endsWith("2023-07-27");
        assertThat(run.err()).contains("Check (alpha 0.1)", "by steps ahead", "Nothing is proven for the future");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cv-overlap", "cv-windows"})
    void eachLeadAfterACutoffHasItsOwnRadius(String name) throws IOException {
        Run run =
                forecast(name, USUAL + "--group unique_id --learner column:name=Naive --cutoff cutoff --train-size 50");
        Map<String, Double> widths = run.rows().stream()
                .collect(Collectors.groupingBy(
                        line -> line.get("horizon"),
                        Collectors.averagingDouble(line -> Double.parseDouble(line.get("width")))));

        assertThat(run.rows().get(0)).containsEntry("row", "351").containsKey("cutoff");
        // The errors of a random walk grow as the root of the lead.
        assertThat(widths.get("7") / widths.get("1")).isBetween(2.0, 3.5);
        for (String lead : List.of("1", "7")) {
            assertThat(coverage(run, name, line -> line.get("horizon").equals(lead)))
                    .isBetween(0.84, 0.96);
        }
    }
}
