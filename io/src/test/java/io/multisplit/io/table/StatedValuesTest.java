package io.multisplit.io.table;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Rows;
import io.multisplit.io.results.OutputFormat;
import io.multisplit.io.results.Written;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** What a file states is kept: its labels, its floats, its bytes and the order of its parts. */
class StatedValuesTest extends TableFixture {
    private static final Path TABLES = Path.of("src/test/resources/tables");
    private static final Path BYTES_AND_FLOATS = ParquetTest.FILES.resolve("bytes-and-floats.parquet");

    private static byte[] bytes(Schema schema) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        schema.write(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private static Schema parse(String hex) throws IOException {
        return Schema.read(
                new DataInputStream(new ByteArrayInputStream(HexFormat.of().parseHex(hex.replaceAll("\\s", "")))));
    }

    private static Block firstBlock(Path file, Schema schema) {
        List<Block> blocks = new ArrayList<>();
        try (TableReader reader = TableReader.open(file, saved(schema), DEFAULTS)) {
            reader.process(block -> block, blocks::add);
        }
        return blocks.get(0);
    }

    @Test
    void keepsTheTextNaOfParquet() {
        Path file = TABLES.resolve("label-NA.parquet");
        Table table = Table.read(file, Columns.target("region"), DEFAULTS);
        assertThat(table.data().classes()).containsExactly("APAC", "EU", "NA");
        assertThat(firstBlock(file, table.schema()).labels()).startsWith("NA", "EU");
        assertThat(firstBlock(file("x,region\n1,NA\n2,\n"), table.schema()).labels())
                .containsExactly("NA", "");
        assertThat(Table.read(file, Columns.target("region"), DEFAULTS.withMissing(List.of("NA")))
                        .data()
                        .classes())
                .containsExactly("APAC", "EU");
    }

    @Test
    void takesNaAmongNumbersForMissingInEveryFormat() {
        Path file = file(ParquetTest.written(
                List.of("c", "x", "y"),
                List.of(
                        List.of("null", "NA", "1"),
                        List.of("null", "2", "2"),
                        List.of("", "2", "3"),
                        List.of("b", "2", "4"),
                        List.of("b", "2", "NA"))));
        Table table = Table.read(file, Y, DEFAULTS);
        assertThat(lines(table))
                .containsExactly(
                        "1 [0.0, 1.0, NaN] 1.0",
                        "2 [0.0, 1.0, 2.0] 2.0",
                        "3 [NaN, NaN, 2.0] 3.0",
                        "4 [1.0, 0.0, 2.0] 4.0");
        assertThat(stream(file, saved(table.schema()), DEFAULTS).rows())
                .startsWith(lines(table).toArray(String[]::new));
    }

    @Test
    void keepsLiteralLabelsOfTextOnRequest() {
        String text = "c,g,x,y\nNA,NA,NA,1\n1.10,a,1.10,2\n1.1,a,2,3\nNA,a,3,NA\nNA,a,4,5\n";
        Columns columns = Y.withGroup("g").withExclude(List.of("g"));
        TableOptions categories = DEFAULTS.withCategorical(List.of("c"));
        assertThat(read(text, columns, categories).diagnostics())
                .filteredOn(note -> note.code().equals("word-as-missing"))
                .allMatch(note -> note.toString().endsWith("give TableOptions.withLiteral(List.of(\"NA\"))"))
                .flatExtracting(Diagnostic::columns)
                .containsExactly("c", "g");
        assertThat(read("x,y\n1,NA\n2,EU\n").notes()).anyMatch(note -> note.contains("withLiteral"));

        Table table = read(text, columns, categories.withLiteral(List.of("NA", "1.10")));
        assertThat(table.schema().featureNames()).containsExactly("c=1.1", "c=1.10", "c=NA", "x");
        assertThat(table.data().rows().column(3)).containsExactly(NaN, 1.1, 2, 4);
        assertThat(table.data().rows().group(0)).isEqualTo("NA");
        assertThat(stream(text, table).rows())
                .startsWith(lines(table).subList(0, 3).toArray(String[]::new));
        assertThat(table.schema()
                        .encode(Map.of("c", "1.10", "g", "NA", "x", "NA"))
                        .row(0))
                .containsExactly(0, 1, 0, NaN);
    }

    @Test
    void keepsTheDeclaredLabelsOfArff() {
        Path file = TABLES.resolve("declared.arff");
        Table table = Table.read(file, Y, DEFAULTS);
        assertThat(table.schema().featureNames())
                .containsExactly("region=?", "region=EU", "region=NA", "release=01", "release=1.1", "release=1.10");
        assertThat(stream(file, saved(table.schema()), DEFAULTS).rows()).isEqualTo(lines(table));
        assertThat(lines(read(
                        "@relation r\n@attribute c {\"?\",b}\n@attribute y real\n@data\n{0 ?,1 1}\n{1 2}\n\"?\",3\n")))
                .containsExactly("1 [NaN] 1.0", "2 [1.0] 2.0", "3 [1.0] 3.0");
    }

    @Test
    void spellsAFloatByItsShortestDecimal() {
        Table table = Table.read(TABLES.resolve("float32-missing.parquet"), Y, DEFAULTS.withMissing(List.of("-999.9")));
        assertThat(table.data().leftOutRows()).isEqualTo(3);
        assertThat(Arrays.stream(table.data().rows().column(0))).allMatch(value -> !(value < -900));
        assertThat(table.schema().encode(Map.of("temp", -999.9f, "x", 0.1f)).row(0))
                .containsExactly(NaN, 0.1);

        Schema ofText = read("dose,y\n0.1,1\n0.3,2\n", Y.withGroup("dose"), DEFAULTS.withCategorical(List.of("dose")))
                .schema();
        Rows rows = firstBlock(BYTES_AND_FLOATS, ofText).rows();
        assertThat(rows.row(0)).containsExactly(1, 0);
        assertThat(rows.group(1)).isEqualTo("0.3");
    }

    @Test
    void keepsRawBytesDistinct() {
        Table table = Table.read(BYTES_AND_FLOATS, Y, DEFAULTS.withCategorical(List.of("dose", "half")));
        assertThat(table.schema().featureNames())
                .containsExactly(
                        "raw=0x00",
                        "raw=0x0000",
                        "raw=0xfe01",
                        "raw=0xff01",
                        "raw=ok",
                        "dose=0.1",
                        "dose=0.3",
                        "half=-2.7",
                        "half=0.1");
        assertThat(stream(BYTES_AND_FLOATS, saved(table.schema()), DEFAULTS).rows())
                .isEqualTo(lines(table));
    }

    @Test
    void anOldSchemaReadsAsItDid() throws IOException {
        // Layout 1 with one feature: the number dose, or the category release, whose only label is 1.1.
        String start = "01 0000000179 00000000 00000000 00000000 00000000 2c 00 00000000 00000000 00000001";
        assertThat(firstBlock(BYTES_AND_FLOATS, parse(start + "00000004646f7365 00"))
                        .rows()
                        .get(0, 0))
                .isEqualTo((double) 0.1f);
        assertThat(firstBlock(
                                TABLES.resolve("declared.arff"),
                                parse(start + "0000000772656c65617365 04 00000001 00000003312e31"))
                        .rows()
                        .column(0))
                .startsWith(1, 1, 1, 1, 1, 1, 0);
    }

    @Test
    void usesTheFifthLayoutOnlyWhereItMatters() throws IOException {
        assertThat(bytes(Table.read(ParquetTest.FILES.resolve("plain.parquet"), Y, DEFAULTS)
                        .schema())[0])
                .isEqualTo((byte) 1);
        Schema schema = read(
                        "x,y\n1,NA\n2,EU\n",
                        Y,
                        DEFAULTS.withLiteral(List.of("NA")).withMissing(List.of("0.1")))
                .schema();
        Schema spelt = parse("""
                05 0000000179 00000000 00000000 00000000 00000000 2c 00 00000001 00000003302e31 00000000
                00000000 00000000 04 00000001 000000024e41 01
                00000001 0000000178 00 00000000 000007b1 00
                """);
        assertThat(schema).isEqualTo(spelt).isEqualTo(saved(schema));
    }

    @Test
    void reportsANewCategoryAsAFileDoes() {
        Table table = read("c,y\njapan,1\njapan,2\n");
        List<Diagnostic> found = new ArrayList<>();
        table.schema().encode(List.of(Map.of("c", "japan")), found::add);
        assertThat(found).isEmpty();
        table.schema().encode(List.of(Map.of("c", "Japan"), Map.of("c", "NA")), found::add);
        assertThat(Diagnostic.texts(found, true))
                .hasSize(2)
                .isEqualTo(stream("c\nJapan\nNA\n", table).warnings());
    }

    private Path parts(int count) throws IOException {
        Path parts = Files.createDirectory(folder.resolve("parts"));
        for (int i = 0; i < count; i++) {
            Files.write(
                    parts.resolve("part-" + i + ".parquet"),
                    ParquetTest.written(List.of("x", "y"), List.of(List.of(0, i))));
        }
        return parts;
    }

    @Test
    void readsPartsInTheOrderOfTheirNumbers() throws IOException {
        assertThat(Table.read(parts(12), Y, DEFAULTS).data().targets())
                .hasSize(12)
                .isSorted();
    }

    @Test
    void refusesADeltaTableUnlessAllItsFilesCount() throws IOException {
        Path table = parts(2);
        Path log = Files.createDirectory(table.resolve("_delta_log"));
        Files.writeString(log.resolve("00000000000000000000.json"), "{\"add\":{\"path\":\"part-0.parquet\"}}\n");
        assertRefused(() -> Table.read(table, Y, DEFAULTS), "Delta Lake");
        String add = "{\"add\":{\"path\":\"part-1.parquet\"}}\n";
        Path second = Files.writeString(log.resolve("00000000000000000001.json"), add);
        assertThat(Table.read(table, Y, DEFAULTS).data().size()).isEqualTo(2);
        Files.writeString(second, "{\"remove\":{\"path\":\"part-0.parquet\"}}\n" + add);
        assertRefused(() -> Table.read(table, Y, DEFAULTS), "Delta Lake");
    }

    @Test
    void namesWhatItCannotRead() {
        assertRefused(() -> Table.read(TABLES.resolve("strict.xlsx"), Y, DEFAULTS), "Strict Open XML", "save it");
        assertRefused(
                () -> Table.read(TABLES.resolve("long-cell.parquet"), Y.withExclude(List.of("s")), DEFAULTS),
                "column 's'",
                "limit of 1 MB");
        List<String> names =
                IntStream.range(0, 17).mapToObj(i -> i == 0 ? "y" : "c" + i).toList();
        Path wide = file(ParquetTest.written(names, List.of(Collections.nCopies(17, "a".repeat(1 << 20)))));
        assertRefused(() -> Table.read(wide, Y, DEFAULTS), "row 1: the row", "limit of 16 MB");
    }

    @Test
    void writesAWorkbookWhoseTextReadsBack() throws IOException {
        List<String> texts = List.of("Unit_x0020_0", "_x005F_x0041_", "a\u0001b", "<a & \"b\">\r\n$1");
        Path book = file(Written.small(
                OutputFormat.XLSX,
                List.of("k", "x"),
                texts.stream().map(text -> List.<Object>of(text, 1)).toList()));
        Block block = firstBlock(
                book, read("k,x,y\na,1,2\n", Y.withIds(List.of("k")), DEFAULTS).schema());
        assertThat(IntStream.range(0, texts.size())
                        .mapToObj(row -> block.ids(row).get(0)))
                .isEqualTo(texts);
        try (ZipFile zip = new ZipFile(book.toFile())) {
            byte[] sheet =
                    zip.getInputStream(zip.getEntry("xl/worksheets/sheet1.xml")).readAllBytes();
            assertThat(new String(sheet, StandardCharsets.UTF_8))
                    .contains("<row r=\"5\">")
                    .doesNotContain("<dimension");
            byte[] shared =
                    zip.getInputStream(zip.getEntry("xl/sharedStrings.xml")).readAllBytes();
            assertThat(new String(shared, StandardCharsets.UTF_8)).contains("Unit_x005F_x0020_0");
        }
        assertRefused(
                () -> Written.small(OutputFormat.XLSX, List.of("k"), List.of(List.of("a".repeat(32_768)))),
                "32767 characters",
                "row 2, column A");
    }
}
