package io.multisplit.io.table;

import static io.multisplit.io.table.Xlsx.styled;
import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Rows;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class XlsxTest extends TableFixture {
    private Table sheet(String table) {
        return Table.read(file(new Xlsx().sheet("data", table).bytes()), Y, DEFAULTS);
    }

    @Test
    void tellsDatesAndTimesFromNumbersByTheirFormat() {
        String row =
                String.join("|", styled(1, 45293), styled(2, 45293.75), styled(3, 0.25), styled(4, 7), styled(5, 0.5));
        assertThat(lines(sheet("a|b|c|d|e|y\n" + row + "|1")))
                .isEqualTo(lines(read("a,b,c,d,e,y\n2024-01-02,2024-01-02 18:00,6:00,7,0.5,1\n")));
        Path mac = file(new Xlsx()
                .from1904()
                .sheet("data", "a|y\n" + styled(1, 43831) + "|1")
                .bytes());
        assertThat(lines(Table.read(mac, Y, DEFAULTS))).containsExactly("1 [19724.0] 1.0");
    }

    @Test
    void keepsNumbersApartFromTextWithAnotherMark() {
        assertThat(lines(sheet("x|y\n1.234|1\n'2,5|2\n'1.234|3")))
                .containsExactly("1 [1.234] 1.0", "2 [2.5] 2.0", "3 [1234.0] 3.0");
        assertRefused(() -> sheet("x|y\n1|1.5\n2|'1.234"), "row 3", "TableOptions.withDecimal");
    }

    @Test
    void readsErrorsAndFormulas() {
        assertThat(lines(sheet("x|y\n<c t='e'><v>#N/A</v></c>|1\n<c><f>1+1</f><v>2</v></c>|2")))
                .containsExactly("1 [NaN] 1.0", "2 [2.0] 2.0");
        assertRefused(() -> sheet("y|x\n1|1\n\n<c t='e'><f>1/0</f><v>#DIV/0!</v></c>|1"), "row 4, column 1", "#DIV/0!");
        assertThat(lines(sheet("x|y\n<c><v> 41</v></c>|<c><f>1+1</f><v>2 </v></c>")))
                .containsExactly("1 [41.0] 2.0");
        assertRefused(() -> sheet("x|y\n1|1\n<c><f>1+1</f></c>|1"), "row 3, column 1", "no stored result");
        assertRefused(() -> sheet("x|y\n1|1\n<c><f>1+1</f><v/></c>|1"), "row 3, column 1", "no stored result");
        assertThat(lines(sheet("x|y\n1|1\n<c t='str'><f>\"\"</f><v/></c>|2"))).endsWith("2 [NaN] 2.0");
    }

    @Test
    void findsATableBelowATitleAndAwayFromTheEdge() {
        Table table = sheet("Report\n\n|x|z|y\n|1|2|3\n|||\n|4||5|a remark");
        assertThat(lines(table)).containsExactly("1 [1.0, 2.0] 3.0", "2 [4.0, NaN] 5.0");
        assertThat(table.notes().get(0)).contains("line 3");
    }

    @Test
    void keepsTheGapsOfOneColumn() {
        Path file = file(new Xlsx().sheet("data", "x\n1\n\n2\n<c/>").bytes());
        assertThat(stream(file, Schema.of(Rows.of().withNames(List.of("x")), "y"), DEFAULTS)
                        .rows())
                .containsExactly("1 [1.0] NaN", "2 [NaN] NaN", "3 [2.0] NaN");
    }

    @Test
    void readsManyRows() {
        assertThat(lines(sheet("x|y\n" + "1|2\n".repeat(2999) + "3|4")))
                .hasSize(3000)
                .endsWith("3000 [3.0] 4.0");
    }

    @Test
    void choosesTheSheet() {
        Xlsx book =
                new Xlsx().sheet("notes", "Read me").sheet("hidden", "x|y\n0|0").sheet("old", "x|y\n1|1");
        assertThat(lines(Table.read(file(book.bytes()), Y, DEFAULTS))).containsExactly("1 [1.0] 1.0");
        Path two = file(book.sheet("new", "x|y\n2|2").bytes());
        assertRefused(() -> Table.read(two, Y, DEFAULTS), "'old', 'new'", "TableOptions.withSheet");
        assertThat(lines(Table.read(two, Y, DEFAULTS.withSheet("New")))).containsExactly("1 [2.0] 2.0");
        assertThat(lines(Table.read(two, Y, DEFAULTS.withSheet("3")))).containsExactly("1 [1.0] 1.0");
        assertRefused(() -> Table.read(two, Y, DEFAULTS.withSheet("news")), "did you mean 'new'");
    }

    @Test
    void refusesOtherArchivesAndFalseOrExcessiveSizes() {
        assertRefused(() -> Table.read(file(Xlsx.zip(Map.of("a.csv", "x,y"))), Y, DEFAULTS), "unpack it");
        assertRefused(() -> Table.read(file(declaring(0xF0000000)), Y, DEFAULTS), "4 GB");
        assertRefused(() -> Table.read(file(declaring(5)), Y, DEFAULTS), "damaged");
    }

    /** Returns a workbook whose directory gives each part the same unpacked size. */
    private static byte[] declaring(int size) {
        byte[] bytes = new Xlsx().sheet("data", "x|y\n1|1").bytes();
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        for (int at = text.indexOf("PK\1\2"); at >= 0; at = text.indexOf("PK\1\2", at + 1)) {
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(at + 24, size);
        }
        return bytes;
    }
}
