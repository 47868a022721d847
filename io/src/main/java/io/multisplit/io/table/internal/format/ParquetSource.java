package io.multisplit.io.table.internal.format;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.Respelling;
import io.multisplit.io.table.internal.source.Source;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A Parquet file, or the folder of them that Spark writes. Its classes and libraries are loaded only for such a table.
 */
final class ParquetSource extends RowByRowSource {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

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
            requireAllCurrent(folder, parts.size());
            // Spark pads the numbers in its file names, so those sort correctly. Other writers do not, and their part-9
            // must be sorted before part-10.
            if (parts.stream().map(file -> file.toString().length()).distinct().count() > 1) {
                parts = parts.stream()
                        .sorted(Comparator.comparing(ParquetSource::padded))
                        .toList();
            }
            return new ParquetSource(
                    folder.toString(), open(parts.get(0), respelling), parts.subList(1, parts.size()), respelling);
        } catch (IOException e) {
            throw Input.failure(folder.toString(), e);
        }
    }

    private static String padded(Path file) {
        return DIGITS.matcher(file.getFileName().toString())
                .replaceAll(found -> "0".repeat(Math.max(0, 20 - found.group().length())) + "$0");
    }

    /**
     * Refuses a Delta Lake or Hudi folder that may hold outdated files, since both keep the files of deleted rows. A
     * Delta table is accepted if its log only ever added these files.
     */
    private static void requireAllCurrent(Path folder, int parts) throws IOException {
        Path log = folder.resolve("_delta_log");
        long added = 0;
        boolean removed = false;
        for (int version = 0; Files.exists(commit(log, version)); version++) {
            try (BufferedReader actions = Files.newBufferedReader(commit(log, version))) {
                for (String action = actions.readLine(); action != null; action = actions.readLine()) {
                    added += action.startsWith("{\"add\"") ? 1 : 0;
                    removed |= action.startsWith("{\"remove\"");
                }
            }
        }
        boolean isHudi = Files.exists(folder.resolve(".hoodie"));
        if (isHudi || (Files.exists(log) && (removed || added != parts))) {
            throw new InputException(
                    folder + " is a " + (isHudi ? "Hudi" : "Delta Lake")
                            + " table, whose files may hold rows that were deleted or replaced; read it with Spark, and write plain Parquet");
        }
    }

    private static Path commit(Path log, int version) {
        return log.resolve(String.format(Locale.ROOT, "%020d.json", version));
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
