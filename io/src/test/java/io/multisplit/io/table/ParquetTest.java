package io.multisplit.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.InputException;
import io.multisplit.io.internal.ChildJvm;
import io.multisplit.io.results.OutputFormat;
import io.multisplit.io.results.Written;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Spark 4.0.1 wrote the files, each from the rows of {@link #csv}, with an array and a struct beside them. */
class ParquetTest extends TableFixture {
    static final Path FILES = Path.of("src/test/resources/parquet");

    private static String csv() {
        StringBuilder text = new StringBuilder("town,n,big,ratio,price,huge,ok,day,stamp,y\n");
        for (int i = 0; i < 120; i++) {
            text.append(i % 11 == 5 ? "" : List.of("Köln", "Bern", "Rom").get(i % 3))
                    .append(',')
                    .append(i % 7 == 3 ? "" : i - 50)
                    .append(',')
                    .append(i * 10_000_000_000L)
                    .append(',')
                    .append(i / 4.0)
                    .append(',')
                    .append(BigDecimal.valueOf(i * 101L - 500, 2))
                    .append(',')
                    .append(BigDecimal.valueOf(i * 7L, 3))
                    .append(',')
                    .append(i % 2 == 0)
                    .append(',')
                    .append(LocalDate.ofEpochDay(19_000 + i))
                    .append(',')
                    .append(Instant.ofEpochMilli(-86_400_000L + i * 5_400_250L))
                    .append(',')
                    .append(i / 3.0)
                    .append('\n');
        }
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "snappy.parquet",
                "zstd-v2.parquet",
                "gzip-legacy.parquet",
                "lz4raw.parquet",
                "plain.parquet",
                "folder"
            })
    void readsWhatSparkWrote(String name) {
        Table expected = read(csv());
        Table table = Table.read(FILES.resolve(name), Y, DEFAULTS);
        assertThat(table.schema()).isEqualTo(expected.schema());
        assertThat(lines(table)).isEqualTo(lines(expected));
        assertThat(table.notes()).contains("left out 'list', 'pair': lists, maps and structs cannot be read");
        assertThat(stream(FILES.resolve(name), expected.schema(), DEFAULTS).rows())
                .isEqualTo(lines(expected));
    }

    @Test
    void readsAGzippedFile() throws IOException {
        Path packed = file(gzip(Files.readAllBytes(FILES.resolve("plain.parquet"))));
        assertThat(lines(Table.read(packed, Y, DEFAULTS))).isEqualTo(lines(read(csv())));
    }

    static byte[] written(List<String> columns, List<List<Object>> rows) {
        return Written.small(OutputFormat.PARQUET, columns, rows);
    }

    @Test
    void readsBackSeveralGroupsAndKeepsRowsOfNulls() {
        List<List<Object>> rows = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            rows.add(i < 998 ? List.of(i / 7.0, "n".repeat(20_000), i) : List.of(Double.NaN, "", Double.NaN));
        }
        Schema schema = read("x,y\n1,2\n").schema();
        assertThat(stream(file(written(List.of("x", "note", "y"), rows)), schema, DEFAULTS)
                        .rows())
                .hasSize(1000)
                .endsWith("998 [" + 997 / 7.0 + "] 997.0", "999 [NaN] NaN", "1000 [NaN] NaN");
        assertThat(stream(file(written(List.of("x"), List.of())), schema, DEFAULTS)
                        .rows())
                .isEmpty();
    }

    @Test
    void refusesDamageAndMixedFolders() throws IOException {
        byte[] whole = Files.readAllBytes(FILES.resolve("plain.parquet"));
        assertRefused(() -> Table.read(file(Arrays.copyOf(whole, whole.length - 9)), Y, DEFAULTS), "cut short");
        byte[] flipped = whole.clone();
        flipped[new String(whole, StandardCharsets.ISO_8859_1).indexOf("Bern")] = 'F';
        assertRefused(() -> Table.read(file(flipped), Y, DEFAULTS), "checksum");

        Path parts = Files.createDirectory(folder.resolve("parts"));
        Files.write(parts.resolve("a.parquet"), whole);
        Files.write(parts.resolve("b.parquet"), written(List.of("y"), List.of(List.of(1))));
        assertRefused(() -> Table.read(parts, Y, DEFAULTS), "b.parquet has other columns");
        Files.createDirectory(parts.resolve("year=2024"));
        assertRefused(() -> Table.read(parts, Y, DEFAULTS), "partitionBy");
    }

    /** The child has a heap of 48 MB, which neither the page nor the footer would fit. */
    @Test
    void refusesWhatExceedsItsLimitsInASmallHeap() throws Exception {
        byte[] small = written(List.of("x", "y"), List.of(List.of(1, 2)));
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        Util.writePageHeader(new PageHeader(PageType.DATA_PAGE, Integer.MAX_VALUE, 1), header);
        byte[] largePage = small.clone();
        System.arraycopy(header.toByteArray(), 0, largePage, 4, header.size());

        ByteBuffer largeFooter =
                ByteBuffer.allocate(17 << 20).order(ByteOrder.LITTLE_ENDIAN).put(small);
        largeFooter
                .position(largeFooter.capacity() - 8)
                .putInt(largeFooter.capacity() - 12)
                .put(utf8("PAR1"));

        List<String> lines = ChildJvm.output(ChildJvm.of(
                        Child.class,
                        file(largePage).toString(),
                        file(largeFooter.array()).toString()))
                .lines()
                .toList();
        assertThat(lines).anyMatch(line -> line.contains("page of more than 64 MB"));
        assertThat(lines).anyMatch(line -> line.contains("footer of more than 16 MB"));
    }

    @Test
    void isNotLoadedForText() throws Exception {
        ProcessBuilder child = ChildJvm.of(Child.class, file(csv()).toString());
        child.command().add(1, "-verbose:class");
        assertThat(ChildJvm.output(child))
                .contains("120 rows")
                .doesNotContain("org.apache.parquet", "io.airlift", "ParquetPart");
    }

    static final class Child {
        private Child() {}

        public static void main(String[] files) {
            for (String file : files) {
                try {
                    System.out.println(
                            Table.read(Path.of(file), Columns.target("y"), TableOptions.defaults())
                                            .data()
                                            .size() + " rows");
                } catch (InputException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }
}
