package io.multisplit.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each way to save one table gives the clean file's numbers, as a training file and as a test file. */
class FormsTest extends TableFixture {
    static final String CLEAN = """
            city,when,price,größe,ok,y
            Zürich,2024-01-02,1234.5,3,true,1.5
            Köln,2024-03-15,22000.25,4000,false,-2.25
            Köln,2024-02-05,3.125,NA,true,3
            Zürich,2023-12-31,-1234567.75,6,false,0.5
            """;
    private static final List<String> EXPECTED = List.of(
            "1 [0.0, 1.0, 19724.0, 1234.5, 3.0, 1.0] 1.5",
            "2 [1.0, 0.0, 19797.0, 22000.25, 4000.0, 0.0] -2.25",
            "3 [1.0, 0.0, 19758.0, 3.125, NaN, 1.0] 3.0",
            "4 [0.0, 1.0, 19722.0, -1234567.75, 6.0, 0.0] 0.5");

    static List<Named<byte[]>> forms() {
        String semicolons = CLEAN.replace(',', ';');
        String german = semicolons.replace('.', ',');
        String tabs = CLEAN.replace(',', '\t');
        String quoted = cells(CLEAN, cell -> '"' + cell + '"');
        return List.of(
                form("clean", CLEAN),
                form("tabs", tabs),
                form("pipes", CLEAN.replace(',', '|')),
                form("semicolons", semicolons),
                named("gzip", gzip(utf8(CLEAN))),
                named("gzip of tabs", gzip(utf8(tabs))),
                named("xlsx", new Xlsx().sheet("data", CLEAN.replace(',', '|')).bytes()),
                form("byte-order mark", "\uFEFF" + quoted),
                encoded("UTF-16LE", "\uFEFF" + tabs),
                encoded("UTF-16BE", "\uFEFF" + CLEAN),
                encoded("UTF-16LE", CLEAN),
                encoded("UTF-16BE", CLEAN),
                encoded("UTF-32LE", "\uFEFF" + CLEAN),
                encoded("windows-1252", german),
                encoded("windows-1252", quoted),
                form("decomposed accents", Normalizer.normalize(CLEAN, Normalizer.Form.NFD)),
                form("CRLF", CLEAN.replace("\n", "\r\n")),
                form("CR", CLEAN.replace('\n', '\r')),
                form("CR and quotes", quoted.replace('\n', '\r')),
                form("CR CR LF", CLEAN.replace("\n", "\r\r\n")),
                form("mixed line ends", CLEAN.replace("5\n", "5\r\n")),
                form("no last line end", CLEAN.strip()),
                form("DOS end mark", CLEAN + "\u001A"),
                form("decimal commas", german),
                form("quoted decimal commas", quoted.replace('.', ',')),
                form("sep line", "sep=;\n" + german),
                form("unusual sep line", "\"sep=^\"\r\n" + CLEAN.replace(',', '^')),
                form("thousands commas", grouped(quoted, ",")),
                form("thousands points", grouped(german, ".")),
                form("thousands spaces", grouped(german, "\u00A0")),
                form("thousands apostrophes", grouped(semicolons, "'")),
                form("lakhs", quoted.replace("1234567", "12,34,567")),
                form("exponents", CLEAN.replace("1234.5", "1.2345E+03").replace("3.125", "3125e-3")),
                form("typographic minus", CLEAN.replace(",-", ",\u2212")),
                form("padding", cells(CLEAN, cell -> " " + cell + "\u00A0 ")),
                form("quotes", quoted),
                form("padded quotes", cells(quoted, cell -> " " + cell + " ")),
                form("quotes and tabs", quoted.replace("\"NA\"", "").replace(',', '\t')),
                form("blank lines", "\n" + CLEAN.replace("\n", "\n\n  \n")),
                form("only delimiters below", CLEAN + ",,,,,\n,,,,,\n"),
                form("delimiter after each line", CLEAN.replace("\n", ",\n")),
                form("delimiter after each row", lines(CLEAN, (i, line) -> i == 0 ? line : line + ",")),
                form("title", "Sales; all \"regions, 2024\n\n" + CLEAN),
                form("title with a stray quote", "\"Sales\" of 2024\n" + CLEAN),
                form("details that name the target", "Target,y\nRows,4\n,,,,,\n" + CLEAN),
                form("row of group names", "place,,amounts,,,result\n" + CLEAN),
                form("capitals", lines(CLEAN, (i, line) -> i == 0 ? line.toUpperCase(Locale.ROOT) : line)),
                form("capital booleans", CLEAN.replace("true", "TRUE").replace("false", "False")),
                form("pandas index", lines(CLEAN, (i, line) -> (i == 0 ? "" : i - 1) + "," + line)),
                form("pandas index, read again", lines(CLEAN, (i, line) -> (i == 0 ? "Unnamed: 0" : i) + "," + line)),
                form("R write.csv", lines(quoted, (i, line) -> "\"" + (i == 0 ? "" : i) + "\"," + line)),
                form("R write.table", lines(tabs, (i, line) -> i == 0 ? line : i + "\t" + line)),
                form("single spaces", CLEAN.replace(',', ' ')),
                form(
                        "aligned",
                        cells(CLEAN, cell -> " ".repeat(13 - cell.length()) + cell)
                                .replace(",", "")),
                form(
                        "spaces and row names",
                        lines(quoted.replace(',', ' '), (i, line) -> i == 0 ? line : i + " " + line)),
                form("NumPy's header", "# " + CLEAN.replace(',', ' ')),
                form(
                        "single quotes",
                        lines(
                                CLEAN,
                                (i, line) ->
                                        i == 0 ? cells(line, c -> "'" + c + "'").strip() : line)),
                form(
                        "backslash escapes",
                        lines(CLEAN, (i, line) -> line + (i == 0 ? ",note" : ",\"" + i + "\\\" tall\""))),
                form("units", CLEAN.replace("y\nZ", "y\n,,EUR,m2,,kg\nZ")),
                form("units with a dash", CLEAN.replace("y\nZ", "y\n,,$,-,,-\nZ")),
                form("Markdown fence", "```csv\n" + CLEAN + "```\n"),
                form("footnotes", CLEAN + "\nSource: ours, and others\n* estimated\n"),
                form("heading and comment", CLEAN.replace("\nKöln,2024-02", "\nFebruary\n# late, 1\nKöln,2024-02")),
                form("currency", CLEAN.replaceAll("(\\d{2}),(-?)([\\d.]+),", "$1,$2\\$$3,")),
                form("compact dates", CLEAN.replaceAll("(\\d{4})-(..)-(..)", "$1$2$3")),
                form("day first", CLEAN.replaceAll("(\\d{4})-(..)-(..)", "$3/$2/$1")),
                form("month first", CLEAN.replaceAll("(\\d{4})-0?(\\d+)-0?(\\d+)", "$2/$3/$1")),
                form("dates with points", german.replaceAll("20(..)-(..)-(..)", "$3.$2.$1")));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void givesTheCleanResult(byte[] form) {
        Path file = file(form);
        assertThat(lines(Table.read(file, Y, DEFAULTS))).isEqualTo(EXPECTED);
        assertThat(stream(file, read(CLEAN).schema(), DEFAULTS).rows()).isEqualTo(EXPECTED);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("forms")
    void learnsASchemaThatReadsTheCleanFile(byte[] form) {
        Schema schema = Table.read(file(form), Y, DEFAULTS).schema();
        assertThat(stream(file(CLEAN), schema, DEFAULTS).rows()).isEqualTo(EXPECTED);
    }

    @Test
    void matchesTestColumnsByName() {
        String reversed = lines(CLEAN, (i, line) -> {
            List<String> cells = new ArrayList<>(Arrays.asList(line.split(",", -1)));
            Collections.reverse(cells);
            cells.add(2, i == 0 ? "remark" : "\"two\nlines, \"\"quoted\"\"\"");
            return String.join(",", cells);
        });
        assertThat(stream(reversed, read(CLEAN)).rows()).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @MethodSource("piped")
    void readsStandardInput(byte[] form) {
        InputStream before = System.in;
        try {
            // The pause between two streams is like a pipe that has nothing available yet.
            int half = gzip(utf8(CLEAN.substring(0, 50))).length;
            System.setIn(new SequenceInputStream(
                    new ByteArrayInputStream(form, 0, half), new ByteArrayInputStream(form, half, form.length - half)));
            assertThat(lines(Table.read(Path.of("-"), Y, DEFAULTS))).isEqualTo(EXPECTED);
        } finally {
            System.setIn(before);
        }
    }

    static List<Named<byte[]>> piped() {
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        members.writeBytes(gzip(utf8(CLEAN.substring(0, 50))));
        members.writeBytes(gzip(utf8(CLEAN.substring(50))));
        return List.of(
                form("text", CLEAN),
                named("two gzip members", members.toByteArray()),
                named("xlsx", new Xlsx().sheet("data", CLEAN.replace(',', '|')).bytes()));
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void readsANamedPipe() throws Exception {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        Path packed = file(gzip(utf8(CLEAN)));
        Process writer = new ProcessBuilder("cp", packed.toString(), pipe.toString()).start();
        assertThat(lines(Table.read(pipe, Y, DEFAULTS))).isEqualTo(EXPECTED);
        assertThat(writer.waitFor()).isZero();
        assertThat(Files.isRegularFile(pipe)).isFalse();
    }

    @Test
    void saysWhatItAssumed() {
        assertThat(read("Title\n" + CLEAN).notes())
                .anyMatch(note -> note.matches(".*line 2.*TableOptions.withHeaderLine"));
        Path legacy = file("x,y\né,1\né,2\n".getBytes(Charset.forName("windows-1252")));
        assertThat(Table.read(legacy, Y, DEFAULTS).notes())
                .anyMatch(note -> note.contains("TableOptions.withEncoding"));
        assertThat(read("sep=,\n\nx,y\n1,2\n").notes()).isEmpty();
    }

    @Test
    void obeysTheOptions() {
        Charset cyrillic = Charset.forName("windows-1251");
        Path file = file("x y\nx y\nда 1\nда 2\n".getBytes(cyrillic));
        TableOptions options = DEFAULTS.withDelimiter(' ').withHeaderLine(2);
        assertThat(Table.read(file, Y, options.withEncoding(cyrillic)).schema().featureNames())
                .containsExactly("x=да");
        assertRefused(
                () -> Table.read(file, Y, options.withEncoding(Charset.forName("UTF-8"))), "TableOptions.withEncoding");
        assertRefused(() -> Table.read(file, Y, options.withHeaderLine(9)), "line 9", "TableOptions.withHeaderLine");
        assertRefused(() -> read("x^y\n1^2\n"), "unknown target column 'y'", "TableOptions.withDelimiter");
    }

    private static Named<byte[]> form(String name, String text) {
        return named(name, utf8(text));
    }

    private static Named<byte[]> encoded(String charset, String text) {
        return named(charset, text.getBytes(Charset.forName(charset)));
    }

    private static String grouped(String text, String separator) {
        return text.replace("1234567", "1_234_567")
                .replace("1234", "1_234")
                .replace("22000", "22_000")
                .replace("4000", "4_000")
                .replace("_", separator);
    }

    private static String cells(String text, UnaryOperator<String> change) {
        return lines(
                text, (i, line) -> Arrays.stream(line.split(",")).map(change).collect(Collectors.joining(",")));
    }

    private static String lines(String text, BiFunction<Integer, String, String> change) {
        List<String> lines = text.lines().toList();
        return IntStream.range(0, lines.size())
                .mapToObj(i -> change.apply(i, lines.get(i)) + "\n")
                .collect(Collectors.joining());
    }
}
