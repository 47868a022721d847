package io.multisplit.io.table.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.io.table.internal.cell.Bytes;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.PlainDecimal;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.CellReader;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.Header;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Each fast path against the plain one. */
class FastPathTest {
    private final Random random = new Random(7);

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private String text(String alphabet, int length) {
        StringBuilder text = new StringBuilder();
        random.ints(length, 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
        return text.toString();
    }

    /** Returns whether the fast path took the number, after checking its bits. */
    private static boolean agrees(String number) {
        byte[] data = utf8("9".repeat(24) + number + "9");
        double value = PlainDecimal.parse(data, 24, data.length - 1, '.');
        if (!Double.isNaN(value) && Double.compare(value, Double.parseDouble(number)) != 0) {
            throw new AssertionError(number + " was read as " + value);
        }
        return !Double.isNaN(value);
    }

    @Tag("slow")
    @Test
    void roundsDecimalsAsTheJdkDoes() {
        int taken = 0;
        for (int i = 0; i < 200_000; i++) {
            double value = (random.nextGaussian() + (i % 5 == 0 ? 1e9 : 0)) * Math.pow(10, random.nextInt(-5, 6));
            taken += agrees(new BigDecimal(value)
                            .round(new MathContext(1 + i % 17))
                            .toPlainString())
                    ? 1
                    : 0;
            agrees(text("0123456789", 1 + i % 20) + "." + text("0123456789", random.nextInt(26)));
            agrees("-0." + text("0000000009", random.nextInt(26)));
        }
        assertThat(taken).isGreaterThan(195_000);
    }

    @Test
    void roundsNextToTiesAsTheJdkDoes() {
        int declined = 0;
        for (int i = 0; i < 100_000; i++) {
            double power = Math.scalb(1.0, random.nextInt(-16, 58));
            double value = i % 10 == 0 ? Math.nextDown(power) : power * (1 + random.nextDouble());
            BigDecimal tie = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
            RoundingMode mode = i % 3 == 0 ? RoundingMode.UP : RoundingMode.DOWN;
            declined += agrees(tie.round(new MathContext(random.nextInt(17, 20), mode))
                            .toPlainString())
                    ? 0
                    : 1;
        }
        assertThat(declined).isBetween(1000, 70_000);
    }

    @Test
    void readsBytesAsItReadsText() {
        Header header = Header.of("file", "line", List.of("x"), 1, 1, false, List.of());
        int numbers = 0;
        for (int i = 0; i < 150_000; i++) {
            Notation notation = new Notation(List.of(Decimal.values()).get(i % 3), List.of());
            String text = text(i % 2 == 0 ? "0123456789012345678901234567890123.,-" : "0123456789.,-+eE fx/:é", i % 23);
            Cells cells = new Cells(new byte[0], 0);
            cells.append("1".repeat(30));
            cells.endRow(0, true);
            cells.append(text);
            cells.endRow(1, true);
            double fast = new CellReader(cells, header, notation).plain(1, 0);
            if (!Double.isNaN(fast)) {
                numbers++;
                assertThat(Double.compare(fast, notation.decimal().parse(Text.trim(text))))
                        .as(text)
                        .isZero();
            }
        }
        assertThat(numbers).isGreaterThan(15_000);
    }

    @Test
    void cutsUnquotedTextAsTheLibraryDoes() {
        for (int i = 0; i < 3000; i++) {
            byte[] data = utf8(text("aaabbb123é  ,,;\t\n\r#", i % 70) + "\n");
            char delimiter = ",;\t ".charAt(i % 4);
            boolean keepBlank = i % 3 == 0;
            assertThat(describe(Tokenizer.cutUnquoted(data, 0, data.length, delimiter, keepBlank)))
                    .isEqualTo(describe(QuotedTokenizer.cut(data, 0, data.length, delimiter, keepBlank)));
        }
    }

    @Test
    void endsRecordsWhereTheLibraryDoes() {
        int checked = 0;
        for (int i = 0; i < 20_000; i++) {
            byte[] data = utf8(text("ab\"\"\",,  \t\n\r\1é", 1 + i % 16));
            char delimiter = ",\t ".charAt(i % 3);
            List<String> apart = new ArrayList<>();
            int at = 0;
            for (int end;
                    at < data.length && (end = Tokenizer.recordEnd(data, at, data.length, delimiter, true)) > 0; ) {
                Cells one = QuotedTokenizer.cut(data, at, end, delimiter, true);
                assertThat(one.rows()).as("%s", List.of(data)).isEqualTo(1);
                assertThat(one.fault()).isNull();
                apart.add(Bytes.countLines(data, 0, at) + " " + one.texts(0));
                at = end;
            }
            checked += apart.size();
            List<String> together = describe(QuotedTokenizer.cut(data, 0, at, delimiter, true));
            assertThat(together.subList(0, together.size() - 1)).isEqualTo(apart);
        }
        assertThat(checked).isGreaterThan(10_000);
    }

    private static List<String> describe(Cells cells) {
        List<String> rows = new ArrayList<>();
        for (int row = 0; row < cells.rows(); row++) {
            rows.add(cells.line(row) + " " + cells.texts(row));
        }
        rows.add(cells.lineCount() + " lines");
        return rows;
    }
}
