package io.multisplit.io.table;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;

/** Writes tables to a folder, and reads them back in forms that are easy to compare. */
abstract class TableFixture {
    static final TableOptions DEFAULTS = TableOptions.defaults();
    static final Columns Y = Columns.target("y");

    @TempDir
    Path folder;

    /** A test file's rows as {@code number [features] target}, and its warnings. */
    record Streamed(List<String> rows, List<String> warnings) {}

    Path file(byte[] bytes) {
        try {
            return Files.write(Files.createTempFile(folder, "table", ""), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path file(String text) {
        return file(utf8(text));
    }

    Table read(String text) {
        return read(text, Y, DEFAULTS);
    }

    Table read(String text, Columns columns, TableOptions options) {
        return Table.read(file(text), columns, options);
    }

    /** Returns the first feature of a table with the given cells in a column x. */
    double[] column(TableOptions options, String... cells) {
        return read("x;y\n" + String.join(";0\n", cells) + ";0\n", Y, options)
                .data()
                .rows()
                .column(0);
    }

    /** Returns the notes on a table with the given cells in a column x. */
    String notes(String... cells) {
        return String.join(
                "\n", read("x;y\n" + String.join(";0\n", cells) + ";0\n").notes());
    }

    /** Returns the targets of a table with the given cells in its column y. */
    double[] targets(String... cells) {
        return read("x;y\n0;" + String.join("\n0;", cells) + "\n").data().targets();
    }

    /** Returns a schema as a saved model has it. */
    static Schema saved(Schema schema) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            schema.write(new DataOutputStream(bytes));
            return Schema.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Streamed stream(String text, Table training) {
        return stream(file(text), saved(training.schema()), DEFAULTS);
    }

    static Streamed stream(Path file, Schema schema, TableOptions options) {
        List<String> rows = new ArrayList<>();
        try (TableReader reader = TableReader.open(file, schema, options)) {
            reader.process(block -> lines(block.firstRow(), block.rows(), block.targets()), rows::addAll);
            return new Streamed(rows, reader.warnings());
        }
    }

    static List<String> lines(Table table) {
        return lines(1, table.data().rows(), table.data().targets());
    }

    static List<String> lines(long firstRow, Rows rows, double[] targets) {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            lines.add((firstRow + i) + " " + Arrays.toString(rows.row(i)) + " " + targets[i]);
        }
        return lines;
    }

    static void assertRefused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContainingAll(words);
    }

    static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }
}
