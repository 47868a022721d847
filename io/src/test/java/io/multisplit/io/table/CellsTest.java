package io.multisplit.io.table;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What single cells mean, and when they are too doubtful to read. */
class CellsTest extends TableFixture {
    @ParameterizedTest
    @ValueSource(strings = {"", " ", "NA", "NaN", "nan", "?", "null", "NULL", "#N/A", "n/a", "<NA>", "NaT", "\\N"})
    void knowsTheMissingValues(String word) {
        assertThat(column(DEFAULTS, "1", word, "3")).containsExactly(1, NaN, 3);
    }

    @Test
    void takesMoreMissingValuesAndRemembersThem() {
        TableOptions options = DEFAULTS.withMissing(List.of("-999", "None"));
        assertThat(column(options, "1,5", "-999,0", "none", "-999")).containsExactly(1.5, NaN, NaN, NaN);
        assertThat(stream("x\n-999.0\nNone\n", read("x,y\n1,2\n", Y, options)).rows())
                .containsExactly("1 [NaN] NaN", "2 [NaN] NaN");
    }

    @Test
    void keepsWordsThatOnlyLookMissing() {
        assertThat(read("x,y\nNa,0\nNone,0\nNan,0\nNa,0\n").schema().featureNames())
                .containsExactly("x=Na", "x=Nan", "x=None");
    }

    @ParameterizedTest
    @ValueSource(strings = {"abc", "1f", "2d", "0x1p3", "1e", "-", ".", "1.2.3", "1 2", "12,34.5", "--1", "#DIV/0!"})
    void takesAStrayWordForMissingExceptInTheTarget(String word) {
        String text = "a;price;y\n\n1;0.5;1\n2;" + word + ";2\n3;1.5;3\n";
        assertThat(read(text).data().rows().column(1)).containsExactly(0.5, NaN, 1.5);
        String said = "column 'price' has '" + word + "' in place of a number, in 1 cell of 3 (first: line 4)";
        assertThat(read(text).notes()).anyMatch(note -> note.startsWith(said));
        Streamed test = stream(text, read("a,price,y\n1,2,3\n"));
        assertThat(test.rows()).contains("2 [2.0, NaN] 2.0");
        assertThat(test.warnings()).anyMatch(warning -> warning.startsWith(said));
        assertRefused(() -> read(text, Columns.target("price"), DEFAULTS), "line 4, column 2 (price)");
    }

    @Test
    void warnsOfATestColumnThatStopsParsing() {
        assertThat(stream("x\n1\nlow\nhigh\n", read("x,y\n1,2\n")).warnings())
                .singleElement()
                .asString()
                .startsWith(
                        "column 'x' mostly cannot be read: it has 'low', 'high' in place of a number, in 2 cells of 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"inf", "-Inf", "Infinity", "1e999"})
    void takesInfinityForMissingExceptInTheTarget(String word) {
        assertThat(column(DEFAULTS, "1", word)).containsExactly(1, NaN);
        assertRefused(() -> targets("1", word), "line 3", "not finite", "TableOptions.withMissing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            $1,200    | 1200    | true
            US$ 2.5   | 2.5     | true
            -£3       | -3      | true
            $-3       | -3      | true
            ($4.50)   | -4.5    | true
            1.234,5 € | 1234.5  | true
            7.1%      | 0.071   | true
            -3 %      | -0.03   | true
            2.5 km/h  | 2.5     | true
            (40)      | -40     | false
            40-       | -40     | false
            <5        | 5       | false
            >= 2.5    | 2.5     | false
            """)
    void readsAmountsButGuessesNoTarget(String text, double value, boolean certain) {
        if (certain) {
            assertThat(column(DEFAULTS, text, "0")).containsExactly(value, 0);
            assertThat(targets(text, "0")).containsExactly(value, 0);
        } else {
            assertThat(column(DEFAULTS, text, "1", "2", "3")).containsExactly(value, 1, 2, 3);
            assertRefused(() -> targets("1", "2", text), "line 4", "is not a number");
        }
    }

    @Test
    void neverMixesUnits() {
        assertRefused(() -> targets("$1", "2", "3 €"), "line 4", "'€' here, but the unit '$' on line 2");
        assertRefused(() -> targets("500", "1.5k"), "line 3", "one unit");
        assertThat(column(DEFAULTS, "500", "1.5k", "700", "900")).containsExactly(500, NaN, 700, 900);
        Streamed test = stream("x,y\n2kg,$5\n300g,6\n4,$7\n", read("x,y\n0.5kg,$1\n1.5kg,$2\n"));
        assertThat(test.rows()).containsExactly("1 [2.0] 5.0", "2 [NaN] 6.0", "3 [4.0] 7.0");
        assertThat(String.join("\n", test.warnings()))
                .contains("'300g' in place of a number in 'kg'", "lacks the training file's 'kg'");
        assertRefused(() -> stream("x,y\n1,5%\n", read("x,y\n1,5\n")), "'5%' is not a number");
    }

    @Test
    void guessesAnAmbiguousDecimalMarkExceptInTheTarget() {
        assertThat(column(DEFAULTS, "7", "1.234", "1,234")).containsExactly(7, 1.234, 1.234);
        assertThat(notes("7", "1.234")).contains("line 3", "'1.234' was read as 1.234", "TableOptions.withDecimal");
        assertThat(lines(read("x,y\n\"1,234\",1\n"))).containsExactly("1 [1234.0] 1.0");
        assertRefused(() -> targets("7", "1.234"), "line 3", "'1.234'", "TableOptions.withDecimal");
        assertThat(column(DEFAULTS.withDecimal(','), "1.234", "1,234")).containsExactly(1234, 1.234);
        assertThat(column(DEFAULTS.withDecimal('.'), "1.234", "1,234")).containsExactly(1.234, 1234);
        assertThat(lines(read("x,y\n1.234,1\n"))).containsExactly("1 [1.234] 1.0");
    }

    @Test
    void settlesTheMarkByAnyNumberThatShowsIt() {
        assertThat(column(DEFAULTS, "1.234", "0.125")).containsExactly(1.234, 0.125);
        assertThat(column(DEFAULTS, "1.234", "1.234.567")).containsExactly(1234, 1234567);
        assertThat(lines(read("x;y\n1.234;0,5\n"))).containsExactly("1 [1234.0] 0.5");
        assertThat(stream("x;y\n1.234;1\n", read("x;y\n0,5;1\n")).rows()).containsExactly("1 [1234.0] 1.0");
        assertThat(stream("x,y\n1.234,1\n", read("x;y\n0,5;1\n")).rows()).containsExactly("1 [1.234] 1.0");
    }

    @Test
    void warnsOfTwoMarksInOneFile() {
        assertThat(column(DEFAULTS, "1,5", "2,5", "3.5")).containsExactly(1.5, 2.5, 3.5);
        assertThat(read("x;y\n" + "0.5;1\n".repeat(60_000) + "0,5;1\n").warnings())
                .singleElement()
                .asString()
                .contains("line 60002", "TableOptions.withDecimal");
        assertRefused(() -> targets("1,5", "2,5", "3.5"), "line 4", "decimal comma", "TableOptions.withDecimal");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-02-29                       | 2024-02-29T00:00:00Z
            2024/2/9                         | 2024-02-09T00:00:00Z
            2024-02                          | 2024-02-01T00:00:00Z
            1903-12-17 10:35                 | 1903-12-17T10:35:00Z
            2024-02-29T23:59:58.25Z          | 2024-02-29T23:59:58.250Z
            2024-02-29 01:00:00+05:30        | 2024-02-28T19:30:00Z
            2024-02-29 01:00:00 -0800        | 2024-02-29T09:00:00Z
            2024-02-29 01:00:00+01           | 2024-02-29T00:00:00Z
            2024-02-29 01:00:00 UTC          | 2024-02-29T01:00:00Z
            1/31/2024 12:30 AM               | 2024-01-31T00:30:00Z
            1/31/2024 12:30:00 PM            | 2024-01-31T12:30:00Z
            1/31/99 1:30 pm                  | 1999-01-31T13:30:00Z
            31 Jan 2024                      | 2024-01-31T00:00:00Z
            3-Sept-24                        | 2024-09-03T00:00:00Z
            'March 5, 2024'                  | 2024-03-05T00:00:00Z
            Feb-24                           | 2024-02-01T00:00:00Z
            February 2024                    | 2024-02-01T00:00:00Z
            2024 Feb                         | 2024-02-01T00:00:00Z
            02/2024                          | 2024-02-01T00:00:00Z
            2024M02                          | 2024-02-01T00:00:00Z
            1749-02                          | 1749-02-01T00:00:00Z
            2024Q2                           | 2024-04-01T00:00:00Z
            Q4 2024                          | 2024-10-01T00:00:00Z
            20240131                         | 2024-01-31T00:00:00Z
            20240131T063000Z                 | 2024-01-31T06:30:00Z
            Wed Jan 31 10:00:00 CET 2024     | 2024-01-31T09:00:00Z
            Wed Jan 31 10:00:00 +0000 2024   | 2024-01-31T10:00:00Z
            'Wed, 31 Jan 2024 10:00:00 GMT'  | 2024-01-31T10:00:00Z
            2024-01-31T10:00+01:00[Europe/Paris] | 2024-01-31T09:00:00Z
            01.02.2024                       | 2024-02-01T00:00:00Z
            """)
    void readsDatesAsDays(String text, Instant instant) {
        assertThat(column(DEFAULTS, text)[0]).isCloseTo(instant.toEpochMilli() / 86_400_000.0, within(1e-10));
    }

    @Test
    void readsTimesAsDays() {
        assertThat(column(DEFAULTS, "6:00", "18:00:00", "12:00 PM", "36:00:00")).containsExactly(0.25, 0.75, 0.5, 1.5);
        assertThat(column(DEFAULTS, "06:00", "03:00:00")).containsExactly(0.25, 0.125);
        assertThat(column(DEFAULTS, "6:00", "45:00")).containsExactly(6 / 1440.0, 45 / 1440.0);
        assertThat(stream("x\n6:00\n", read("x,y\n45:00,1\n")).rows()).containsExactly("1 [" + 6 / 1440.0 + "] NaN");
    }

    @Test
    void warnsOfAnAmbiguousDateOrder() {
        assertThat(column(DEFAULTS, "01/01/1970", "01/02/1970")).containsExactly(0, 31);
        assertThat(lines(read("x,y\n01/02/1970,0\n"))).containsExactly("1 [1.0] 0.0");
        assertThat(notes("01/01/1970", "01/02/1970"))
                .contains("'01/02/1970'", "read as dmy", "TableOptions.withDateOrder");
        assertThat(notes("24-01-15")).contains("TableOptions.withDateOrder");
        assertThat(column(DEFAULTS.withDateOrder(DateOrder.DMY), "01/02/1970")).containsExactly(31);
        assertThat(column(DEFAULTS.withDateOrder(DateOrder.MDY), "01/02/1970")).containsExactly(1);
        assertThat(column(DEFAULTS.withDateOrder(DateOrder.YMD), "70/02/03")).containsExactly(33);
        assertThat(notes("31/01/2024", "01/31/2024"))
                .contains("line 3", "taken as missing", "TableOptions.withDateOrder");
        assertThat(notes("2023-02-28", "2023-02-29")).contains("line 3", "in place of a date");
    }

    @Test
    void takesTheDateOrderFromOtherColumnsAndFromTraining() {
        Table training = read("a,b,y\n31/01/1970,01/02/1970,0\n");
        assertThat(lines(training)).containsExactly("1 [30.0, 31.0] 0.0");
        assertThat(stream("a,b\n02/01/1970,1970-01-03\n", training).rows()).containsExactly("1 [1.0, 2.0] NaN");
        assertThat(stream("a,b\n01/31/1970,01/02/1970\n", training).rows()).containsExactly("1 [30.0, 1.0] NaN");
        Table iso = read("a,y\n1970-01-01,0\n");
        assertThat(stream("a\n01/02/1970\n", iso).warnings())
                .anyMatch(line -> line.contains("TableOptions.withDateOrder"));
        assertThat(stream("a\n45292\n", iso).warnings()).anyMatch(line -> line.contains("'45292' in place of a date"));
    }
}
