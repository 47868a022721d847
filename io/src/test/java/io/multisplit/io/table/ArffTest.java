package io.multisplit.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.io.table.internal.source.TableLimits;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ArffTest extends TableFixture {
    static final String WHOLE = """
            % A comment, with y in it
            @RELATION 'two words'

            @attribute 'floor level' {1, 2, 'top floor'}
            @ATTRIBUTE\tx REAL [0, 10]
            @attribute when date "dd.MM.yy HH:mm"
            @attribute note string
            @attribute y integer
            @data
            1, 1.234, "02.01.70 12:00", 'it\\'s, 100%', 10 % so far
            % between rows
            'top floor',?,?,other,20
            {0 2, 2 '03.01.70 00:00', 4 30}
            {1 5}
            """;
    private static final String HEAD = "@relation r\n@attribute x numeric\n@attribute y numeric\n@data\n";

    @Test
    void readsDenseAndSparseRows() {
        Table table = read(WHOLE);
        assertThat(table.schema().featureNames())
                .containsExactly("floor level=1", "floor level=2", "floor level=top floor", "x", "when");
        assertThat(lines(table))
                .containsExactly(
                        "1 [1.0, 0.0, 0.0, 1.234, 1.5] 10.0",
                        "2 [0.0, 0.0, 1.0, NaN, NaN] 20.0",
                        "3 [0.0, 1.0, 0.0, 0.0, 2.0] 30.0",
                        "4 [1.0, 0.0, 0.0, 5.0, 0.0] 0.0");
        Path windows = file(gzip(("\uFEFF" + WHOLE.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE)));
        assertThat(stream(windows, table.schema(), DEFAULTS).rows()).isEqualTo(lines(table));
    }

    @Test
    void takesLabelsInBracesForCategoriesUnlessToldOtherwise() {
        String text = "@relation r\n@attribute c {4,6}\n@attribute y {0,1}\n@data\n4,0\n6,1\n";
        assertThat(read(text).schema().featureNames()).containsExactly("c=4", "c=6");
        assertThat(read(text, Y, DEFAULTS.withNumeric(List.of("c"))).schema().featureNames())
                .containsExactly("c");
    }

    @Test
    void namesTheLineOfAFault() {
        String rows = "1,2\n% remark\n".repeat(20_000);
        assertRefused(() -> read(HEAD + rows + "1,a\n"), "line 40005, column 2 (y)");
        assertRefused(() -> read(HEAD + rows + "1\n"), "line 40005", "fewer values");
        assertRefused(() -> read(HEAD + "1,2,{5}\n"), "line 5", "weights");
        assertRefused(() -> read(HEAD + "{2 1}\n"), "line 5", "from 0 to 1");
        assertRefused(() -> read(HEAD + "1,'2\n"), "line 5", "never closed");
        assertRefused(() -> read("@relation r\n@attribute bag relational\n"), "line 2", "'relational'");
        assertRefused(() -> read("@relation r\n@attribute y real\n"), "before @data");
    }

    @Tag("slow")
    @Test
    void holdsItsLimits() {
        assertRefused(() -> read(HEAD + "1," + "2".repeat(TableLimits.CELL_BYTES + 1)), "line 5", "1 MB");
        assertRefused(() -> read(HEAD + "2".repeat(TableLimits.ROW_BYTES + 9)), "line 5", "16 MB");
        assertRefused(() -> read(HEAD + "\n".repeat(6_000_000)), "lines without a value");
        assertRefused(() -> read("@relation r\n" + "@attribute x real\n".repeat(100_001)), "100000 columns");
    }
}
