package io.multisplit.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Files without a header, and headers that look like data. */
class NumberedColumnsTest extends TableFixture {
    private Table read(String text, String target) {
        return read(text, Columns.target(target), DEFAULTS);
    }

    @Test
    void findsTheRowsInAnyLayout() {
        String rows = "a,0.5,7\nb,1.5,3\na,2.5,9\n";
        List<String> expected = List.of("1 [1.0, 0.0, 0.5] 7.0", "2 [0.0, 1.0, 1.5] 3.0", "3 [1.0, 0.0, 2.5] 9.0");
        for (String text :
                List.of(rows, rows.replace(",", "  "), rows.replace(',', ';').replace('.', ','), "A title\n" + rows)) {
            assertThat(lines(read(text, "3"))).as(text).isEqualTo(expected);
        }
        assertThat(lines(read("1\t5\t4\n2\t\t7\n3\t8\t1\n4\t9\t1\n", "3"))).contains("2 [2.0, NaN] 7.0");
        Path book = file(new Xlsx().sheet("data", rows.replace(',', '|')).bytes());
        assertThat(lines(Table.read(book, Columns.target("3"), DEFAULTS))).isEqualTo(expected);
    }

    @Test
    void neverTakesARowOfDataForTheHeader() {
        assertRefused(() -> read("x,z,y\n1,2,3\n4,5,6\n", "3"), "unknown target column '3'", "x, z, y");
        assertRefused(() -> read("0.5,7,11\n0.6,4,12\n", "12"), "unknown target column '12'", "1, 2, 3");
    }

    @Test
    void keepsHeadersOfNumbers() {
        assertThat(lines(read("0,1,2\n5,7,9\n", "2"))).containsExactly("1 [5.0, 7.0] 9.0");
        assertThat(lines(read("2019,2021\n5,7\n", "2021"))).containsExactly("1 [5.0] 7.0");
        assertThat(lines(read("450,500\n5,7\n", "500"))).containsExactly("1 [5.0] 7.0");
        assertThat(lines(read("dose,1,3\n0.5,7,9\n", "3"))).containsExactly("1 [0.5, 7.0] 9.0");
        assertThat(read("1,2,3\n5,7,9\n", "3").notes())
                .singleElement()
                .asString()
                .contains("TableOptions.withHeaderLine(0)");
        assertThat(read("1,2,3\n5,7,9\n", Columns.target("3"), DEFAULTS.withHeaderLine(0))
                        .data()
                        .targets())
                .containsExactly(3, 9);
    }

    @Test
    void readsATestFileWithOrWithoutTheTarget() {
        Table training = read("7,0.5,4\n3,1.5,2\n", "1");
        assertThat(stream("1,2,3\n", training).rows()).containsExactly("1 [2.0, 3.0] 1.0");
        assertThat(stream("2,3\nNA,5\n", training).rows()).containsExactly("1 [2.0, 3.0] NaN", "2 [NaN, 5.0] NaN");
        assertRefused(() -> stream("1,2,3,4\n", training), "4 columns", "had 3 and no header");
    }
}
