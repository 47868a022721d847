package io.multisplit.io.table.internal.format;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.Respelling;
import io.multisplit.io.table.internal.source.Source;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.stream.Stream;

/**
 * A Parquet file, or the folder of them that Spark writes. Its classes and libraries are loaded only for such a table.
 */
final class ParquetSource extends RowByRowSource {
    private final String name;
    private final Queue<Path> laterParts;
    private final int partCount;
    private final Respelling respelling;
    private ParquetPart part;
    private long rows;
    private volatile double progress;

    static Source ofFile(Input input, Respelling respelling) throws IOException {
        try (input) {
            FileChannel channel = input.withFile(".parquet", FileChannel::open);
            return new ParquetSource(
                    input.name(), ParquetPart.open(input.name(), channel, respelling), List.of(), respelling);
        }
    }

    static Source ofFolder(Path folder, Respelling respelling) {
        try (Stream<Path> files = Files.list(folder)) {
            // Spark's own files, such as _SUCCESS and the checksums, start with one of these.
            List<Path> parts = files.filter(
                            file -> "_.".indexOf(file.getFileName().toString().charAt(0)) < 0)
                    .sorted()
                    .toList();
            if (parts.isEmpty()
                    || !parts.stream()
                            .allMatch(file -> file.toString().endsWith(".parquet") && Files.isRegularFile(file))) {
                throw new InputException(
                        folder + " is a folder; name a file, or a folder that holds only Parquet files,"
                                + " written without partitionBy");
            }
            return new ParquetSource(
                    folder.toString(), open(parts.get(0), respelling), parts.subList(1, parts.size()), respelling);
        } catch (IOException e) {
            throw Input.failure(folder.toString(), e);
        }
    }

    private static ParquetPart open(Path file, Respelling respelling) {
        try {
            return ParquetPart.open(file.toString(), FileChannel.open(file), respelling);
        } catch (IOException e) {
            throw Input.failure(file.toString(), e);
        }
    }

    private ParquetSource(String name, ParquetPart first, List<Path> laterParts, Respelling respelling) {
        this.respelling = respelling;
        this.name = name;
        this.part = first;
        this.laterParts = new ArrayDeque<>(laterParts);
        partCount = 1 + laterParts.size();
        List<Diagnostic> notes = first.unread.isEmpty()
                ? List.of()
                : List.of(Diagnostic.note(
                                "nested-column",
                                "left out " + Text.list(first.unread) + ": lists, maps and structs cannot be read",
                                "")
                        .inColumns(first.unread));
        List<String> names = first.names().stream().map(Text::trim).toList();
        firstLine = 1;
        header = Header.of(name, "row", names, 0, names.size(), false, notes);
    }

    @Override
    boolean readRow(Cells cells) {
        while (!part.readRow(cells)) {
            Path next = laterParts.poll();
            if (next == null) {
                progress = 1;
                return false;
            }
            List<String> names = part.names();
            part.close();
            part = open(next, respelling);
            if (!part.names().equals(names)) {
                throw new InputException(
                        next + " has other columns than the files before it in " + name + "; move it elsewhere");
            }
        }
        progress = (partCount - 1 - laterParts.size() + part.progress()) / partCount;
        rows++;
        return true;
    }

    @Override
    long line() {
        return rows;
    }

    @Override
    public OptionalDouble progress() {
        return OptionalDouble.of(progress);
    }

    @Override
    public void close() {
        part.close();
    }
}
