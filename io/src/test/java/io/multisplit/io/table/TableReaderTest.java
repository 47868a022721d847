package io.multisplit.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.data.Rows;
import io.multisplit.io.internal.ChildJvm;
import java.io.BufferedOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest extends TableFixture {
    private static final Schema X = Schema.of(Rows.of().withNames(List.of("x")), "y");
    private static final Schema AB = Schema.of(Rows.of().withNames(List.of("a", "b")), "y");

    private List<String> rows(String text, Schema schema) {
        return stream(file(text), schema, DEFAULTS).rows();
    }

    @Test
    void keepsTheEmptyRowsOfOneColumn() {
        assertThat(rows("x\n\n1\n \n2\n\"\"\n\n\n", X))
                .containsExactly("1 [NaN] NaN", "2 [1.0] NaN", "3 [NaN] NaN", "4 [2.0] NaN", "5 [NaN] NaN");
        assertThat(rows("x\n1\n" + "\n".repeat(9000) + "2\n", X)).hasSize(9002).endsWith("9002 [2.0] NaN");
    }

    @Test
    void keepsRowsWhoseCellsAreAllMissing() {
        Streamed streamed = stream(file("a,b\n,\n\nNA,NA\n1,2\n,\n"), AB, DEFAULTS);
        assertThat(streamed.rows())
                .containsExactly("1 [NaN, NaN] NaN", "2 [NaN, NaN] NaN", "3 [1.0, 2.0] NaN", "4 [NaN, NaN] NaN");
        assertThat(streamed.warnings()).contains("kept 2 rows with no value at all (first: data row 1)");
        assertThat(stream(file("a,b\n1,2\n" + ",\n".repeat(9000)), AB, DEFAULTS).warnings())
                .anyMatch(warning -> warning.startsWith("skipped 9000 lines with only delimiters"));
        assertThat(rows("a,b\n", AB)).isEmpty();
    }

    @Test
    void warnsOfNewCategoriesAndTotals() {
        Streamed streamed = stream("c\nb\nz\nz\nTotal\n", read("c,y\na,1\nb,2\na,3\n"));
        assertThat(streamed.rows()).startsWith("1 [0.0, 1.0] NaN", "2 [0.0, 0.0] NaN");
        assertThat(streamed.warnings())
                .anyMatch(warning -> warning.contains("row of totals"))
                .contains("column 'c' has a category that no training row has, in 3 rows: 'z', 'Total'");
    }

    @Test
    void skipsUnitsAndFootnotesWithAWarningButNoRowOfLabels() {
        Streamed streamed = stream(file("a,b\ncm,kg\n1,2\nSee the appendix\n"), AB, DEFAULTS);
        assertThat(streamed.rows()).containsExactly("1 [1.0, 2.0] NaN");
        assertThat(String.join("\n", streamed.warnings())).contains("skipped line 2", "footnote (first: line 4)");
        assertThat(stream("key,c\nfirst,e\n2,4\n3,4\n", read("c,y\n4,1\n4,2\ne,3\n"))
                        .rows())
                .hasSize(3);
    }

    @Test
    void givesIdsGroupsWeightsAndTargets() {
        Columns columns = Y.withGroup("g").withWeights("w").withCluster("c");
        Schema schema = read("g,w,c,y\n1,1,1,1\n", columns, DEFAULTS).schema().withIds(List.of("key", "g"));
        List<Block> blocks = new ArrayList<>();
        try (TableReader reader = TableReader.open(file("W,g,key,y\n2,1.0,007,\n3,new,NA,5\n"), schema, DEFAULTS)) {
            assertThat(reader.hasTarget()).isTrue();
            reader.process(block -> block, blocks::add);
            assertThat(reader.progress()).hasValue(1);
        }
        Block block = blocks.get(0);
        assertThat(List.of(block.ids(0), block.ids(1))).containsExactly(List.of("007", "1.0"), List.of("NA", "new"));
        assertThat(List.of(block.rows().group(0), block.rows().group(1))).containsExactly("1", "new");
        assertThat(block.rows().weight(1)).isEqualTo(3);
        assertThat(block.targets()).containsExactly(Double.NaN, 5);
        assertRefused(
                () -> rows("g,key\n1,1\n", schema),
                "the file has no column 'w', which the model needs",
                "add it, since it is the weights column");
        assertRefused(() -> rows("g,w\n1,1\n", schema), "unknown id column 'key'");
    }

    @Test
    void neverTakesOneColumnForAnother() {
        assertThat(rows("Y\n3\n", read("Y,y\n1,2\n").schema())).containsExactly("1 [3.0] NaN");
        assertRefused(
                () -> stream("x\n1\n", read("x,X,y\n1,2,3\n")), "the file has no column 'X', which the model needs");
        assertRefused(() -> stream("X\n1\n", read("x,X,y\n1,2,3\n", Y.withExclude(List.of("X")), DEFAULTS)), "'x'");
        assertRefused(() -> rows("a,b,b\n1,2,3\n", AB), "columns 2 and 3");
    }

    /** Long enough for chunks of full size, with quoted line breaks, and line ends that chunks may cut in two. */
    private static String large(int rows, List<String> expected) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("a,note,b\r\n");
        for (int i = 1; i <= rows; i++) {
            double a = random.nextGaussian();
            String note = i % 3000 < 5 ? "\"one,\r\n\"\"two\"\"\"" : "n".repeat(random.nextInt(1000));
            text.append(a).append(',').append(note).append(',').append(i).append("\r\n");
            expected.add(i + " [" + a + ", " + (double) i + "] NaN");
        }
        return text.toString();
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void givesTheSameRowsAndErrorsOnAnyThreads(int threads) {
        List<String> expected = new ArrayList<>();
        String text = large(20_000, expected);
        TableOptions options = DEFAULTS.withThreads(threads);
        assertThat(stream(file(text), AB, options).rows()).isEqualTo(expected);
        assertThat(Table.read(file(text), Columns.target("b"), options).data().targets())
                .hasSize(20_000)
                .isSorted();
        Schema b = Schema.of(Rows.of().withNames(List.of("a")), "b");
        String bad = text.replace(",9100\r", ",oops\r").replace(",10200\r", ",1,2\r") + "\"";
        long line = bad.substring(0, bad.indexOf("oops")).lines().count();
        assertRefused(() -> stream(file(bad), b, options), "line " + line + ", column 3 (b): 'oops'");
    }

    @Test
    void runsWorkInParallelAndKeepsTheOrder() {
        CountDownLatch laterBlockDone = new CountDownLatch(1);
        List<Long> firstRows = new ArrayList<>();
        try (TableReader reader = TableReader.open(file("x\n" + "1\n".repeat(500)), X, DEFAULTS.withThreads(2))) {
            reader.process(
                    block -> {
                        try {
                            assertThat(block.firstRow() > 1 || laterBlockDone.await(1, TimeUnit.MINUTES))
                                    .isTrue();
                        } catch (InterruptedException e) {
                            throw new AssertionError(e);
                        }
                        laterBlockDone.countDown();
                        return block.firstRow();
                    },
                    firstRows::add);
        }
        assertThat(firstRows).hasSizeGreaterThan(1).startsWith(1L).isSorted();
    }

    @Test
    void passesOnFailuresAndInterrupts() {
        Path file = file("x\n" + "1\n".repeat(100_000));
        try (TableReader reader = TableReader.open(file, X, DEFAULTS.withThreads(3))) {
            assertThatThrownBy(() -> reader.process(
                            block -> {
                                throw new ArithmeticException("row " + block.firstRow());
                            },
                            unused -> {}))
                    .hasMessage("row 1");
            assertThatThrownBy(() -> reader.process(block -> 1, unused -> {}))
                    .isInstanceOf(IllegalStateException.class);
        }
        try (TableReader reader = TableReader.open(file, X, DEFAULTS.withThreads(3))) {
            assertThatThrownBy(() -> reader.process(
                            block -> 1, unused -> Thread.currentThread().interrupt()))
                    .isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Tag("slow")
    @Test
    void streamsAMillionRowsThroughASmallHeap() throws Exception {
        assertThat(feed("stream")).isEqualTo("1000000 rows");
    }

    @Tag("slow")
    @Test
    void refusesATrainingFileThatExceedsTheHeap() throws Exception {
        assertThat(feed("read")).contains("does not fit in the Java heap", "-Xmx");
    }

    /** Pipes 200 MB of gzipped text to a JVM with 48 MB. */
    private String feed(String mode) throws Exception {
        Path input = folder.resolve("large.gz");
        byte[] member = gzip(utf8(("0.5,1.25,3," + "n".repeat(190) + "\n").repeat(10_000)));
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(input))) {
            out.write(gzip(utf8("a,b,y,note\n")));
            for (int i = 0; i < 100; i++) {
                out.write(member);
            }
        }
        return ChildJvm.output(ChildJvm.of(Child.class, mode).redirectInput(input.toFile()));
    }

    static final class Child {
        private Child() {}

        public static void main(String[] args) {
            long[] rows = {0};
            if (args[0].equals("read")) {
                Table.read(Path.of("-"), Y, DEFAULTS);
            }
            try (TableReader reader = TableReader.open(Path.of("-"), AB, DEFAULTS.withThreads(16))) {
                reader.process(block -> block.rows().size(), size -> rows[0] += size);
            }
            System.out.println(rows[0] + " rows");
        }
    }
}
