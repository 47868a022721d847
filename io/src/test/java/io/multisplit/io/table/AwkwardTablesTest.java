package io.multisplit.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up tables, each of a kind that public files have. */
class AwkwardTablesTest extends TableFixture {
    private static Path path(String name) {
        return Path.of("src/test/resources/tables", name);
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    /** The values and targets given are the first of the first feature and of the target. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            # file | target | rows | features | first values | first targets | in the notes
            m1-no-header.csv | 3 | 5 | 1,2 | 0.5 0.6 | 12 15 11 18 14 | there is no header
            m2-total-with-rate.csv | y | 4 | c=A,c=B,x | 1 0 1 0 | 10 13 16 19 | 1 row of totals
            m2-total-first.csv | y | 4 | c=A,c=B,x | 1 0 1 0 | 10 13 16 19 | (first: line 2)
            m2-subtotals.csv | y | 4 | c=A,c=B,x | 1 1 0 0 | 10 13 16 19 | 3 rows of totals
            m3-two-digit-year.csv | y | 6 | c,x | -2728 -1959 -657 -233 2006 6593 | 10 | years of two digits
            m4-sentinel.csv | y | 8 | c,x | 1.5 -999 | 10 | withMissing(List.of("-999"))
            m6-mostly-dashes.csv | y | 12 | c,x | NaN NaN NaN NaN NaN NaN NaN NaN 1.5 2.25 | 10 | 8 cells of 12
            m6-mostly-censored.csv | y | 12 | c,x | 5 5 5 5 5 5 5 5 12 30 | 10 | '<5' was read as 5
            m7-yyyymmdd.csv | y | 4 | date,x | 19721 19722 19723 19724 | 10 | as dates
            m9-row-counter.csv | y | 12 | x | 1 2 | 10 | 'No': an identifier
            r1-label-among-numbers.csv | y | 8 | c=4,c=6,c=8,c=electric,x | 1 0 1 | 10 | labels among the numbers
            r1-codes.csv | y | 6 | x | 1 2 | 10 | left out 'c'
            r1-top-coded.csv | y | 8 | c=0,c=1,c=2,c=3+,x | 1 0 | 10 | as categories
            r2-missing-dash.csv | y | 4 | c,x | 1.5 NaN 2.5 3.5 | 10 | has '-'
            r2-missing-stars.csv | y | 4 | c,x | 1.5 NaN 2.5 3.5 | 10 | has '***'
            r2-missing-dot.csv | y | 4 | c,x | 1.5 NaN 2.5 3.5 | 10 | has '.'
            r2-missing-dots.csv | y | 4 | c,x | 1.5 NaN 2.5 3.5 | 10 | has '..'
            r2-missing-unknown.csv | y | 4 | c,x | 1.5 NaN 2.5 3.5 | 10 | has 'Unknown'
            r2-missing-null.csv | y | 4 | c,x | 1.5 NaN 2.5 3.5 | 10 | has '#NULL!'
            r2-censored.csv | y | 4 | c,x | 5 12 30 7 | 10 | '<5' was read as 5
            r3-percent.csv | y | 4 | c,x | 0.125 0.4 -0.03 0.0725 | 10 | percentages
            r3-currency-target.csv | y | 4 | x | 1 | 1200 950 2400.5 80 | numbers in '$'
            r3-unit.csv | y | 4 | c,x | 0.5 1.5 2 0.5 | 10 | numbers in 'kg'
            r4-aligned.txt | y | 3 | x,z | 1 2 3 | 10 13 16 | ""
            r4-write-table.txt | y | 3 | x,z | 1 2 3 | 10 13 16 | row names
            r4-no-header.csv | 3 | 3 | 1,2 | 0.5 0.6 0.7 | 12 15 11 | there is no header
            r4-weka.arff | y | 4 | c=a,c=b,x | 1 0 1 | 10 13 16 19 | 1 missing value
            r4-single-quotes.tsv | y | 3 | x | 1 2 3 | 10 13 16 | ""
            r4-spark-escape.csv | y | 3 | c=15" screen, matte,c=B,x | 1 0 0 | 10 13 14 | as categories
            r5-units-row.csv | y | 3 | x | 1 2 3 | 10 13 16 | skipped line 2
            r5-footnote.csv | y | 4 | c=A,c=B,x | 1 0 1 0 | 10 13 16 19 | footnote (first: line 7)
            r5-same-name.csv | y | 4 | tag=a,tag=b,tag (2)=a,tag (2)=b,x | 1 0 1 0 | 10 | is called 'tag (2)'
            r6-padded-number.xlsx | y | 3 | x | 1 2 3 | 10 13 16 | ""
            d1-month-year.csv | y | 12 | c,x | 19723 19754 19783 | 10 | as dates
            h1-apostrophe-advice.csv | y | 4 | c,x | 1.5 NaN | 10 | withMissing(List.of("'-"))
            h1-cut-advice.csv | y | 4 | c,x | 1.5 NaN | 10 | because too few people answered"))
            """)
    void givesTheRightTable(
            String name, String target, int rows, String features, String values, String targets, String note) {
        Table table = Table.read(path(name), Columns.target(target), DEFAULTS);
        assertThat(table.data().size()).isEqualTo(rows);
        assertThat(String.join(",", table.schema().featureNames())).isEqualTo(features);
        assertThat(table.data().rows().column(0)).startsWith(numbers(values));
        assertThat(table.data().targets()).startsWith(numbers(targets));
        assertThat(String.join("\n", table.notes())).contains(note);

        // A test file keeps its totals, and is otherwise read alike by a saved model.
        Streamed test = stream(path(name), saved(table.schema()), DEFAULTS);
        if (table.leftOutRows().isEmpty()) {
            assertThat(test.rows()).isEqualTo(lines(table));
        } else {
            assertThat(test.rows()).hasSize(rows + table.leftOutRows().size());
        }
    }

    @Test
    void readsMinutesBesideHours() {
        double[] days = Table.read(path("m8-minutes-and-hours.csv"), Y, DEFAULTS)
                .data()
                .rows()
                .column(0);
        assertThat(Arrays.stream(days).mapToLong(day -> Duration.ofSeconds(Math.round(day * 86_400))
                        .toMinutes()))
                .containsExactly(18L, 21L, 23L, 60L, 63L);
    }

    @Test
    void keepsManyLabels() {
        assertThat(Table.read(path("r1-digit-led-labels.csv"), Y, DEFAULTS)
                        .schema()
                        .featureNames())
                .hasSize(13)
                .contains("c=2001UP", "c=2006DOWN");
        assertThat(Table.read(path("d2-many-levels.csv"), Y, DEFAULTS.withManyCategories())
                        .schema()
                        .featureNames())
                .containsExactly("c", "x");
    }

    @Test
    void readsThePaddedNumberOfTheOtherSheet() {
        Inspection other = Inspection.of(path("r6-padded-number.xlsx"), DEFAULTS.withSheet("other"));
        assertThat(other.columns()).extracting(Inspection.Column::range).containsExactly("41 to 41");
    }
}
