package io.multisplit.io.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Interval;
import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.data.Rows;
import io.multisplit.io.internal.sink.Cell;
import io.multisplit.io.internal.sink.Spelling;
import io.multisplit.io.internal.sink.TextStyle;
import io.multisplit.io.table.Block;
import io.multisplit.io.table.Schema;
import io.multisplit.io.table.TableOptions;
import io.multisplit.io.table.TableReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WritersTest {
    private static final List<Prediction> SETS = List.of(
            new Prediction(2.5, PredictionSet.of(List.of(new Interval(1, 3), new Interval(3.5, 4.5)))),
            new Prediction(2.5, PredictionSet.wholeLine()),
            new Prediction(2.5, PredictionSet.empty()));

    @TempDir
    Path folder;

    private String write(OutputFormat format, List<String> ids, double... alphas) throws IOException {
        Path file = Files.writeString(folder.resolve("test"), "x,=k,set\n1,=1+1,a\n2,-5,b\n3,\"a,\"\"\u001B\",c\n");
        Schema schema = Schema.of(Rows.of().withNames(List.of("x")), "y").withIds(ids);
        List<Block> blocks = new ArrayList<>();
        try (TableReader reader = TableReader.open(file, schema, TableOptions.defaults())) {
            reader.process(block -> block, blocks::add);
        }
        SetLines layout = new SetLines(new TargetView.Numbers());
        List<List<Cell>> lines = new ArrayList<>();
        for (int row = 0; row < SETS.size(); row++) {
            for (int level = 0; level < alphas.length; level++) {
                lines.add(layout.line(
                        row + 1, blocks.get(0).ids(row), Cell.number(alphas[level]), SETS.get(level == 0 ? row : 2)));
            }
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Output.to(out, format, false).write(layout.headings(ids, List.of(), false), lines.stream());
        return out.toString(UTF_8);
    }

    @Test
    void writesCsv() throws IOException {
        assertThat(write(OutputFormat.CSV, List.of(), 0.1)).isEqualTo("""
                row,alpha,prediction,lower,upper,width,set
                1,0.1,2.5,1.0,4.5,3.0,"[1.0, 3.0] U [3.5, 4.5]"
                2,0.1,2.5,-inf,inf,inf,"[-inf, inf]"
                3,0.1,2.5,,,0.0,empty
                """);
        assertThat(write(OutputFormat.CSV, List.of("=k", "set"), 0.1, 0.05))
                .startsWith("""
                row,'=k,id_set,alpha,prediction,lower,upper,width,set
                1,'=1+1,a,0.1,2.5,1.0,4.5,3.0,"[1.0, 3.0] U [3.5, 4.5]"
                1,'=1+1,a,0.05,2.5,,,0.0,empty
                2,-5,b,0.1,""")
                .contains("3,\"a,\"\"\u001B\",c,");
    }

    @Test
    void writesJsonLines() throws IOException {
        assertThat(write(OutputFormat.JSONL, List.of("=k"), 0.1)).isEqualTo("""
                {"row":1,"=k":"=1+1","alpha":0.1,"prediction":2.5,"lower":1.0,"upper":4.5,"width":3.0,\
                "set":[[1.0,3.0],[3.5,4.5]]}
                {"row":2,"=k":"-5","alpha":0.1,"prediction":2.5,"lower":"-inf","upper":"inf","width":"inf",\
                "set":[["-inf","inf"]]}
                {"row":3,"=k":"a,\\"\\u001B","alpha":0.1,"prediction":2.5,"lower":null,"upper":null,"width":0.0,"set":[]}
                """);
    }

    @Test
    void writesAnAlignedTableWithoutControlCharacters() throws IOException {
        List<String> lines =
                write(OutputFormat.TABLE, List.of("=k"), 0.1).lines().toList();
        assertThat(lines.get(3)).contains("a,\"\\u001b").doesNotContain("\u001B");
        assertThat(lines.get(0).indexOf("set"))
                .isEqualTo(lines.get(1).indexOf("2 pieces"))
                .isEqualTo(lines.get(3).indexOf("empty"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            =A1      | '=A1
            +A1      | '+A1
            -1+A1    | '-1+A1
            @SUM(A1) | '@SUM(A1)
            ` =A1`   | `' =A1`
            ＝A1     | '＝A1
            a;=A1    | "a;'=A1"
            -1.5e-3  | -1.5e-3
            a-b=c    | a-b=c
            """)
    void keepsTextFromBecomingAFormula(String text, String cell) {
        assertThat(Spelling.text(TextStyle.DELIMITED, text)).isEqualTo(cell);
    }

    @Test
    void writesResultRows() {
        List<String> columns = List.of("method", "n", "width");
        List<List<Object>> rows = List.of(
                List.of("vote:tau=1,x=2", 12, 1234567.891),
                List.of("-x", -3L, 0.123456789),
                Arrays.asList("all", null, Double.POSITIVE_INFINITY));
        assertThat(Written.small(OutputFormat.CSV, columns, rows))
                .asString(UTF_8)
                .isEqualTo("""
                method,n,width
                "vote:tau=1,x=2",12,1234567.891
                '-x,-3,0.123456789
                all,,inf
                """);
        assertThat(Written.small(OutputFormat.JSONL, columns, rows))
                .asString(UTF_8)
                .endsWith("""
                {"method":"-x","n":-3,"width":0.123456789}
                {"method":"all","n":null,"width":"inf"}
                """);
        assertThat(Written.small(OutputFormat.TABLE, columns, rows))
                .asString(UTF_8)
                .isEqualTo("""
                method           n    width
                vote:tau=1,x=2  12  1234568
                -x              -3  0.12346
                all                     inf
                """);
    }
}
