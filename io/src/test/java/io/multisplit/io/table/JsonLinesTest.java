package io.multisplit.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Diagnostic;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class JsonLinesTest extends TableFixture {
    private static final String CSV = """
            a,town,day,open,y
            1.5,Köln,2024-01-31,true,10
            ,Bonn,2024-02-01,false,20.25
            -3e2,Köln,2024-02-02,true,30
            1.234,Bonn,2024-02-03,false,40
            """;
    private static final String JSON = """
            {"a":1.5,"town":"Köln","day":"2024-01-31","open":true,"y":10}
            {"a":null,"town":"Bonn","day":"2024-02-01","open":false,"y":20.25}
            {"y":30, "open":true, "day":"2024-02-02", "town":"K\\u00f6ln", "a":-3e2}
            {"a":1.234,"town":"Bonn","day":"2024-02-03","open":false,"y":40}
            """;

    static List<byte[]> forms() {
        return List.of(
                utf8(JSON),
                utf8(JSON.strip()),
                utf8("\uFEFF" + JSON.replace("\n", "\r\n") + "\u001A"),
                utf8(JSON.replace("\n", "\r")),
                utf8("\n\n  " + JSON.replace("\n", " \n\n\t")),
                utf8(JSON.replace("null", "NaN")),
                utf8(JSON.replace("\"a\":null,", "")),
                utf8(JSON.replace("1.5", "\"1.5\"").replace("20.25", "\"20.25\"")),
                utf8(JSON.replace("1.5", "\"1,5\"")),
                utf8(JSON.replace("\"y\":40", "\"y\":40,\"tags\":[{\"a\":7},\"town\"]")),
                JSON.getBytes(StandardCharsets.UTF_16),
                JSON.getBytes(StandardCharsets.ISO_8859_1),
                gzip(utf8(JSON)));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void givesTheRowsOfTheSameCsvForTrainingAndForTesting(byte[] form) {
        Table csv = read(CSV);

        assertThat(lines(Table.read(file(form), Y, DEFAULTS))).isEqualTo(lines(csv));
        assertThat(stream(file(form), saved(csv.schema()), DEFAULTS).rows()).isEqualTo(lines(csv));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{\"a\":1,\"y\":2|not valid JSON",
                "{'a':1,'y':2}|not valid JSON",
                "{\"a\":1,5,\"y\":2}|not valid JSON",
                "{\"a\":1,\"y\":2},|text follows",
                "{\"a\":1,\"y\":2}{\"a\":1,\"y\":2}|text follows",
                "[1,2]|not a JSON object",
                "{\"a\":[1],\"y\":2}|'a' holds an array",
                "{\"a\":1,\"a\":2,\"y\":2}|both have the name 'a'",
                "{\"a\":1,\"y\":\"many\"}|'many' is not a number",
                "{\"a\":1,\"y\":Infinity}|not finite"
            })
    void aBadLineOfAFileIsRefusedWithItsNumber(String line, String words) {
        String good = "{\"a\":1,\"y\":2}\n\n";
        Table training = read(good);

        assertRefused(() -> stream(good + line + "\n" + good, training), "line 3", words);
        assertRefused(() -> stream(good.repeat(1500) + line, training), "line 3001", words);
        assertRefused(() -> read(good.repeat(1500) + line), "line 3001", words);
    }

    @Test
    void anArrayOrAnObjectOnSeveralLinesIsToldHowToBeJsonLines() {
        assertRefused(() -> read("[{\"a\":1,\"y\":2}]"), "line 1", "one JSON object on each line");
        assertRefused(() -> read("{\n  \"a\": 1,\n  \"y\": 2\n}\n"), "line 1", "one JSON object on each line");
    }

    @Test
    void aFieldThatComesLateIsNeverLostInSilence() {
        String early = "{\"a\":1,\"y\":2}\n".repeat(1000);

        assertRefused(() -> read(early + "{\"a\":1,\"b\":5,\"y\":2}"), "line 1001", "'b'");
        assertThat(stream("{\"a\":1}\n".repeat(1000) + "{\"A\":3,\"other\":5,\"y\":2}", read(early))
                        .rows())
                .endsWith("1000 [1.0] NaN", "1001 [3.0] 2.0");
    }

    @Test
    void aTestFileNeedsEachFeatureButNoTarget() {
        Table training = read("area,y\n1,2\n");

        assertRefused(() -> stream("{\"aera\":1}\n", training), "'area'", "aera");
        try (TableReader reader = TableReader.open(file("{\"area\":1}\n"), training.schema(), DEFAULTS)) {
            assertThat(reader.hasTarget()).isFalse();
        }
        assertThat(stream("{\"area\":1}\n{}\n", training).warnings())
                .singleElement()
                .asString()
                .contains("imputed 1 missing value");
    }

    @Test
    void aLongIdKeepsItsDigitsAndANestedFieldIsReported() {
        String line = "{\"key\":12345678901234567890123,\"a\":1,\"more\":{},\"y\":2}\n";
        Table training = read(line, Y.withIds(List.of("key")), DEFAULTS);
        List<String> ids = new ArrayList<>();
        try (TableReader reader = TableReader.open(file(line), training.schema(), DEFAULTS)) {
            reader.process(block -> block.ids(0), ids::addAll);
        }

        assertThat(ids).containsExactly("12345678901234567890123");
        assertThat(training.diagnostics()).extracting(Diagnostic::code).contains("nested-column");
    }

    @Test
    void aDelimitedTableMayHoldJson() {
        assertThat(lines(read("{\"made\": \"today\"}\na,y\n1,2\n"))).containsExactly("1 [1.0] 2.0");
        assertThat(lines(read("note\ta\ty\n{\"b\":1}\t1\t2\n", Y.withFeatures(List.of("a")), DEFAULTS)))
                .containsExactly("1 [1.0] 2.0");
    }
}
