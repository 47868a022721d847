package io.multisplit.io.table;

import static io.multisplit.io.table.Xlsx.styled;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Diagnostic;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the reader guesses about rows and columns, and the options that overrule it. */
class GuessesTest extends TableFixture {
    private static final TableOptions ALL_ROWS = DEFAULTS.withAllRows();

    private static Table table(String name) {
        return Table.read(Path.of("src/test/resources/tables", name), Y, DEFAULTS);
    }

    private Path sheet(String rows) {
        return file(new Xlsx().sheet("data", rows).bytes());
    }

    @Test
    void keepsARowThatIsASumByChance() {
        assertThat(table("total-recall.csv").data().size()).isEqualTo(40);
        assertThat(read("firm,x,y\na,5,1\nb,9,2\nTotal,4,3\nc,2,8\nd,1,7\n").leftOutRows())
                .isEmpty();
        assertThat(read("firm,x,y\na,5,1\nb,9,2\nTotal,14,3\nc,2,8\nd,1,7\n").leftOutRows())
                .containsExactly(3);
    }

    @Test
    void keepsASeriesOfTotals() {
        String days = IntStream.rangeClosed(1, 9)
                .mapToObj(day -> "%1$d,North,%1$d\n%1$d,South,5\n%1$d,Total,%2$d\n".formatted(day, day + 5))
                .collect(Collectors.joining());
        SeriesTable table =
                SeriesTable.read(file("day,region,y\n" + days), Y.withGroup("region"), Optional.of("day"), DEFAULTS);
        assertThat(table.series().rows().size()).isEqualTo(27);
        assertThat(table.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "c,x,y\na,1,2\na,2,3\nTotal,3,5\n",
                "c,x,z,y\nb,m,kg,\na,1,2,3\na,2,3,4\n",
                "c,x,y\na,1,2\na,2,4\n\nNote: b,2,3\n"
            })
    void skipsNoLineOnRequest(String text) {
        Table guessed = read(text);
        Table all = read(text, Y, ALL_ROWS);
        assertThat(guessed.data().size()).isEqualTo(2);
        assertThat(guessed.notes()).anyMatch(note -> note.contains("TableOptions.withAllRows"));
        assertThat(all.data().size() + all.data().leftOutRows()).isEqualTo(3);
        assertThat(stream(file(text), all.schema(), ALL_ROWS).rows()).hasSize(3);
    }

    @Test
    void predictsBareDelimitersAndRefusesShortLinesOnRequest() {
        Schema schema = read("x,y\n1,2\n").schema();
        assertThat(stream(file("x,y\n1,2\n,\n,\n"), schema, ALL_ROWS).rows())
                .containsExactly("1 [1.0] 2.0", "2 [NaN] NaN", "3 [NaN] NaN");
        assertRefused(() -> read("x,y\n1,2\nFebruary\n", Y, ALL_ROWS), "line 3", "1 cell");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 62, 63, 64})
    void skipsNotesBelowAnEmptyRow(int rows) {
        String table = "x|y\n" + "1|2\n".repeat(rows);
        Path book = sheet(table + "\n|* provisional\n|In thousands\n");
        Table read = Table.read(book, Y, DEFAULTS);
        assertThat(read.data().size()).isEqualTo(rows);
        assertThat(read.diagnostics()).extracting(Diagnostic::code).containsExactly("text-lines-skipped");
        assertThat(stream(book, read.schema(), DEFAULTS).rows()).hasSize(rows);
        assertRefused(() -> Table.read(book, Y, ALL_ROWS), "'* provisional' is not a number");
        assertRefused(() -> Table.read(sheet(table + "|typo\n"), Y, DEFAULTS), "'typo' is not a number");
    }

    @Test
    void skipsNotesInOtherTablesButNoRowToPredict() {
        assertThat(read("x,y\n1,2\n,\nRemarks,\n,in thousands\n").data().size()).isEqualTo(1);
        assertThat(read("x,y\n1,a\n2,b\n,\n,as judged\n").data().classes()).containsExactly("a", "b");
        assertThat(SeriesTable.read(
                                sheet("t|y\n2024Q1|1\n2024Q2|2\n\n2024Q3|\n\nFrom the census|\n"),
                                Y,
                                Optional.of("t"),
                                DEFAULTS)
                        .series()
                        .rows()
                        .size())
                .isEqualTo(3);
        assertThat(stream(
                                sheet("c|y\n\nNew York|\n"),
                                read("c,y\nNew York,1\nNew York,2\n").schema(),
                                DEFAULTS)
                        .rows())
                .containsExactly("1 [1.0] NaN");
    }

    @ParameterizedTest
    @CsvSource({
        "monthly-dmy.csv, 2020-01-01, 2020-02-01",
        "year-month.csv, 2019-01-01, 2019-02-01",
        "two-spaces.csv, 2001-06-11, 2001-06-12",
        "datetime-shown-as-time.xlsx, 2024-01-01, 2024-01-01"
    })
    void readsDates(String name, LocalDate first, LocalDate second) {
        Table table = table(name);
        double[] days = table.data().rows().column(0);
        assertThat(List.of((long) days[0], (long) days[1])).containsExactly(first.toEpochDay(), second.toEpochDay());
        assertThat(table.notes()).anyMatch(note -> note.contains("as dates") && note.contains("withCategorical"));
        assertThat(stream(Path.of("src/test/resources/tables", name), saved(table.schema()), DEFAULTS)
                        .rows())
                .isEqualTo(lines(table));
    }

    @Test
    void readsOtherDatesOfTheSameKinds() {
        assertThat(column(DEFAULTS, "01/05/1970", "02/05/1970", "01/05/1971")).containsExactly(4, 35, 369);
        assertThat(column(DEFAULTS, "Jan  2 1970", "1/13/1970 12:00\u202FPM")).containsExactly(1, 12.5);
        assertThat(column(DEFAULTS, "6:00  AM", "NA")).containsExactly(0.25, NaN);
        assertThat(IntStream.range(1970, 1990)
                        .mapToObj(year -> year + " February")
                        .toArray(String[]::new))
                .satisfies(cells -> assertThat(column(DEFAULTS, cells)).startsWith(31, 396));
        assertThat(lines(Table.read(sheet("x|y\n" + styled(3, 1.5) + "|1"), Y, DEFAULTS)))
                .containsExactly("1 [1.5] 1.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mon-day.csv", "hs-code.csv"})
    void warnsOfDatesThatMayBeSomethingElse(String name) {
        assertThat(table(name).warnings())
                .anyMatch(warning -> warning.contains("may be") && warning.contains("TableOptions.withCategorical"));
    }

    @Test
    void doubtsOnlyDatesThatAreStrewnOverTheYears() {
        assertThat(notes("Jul-04", "Jul-05", "Jul-06", "Jul-07")).contains("days without a year");
        assertThat(notes("Nov-23", "Dec-23", "Jan-24", "Feb-24")).doesNotContain("may be");
        assertThat(notes("30.12.23", "31.12.23", "01.01.24")).doesNotContain("may be");
    }

    @Test
    void takesSeasonsForCategories() {
        assertThat(table("seasons.csv").schema().featureNames()).contains("season=2000-01", "season=2019-20");
        assertThat(read("s,y\n1999-00,1\n2000-01,2\n2000-01,3\n").schema().featureNames())
                .containsExactly("s=1999-00", "s=2000-01");
        assertThat(column(DEFAULTS, "2011-12", "2012-01")).containsExactly(15_309, 15_340);
    }

    @Test
    void leavesOutTheIndexOfPandas() {
        Path test = Path.of("src/test/resources/tables/pandas-index-test.parquet");
        assertThat(stream(test, table("pandas-index.parquet").schema(), DEFAULTS)
                        .rows())
                .hasSize(3);
        String text = "__index_level_1__,x,y\n1,2,3\n";
        assertThat(read(text).schema().featureNames()).containsExactly("x");
        assertThat(stream(text, read(text, Y.withFeatures(List.of("__index_level_1__")), DEFAULTS))
                        .rows())
                .containsExactly("1 [1.0] 3.0");
    }
}
