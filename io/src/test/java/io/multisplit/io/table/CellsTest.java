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
    void refusesAStrayWordWithItsPlace(String word) {
        String text = "a;price;y\n\n1;0.5;1\n2;" + word + ";2\n3;1.5;3\n";
        assertRefused(() -> read(text), "line 4, column 2 (price): '" + word + "' is not a number");
        assertRefused(() -> stream(text, read("a,price,y\n1,2,3\n")), "line 4, column 2 (price)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"inf", "-Inf", "Infinity", "1e999"})
    void refusesInfinityUnlessItMeansMissing(String word) {
        assertRefused(() -> column(DEFAULTS, "1", word), "line 3", "not finite", "--missing");
        assertThat(column(DEFAULTS.withMissing(List.of(word)), "1", word)).containsExactly(1, NaN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"$_", "_ €", "_%", "(_)", "_-", "_.5 kg"})
    void doesNotTakeAmountsForCategories(String form) {
        String[] cells = {form.replace("_", "1"), form.replace("_", "2"), form.replace("_", "1")};
        assertRefused(() -> column(DEFAULTS, cells), "line 2", "no unit", "--categorical");
    }

    @Test
    void asksForAnAmbiguousDecimalMark() {
        assertRefused(() -> column(DEFAULTS, "7", "1.234"), "line 3", "'1.234'", "--decimal");
        assertRefused(() -> read("x,y\n\"1,234\",1\n"), "line 2", "'1,234'", "--decimal");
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
    void refusesTwoMarksInOneFile() {
        assertRefused(() -> column(DEFAULTS, "1,5", "2,5", "3.5"), "line 4", "decimal comma", "--decimal");
        assertRefused(() -> read("x;y\n" + "0.5;1\n".repeat(60_000) + "0,5;1\n"), "line 60002", "--decimal");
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
            01.02.2024                       | 2024-02-01T00:00:00Z
            """)
    void readsDatesAsDays(String text, Instant instant) {
        assertThat(column(DEFAULTS, text)[0]).isCloseTo(instant.toEpochMilli() / 86_400_000.0, within(1e-10));
    }

    @Test
    void readsTimesAsDays() {
        assertThat(column(DEFAULTS, "6:00", "18:00:00", "12:00 PM", "36:00:00")).containsExactly(0.25, 0.75, 0.5, 1.5);
        assertRefused(() -> column(DEFAULTS, "6:00", "45:10"), "line 3", "not a time");
    }

    @Test
    void asksForAnAmbiguousDateOrder() {
        assertRefused(() -> column(DEFAULTS, "01/01/1970", "01/02/1970"), "line 3", "'01/02/1970'", "--date-order");
        assertRefused(() -> column(DEFAULTS, "24-01-15"), "--date-order");
        assertThat(column(DEFAULTS.withDateOrder(DateOrder.DMY), "01/02/1970")).containsExactly(31);
        assertThat(column(DEFAULTS.withDateOrder(DateOrder.MDY), "01/02/1970")).containsExactly(1);
        assertThat(column(DEFAULTS.withDateOrder(DateOrder.YMD), "70/02/03")).containsExactly(33);
        assertRefused(() -> column(DEFAULTS, "31/01/2024", "01/31/2024"), "line 3", "order dmy");
        assertRefused(() -> column(DEFAULTS, "2023-02-28", "2023-02-29"), "line 3", "not a date");
    }

    @Test
    void takesTheDateOrderFromOtherColumnsAndFromTraining() {
        Table training = read("a,b,y\n31/01/1970,01/02/1970,0\n");
        assertThat(lines(training)).containsExactly("1 [30.0, 31.0] 0.0");
        assertThat(stream("a,b\n02/01/1970,1970-01-03\n", training).rows()).containsExactly("1 [1.0, 2.0] NaN");
        assertThat(stream("a,b\n01/31/1970,01/02/1970\n", training).rows()).containsExactly("1 [30.0, 1.0] NaN");
        assertRefused(() -> stream("a\n01/02/1970\n", read("a,y\n1970-01-01,0\n")), "--date-order");
        assertRefused(() -> stream("a\n45292\n", read("a,y\n1970-01-01,0\n")), "'45292' is not a date");
    }
}
