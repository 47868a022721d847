package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AheadCommandTest {
    private static final String SALES = "forecast --data ../examples/data/sales.csv --target sales --time day ";

    @TempDir
    Path folder;

    private Path file(String header, int rows, IntFunction<String> times) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Stream<String> lines =
                IntStream.range(0, rows).mapToObj(row -> times.apply(row) + "," + (50 + random.nextGaussian()));
        return Files.write(
                folder.resolve("s.csv"),
                Stream.concat(Stream.of(header + ",y"), lines).toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t|uuuu-MM-dd|P7D",
                "t|dd.MM.uuuu|P1D",
                "t|M/d/uuuu|P28D",
                "t|uuuu-MM|P1M",
                "t|MMM uuuu|P1M",
                "t|uuuu-QQQ|P3M",
                "t|uuuu|P1Y",
                "t|uuuu-MM-dd|P1Y",
                "t|uuuu-MM-dd'T'HH:mm:ss'Z'|P1D",
                "year,month|uuuu,M|P1M",
                "year,month|uuuu,MMMM|P1M",
                "year,quarter|uuuu,Q|P3M",
                "year,month,day|uuuu,MM,dd|P1D",
                "year,week|YYYY,w|P7D"
            })
    void theFutureIsSpeltAsTheFileSpellsItsTimes(String columns, String pattern, Period step) throws IOException {
        // This locale counts weeks as ISO 8601 does.
        DateTimeFormatter format =
                DateTimeFormatter.ofPattern(pattern, columns.contains("week") ? Locale.GERMANY : Locale.US);
        IntFunction<String> times =
                row -> format.format(LocalDateTime.of(2020, 1, 1, 0, 0).plus(step.multipliedBy(row)));

        Run run = Run.of("forecast --data {} --target y --ahead 4 --time " + columns, file(columns, 51, times));

        assertThat(run.rows().stream()
                        .map(line -> String.join(
                                ",",
                                Stream.of(columns.split(",")).map(line::get).toList())))
                .containsExactlyElementsOf(
                        IntStream.range(51, 55).mapToObj(times).toList());
    }

    @Test
    void monthEndsWorkdaysHoursAndFractionsKeepTheirSteps() throws IOException {
        List<LocalDate> workdays = LocalDate.of(2024, 1, 1)
                .datesUntil(LocalDate.of(2024, 3, 1))
                .filter(day -> day.getDayOfWeek().getValue() < 6)
                .toList();
        String command = "forecast --data {} --target y --ahead 2 --time ";

        assertThat(Run.of(command + "t", file("t", 38, row -> LocalDate.of(2020, 2, 1)
                                .plusMonths(row)
                                .minusDays(1)
                                .toString()))
                        .column("t"))
                .containsExactly("2023-03-31", "2023-04-30");
        assertThat(Run.of(command + "t", file("t", workdays.size(), row -> workdays.get(row)
                                .toString()))
                        .column("t"))
                .containsExactly("2024-03-01", "2024-03-04");
        assertThat(Run.of(
                                command + "day,hour",
                                file("day,hour", 47, row -> "2024-01-0" + (1 + row / 24) + "," + row % 24))
                        .out())
                .contains(",2024-01-02,23,1\n", ",2024-01-03,0,2\n");
        assertThat(Run.of(command + "t", file("t", 48, row -> String.format(Locale.ROOT, "%.3f", 1949 + row / 12.0)))
                        .column("t"))
                .containsExactly("1953", "1953.083");
    }

    @Test
    void levelsAndQuantilesAreNestedAndKeepToTheDomain() {
        List<Map<String, String>> lines = Run.of(
                        SALES + "--ahead 3 --alpha 0.2,0.05 --quantiles 0.1,0.5,0.975 --integer --transform log")
                .rows();

        for (int step = 0; step < 3; step++) {
            Map<String, String> inner = lines.get(2 * step);
            Map<String, String> outer = lines.get(2 * step + 1);
            assertThat(Stream.of(
                                    outer.get("lower"),
                                    inner.get("q_0.1"),
                                    inner.get("lower"),
                                    inner.get("q_0.5"),
                                    inner.get("upper"),
                                    outer.get("upper"),
                                    outer.get("q_0.975"))
                            .map(Double::valueOf)
                            .toList())
                    .isSorted()
                    .allMatch(value -> value % 1 == 0 && value > 300 && value < 600);
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--auto",
                "--learner boosting",
                "--score normalized",
                "--learner quantile-linear --score cqr",
                "--split kfold:folds=3"
            })
    void anyLearnerAndScoreWillDo(String flags) {
        Run plain = Run.of(SALES + "--ahead 1");
        Run other = Run.of(SALES + "--ahead 1 " + flags);

        assertThat(other.number(0, "prediction")).isBetween(plain.number(0, "lower"), plain.number(0, "upper"));
        assertThat(other.number(0, "width") / plain.number(0, "width"))
                .isBetween(0.5, 2.0)
                .isNotEqualTo(1);
    }

    @Test
    void flagsThatDoNotGoTogetherAreRefused() throws IOException {
        Run.of(SALES).refused("--ahead H", "--train-size N");
        Run.of(SALES + "--ahead 0").refused("from 1 to 10000");
        Run.of(SALES + "--ahead 3 --train-size 9 --lags 2").refused("--train-size and --lags cannot go with --ahead");
        Run.of(SALES + "--ahead 3 --learner column:name=f").refused("--ahead makes its own forecasts", "--cutoff");
        Run.of(SALES + "--train-size 99 --quantiles 0.5").refused("--quantiles goes with --ahead");
        Run.of(SALES + "--train-size 99 --cutoff day").refused("ready-made", "--learner column:name=COL");
        Run.of("forecast --data {} --target y --time t --ahead 1", file("t", 30, row -> "" + row / 2))
                .refused("line 3 has the same time as line 2", "--group");
        Run.of("forecast --data {} --target y --time a,b --ahead 1", file("a,b", 30, row -> "2020," + (row + 1)))
                .refused("line 14", "is not a date");
    }

    @Test
    void aTimeColumnOfDoubtfulDatesIsWarnedOf() throws IOException {
        Path days = file("t", 30, row -> String.format(Locale.ROOT, "Jan-%02d", row + 1));

        assertThat(Run.of("forecast --data {} --target y --time t --train-size 25", days)
                        .ok()
                        .err())
                .contains("may be days without a year");
    }

    @Test
    void theReportOfManySeriesShowsTheLeastUsual() throws IOException {
        Path report = folder.resolve("r.html");
        Path panel = file("id,t", 30 * 30, row -> "s" + row / 30 + "," + row % 30);
        Files.writeString(panel, Files.readString(panel) + "s17,30,90\n");

        Run.of("forecast --data {} --target y --time t --group id --ahead 2 --report {}", panel, report)
                .ok();

        assertThat(Files.readString(report))
                .contains("for 30 series", "The least usual series", "Nothing is proven")
                .doesNotContain("NaN");
        assertThat(Files.readString(report).split("<figcaption>", -1)[1]).startsWith("id s17:");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"m3-quarterly,8", "tourism-monthly,24"})
    void publicPanelsKeepTheirLevel(String name, int steps) throws IOException {
        Run run = Run.of(
                "forecast --data {} --target y --time ds --group unique_id --ahead " + steps,
                Run.data("panels/" + name + ".csv"));

        assertThat(SeriesFaultsTest.coverage(
                        run.rows(), Run.parse(Files.readString(Run.data("panels/" + name + "-future.csv")))))
                .isBetween(0.88, 0.93);
    }

    @Test
    void aTimeColumnMayHaveACommaInItsName() throws IOException {
        Path data = file("\"day,local\"", 60, row -> LocalDate.of(2024, 1, 1)
                .plusDays(row)
                .toString());

        assertThat(Run.of("forecast --target y --time day,local --ahead 1 --data {}", data)
                        .ok()
                        .out())
                .contains("2024-03-01");
    }

    @Test
    void aKnownColumnThatAShortHistoryCannotUseIsWarnedOf() throws IOException {
        Path table = file("t,promo", 40, row -> row + "," + (row % 5 == 0 ? 1 : 0));
        Files.writeString(table, Files.readString(table) + "40,1,\n41,0,\n");
        assertThat(Run.of("forecast --data {} --target y --time t --ahead 2", table)
                        .ok()
                        .err())
                .contains("warning: from step 1 of the forecast on, it ignores promo")
                .doesNotContain("taken to be known in advance");
    }
}
