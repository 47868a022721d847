package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastCommandTest {
    private static final String FORECAST = "forecast --data {} --target y --time day --train-size 60 ";

    @TempDir
    Path folder;

    private Path series(int rows, IntFunction<Object> day, IntFunction<Object> y) throws IOException {
        return Files.write(
                folder.resolve("s.csv"),
                Stream.concat(
                                Stream.of("day,y"),
                                IntStream.range(0, rows).mapToObj(row -> day.apply(row) + "," + y.apply(row)))
                        .toList());
    }

    private static LocalDate day(int row) {
        return LocalDate.of(2024, 1, 1).plusDays(row);
    }

    private static double y(int row) {
        return row + 5.0 * (row % 7) + new SplittableRandom(row).nextGaussian();
    }

    @Test
    void theFutureGetsSetsAtEachHorizonAndLevel() throws IOException {
        Path report = folder.resolve("r.html");
        Run run = Run.of(
                        FORECAST + "--horizon 1,3 --alpha 0.1,0.2 --report {}",
                        series(103, ForecastCommandTest::day, row -> row < 100 ? y(row) : ""),
                        report)
                .ok();

        assertThat(run.out()).startsWith("row,alpha,prediction,lower,upper,width,set,day,horizon\n61,0.1,");
        assertThat(run.rows()).hasSize(4 * 43).last().satisfies(row -> assertThat(row)
                .containsEntry("row", "103")
                .containsEntry("horizon", "3")
                .containsEntry("day", "2024-04-12"));
        assertThat(run.number(4 * 43 - 1, "prediction")).isCloseTo(102 + 5 * (102 % 7), within(4.0));
        assertThat(run.err())
                .contains("of 40 outcomes", "Promise (log)", "warning: from line 103 on", "horizon of 1", "--horizon 3")
                .doesNotContain("Guarantee", "horizon of 3");
        assertThat(Files.readString(report))
                .contains("the series and its band", "rolling coverage", "rolling width")
                .doesNotContain("NaN");
    }

    @Test
    void autoWithRefitsReadsNoOutcomeThatHasNotArrived() throws IOException {
        String command = FORECAST + "--auto --horizon 3 --refit 20";

        List<String> before = Run.of(command, series(110, ForecastCommandTest::day, ForecastCommandTest::y))
                .column("set");
        List<String> after = Run.of(command, series(110, ForecastCommandTest::day, row -> row < 78 ? y(row) : -y(row)))
                .column("set");

        assertThat(after.subList(0, 21)).isEqualTo(before.subList(0, 21));
        assertThat(after.get(21)).isNotEqualTo(before.get(21));
    }

    @Test
    void aLongRunOfMissesIsWarnedOf() throws IOException {
        Run run = Run.of(
                FORECAST,
                series(
                        120,
                        ForecastCommandTest::day,
                        row -> row < 70 ? y(row) : 1e6 * new SplittableRandom(row).nextGaussian()));

        assertThat(run.ok().err()).containsPattern("warning: the 21 sets up to line \\d+ all missed");
    }

    @Test
    void timesMayBeSpelledInManyWays() throws IOException {
        List<String> iso = Run.of(FORECAST, series(90, ForecastCommandTest::day, ForecastCommandTest::y))
                .column("set");

        for (String pattern : List.of("dd.MM.yyyy", "M/d/yyyy", "yyyyMMdd", "yyyy-MM-dd'T00:00:00Z'")) {
            assertThat(Run.of(
                                    FORECAST,
                                    series(
                                            90,
                                            row -> day(row).format(java.time.format.DateTimeFormatter.ofPattern(
                                                    pattern, Locale.ROOT)),
                                            ForecastCommandTest::y))
                            .column("set"))
                    .as(pattern)
                    .isEqualTo(iso);
        }
        assertThat(Run.of(FORECAST, series(90, row -> 1990 + row / 4 + "-Q" + (1 + row % 4), ForecastCommandTest::y))
                        .ok()
                        .err())
                .contains("lags 1,2,3,4,5,8")
                .doesNotContain("gap");
        assertThat(Run.of(FORECAST, series(90, row -> 1900 + row + row / 50, ForecastCommandTest::y))
                        .ok()
                        .err())
                .contains("1 gap (first: before line 52)");
    }

    @Test
    void badInputIsRefusedWithItsLineAndRemedy() throws IOException {
        Run.of(FORECAST, series(90, row -> day(row == 30 ? 29 : row), ForecastCommandTest::y))
                .refused("line 32 has the same time as line 31", "--group");
        Run.of(FORECAST, series(90, row -> day(-row), ForecastCommandTest::y))
                .refused("line 3 has an earlier time", "oldest first");
        Run.of(FORECAST, series(90, row -> row == 8 ? "" : day(row), ForecastCommandTest::y))
                .refused("line 10", "is not a date");
        Path good = series(90, ForecastCommandTest::day, ForecastCommandTest::y);
        Run.of(FORECAST + "--horizon 4 --lags 1,7", good).refused("lag 1 is shorter than the horizon 4");
        Run.of(FORECAST + "--lags 55", good).refused("too little history: 5 of the 60", "shorter lags");
        Run.of(FORECAST.replace("60", "90"), good).refused("no row comes after");
        Run.of(FORECAST + "--tracker acy", good).refused("'acy'", "aci");
        Run.of(FORECAST + "--rule single", good).refused("--rule");
        Run.of(FORECAST + "--learner quantile-linear --score cqr", good).refused("use the tracker quantile");
        Run.of(FORECAST + "--learner quantile-linear --score cqr --tracker quantile", good)
                .ok();
    }

    @Test
    void theTrendThatOrdinarySetsMissIsCovered() throws IOException {
        Path faults = Path.of("src/test/resources/coverage");
        List<String> history = Files.readAllLines(faults.resolve("trend-train.csv"));
        Path all = Files.write(
                folder.resolve("all.csv"),
                Stream.concat(
                                history.stream(),
                                Files.readAllLines(faults.resolve("trend-test.csv")).stream()
                                        .skip(1))
                        .toList());

        assertThat(coverage(Run.of("forecast --data {} --target y --train-size {}", all, history.size() - 1)))
                .singleElement()
                .satisfies(share -> assertThat(share).isBetween(0.87, 0.93));
        assertThat(Run.of(
                                "predict --train {} --target y --test {}",
                                faults.resolve("trend-train.csv"),
                                faults.resolve("trend-test.csv"))
                        .err())
                .contains("multisplit forecast");
    }

    private static List<Double> coverage(Run run) {
        return Pattern.compile("([\\d.]+)% of \\d+ outcomes")
                .matcher(run.ok().err())
                .results()
                .map(found -> Double.parseDouble(found.group(1)) / 100)
                .toList();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "series/france-price.csv|price --train-size 4668",
                "series/victoria-demand.csv|demand --train-size 668",
                "bike.csv|count --exclude casual,registered --train-size 5000"
            })
    void publicSeriesKeepTheirLevel(String file, String flags) {
        Run run = Run.of("forecast --data {} --time datetime --horizon 1,24 --target " + flags, Run.data(file));

        assertThat(coverage(run))
                .hasSize(2)
                .allMatch(share -> share >= 0.885)
                .first()
                .matches(share -> share <= 0.915);
        assertThat(run.out()).doesNotContain("inf");
    }
}
