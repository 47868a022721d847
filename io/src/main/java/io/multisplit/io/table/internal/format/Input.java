package io.multisplit.io.table.internal.format;

import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.io.internal.file.Unreadable;
import io.multisplit.io.table.internal.cell.Bytes;
import io.multisplit.io.table.internal.source.TableLimits;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/** The bytes of a file, a pipe or standard input, unpacked. Content decides the format, never the name. */
final class Input implements AutoCloseable {
    private static final int PEEKED = 64;

    private final String name;
    private final @Nullable Path regular;
    private final long size;
    private final Counter raw;
    private final @Nullable Pipe pipe;
    private InputStream stream;
    private byte[] start = {};
    private int peekable;
    private boolean packed;
    private boolean live;

    private Input(String name, @Nullable Path regular, long size, InputStream in, boolean isStream) {
        this.name = name;
        this.regular = regular;
        this.size = size;
        this.pipe = isStream && regular == null ? Pipe.start(in) : null;
        this.raw = new Counter(pipe == null ? in : pipe, null);
        this.stream = raw;
    }

    /**
     * Opens a file, or standard input for {@code -}. If {@code isStream}, a read from a pipe may return fewer bytes
     * than asked for although more will come. See {@link Pipe}.
     */
    static Input open(Path file, boolean isStream) {
        String name = name(file);
        if (file.toString().equals("-")) {
            return new Input(name, null, 0, CloseShieldInputStream.wrap(System.in), isStream);
        }
        try {
            boolean regular = Files.isRegularFile(file);
            return new Input(
                    name, regular ? file : null, regular ? Files.size(file) : 0, Files.newInputStream(file), isStream);
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    static String name(Path file) {
        return file.toString().equals("-") ? "standard input" : file.toString();
    }

    /** Looks at the first bytes, and unpacks gzip. */
    void identify() throws IOException {
        await();
        linger();
        peek(PEEKED);
        if (Bytes.startsWith(start, 0x1F, 0x8B)) {
            packed = true;
            stopPausing();
            stream = new Counter(new GZIPInputStream(stream, 1 << 16), raw);
            peek(PEEKED);
        } else if (isZip() || isParquet()) {
            stopPausing();
        }
        String other = otherFormat();
        if (other != null) {
            throw new InputException(name + " is " + other + "; save it as CSV, gzipped CSV, xlsx or Parquet");
        }
    }

    /** Returns the next bytes, which will be read again. They are fewer than asked for at the end or a pause. */
    byte[] peek(int length) throws IOException {
        if (!(stream instanceof PushbackInputStream) || length > peekable) {
            stream = new PushbackInputStream(stream, length);
            peekable = length;
        }
        start = stream.readNBytes(length);
        ((PushbackInputStream) stream).unread(start);
        return start;
    }

    /** Returns whether a read gave too few bytes because the {@link Pipe} paused, and not because it ended. */
    boolean mayGoOn() {
        return pipe != null && pipe.mayGoOn();
    }

    /** Waits until a pause is over. */
    void await() {
        try {
            if (pipe != null) {
                pipe.await();
            }
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    void linger() {
        if (pipe != null) {
            pipe.linger();
        }
    }

    void stopPausing() {
        if (pipe != null) {
            pipe.stopPausing();
        }
    }

    boolean isMidLine() {
        return pipe != null && pipe.isMidLine();
    }

    void setLive(boolean pausedAtItsStart) {
        live = pausedAtItsStart;
    }

    boolean isLive() {
        return live;
    }

    private @Nullable String otherFormat() {
        if (Bytes.startsWith(start, 0xD0, 0xCF, 0x11, 0xE0)) {
            return "an old .xls workbook, or one with a password";
        } else if (Bytes.startsWith(start, 0x28, 0xB5, 0x2F, 0xFD)
                || Bytes.startsWith(start, 0xFD, '7', 'z', 'X', 'Z')
                || (Bytes.startsWith(start, 'B', 'Z', 'h') && start.length > 5 && start[4] == '1' && start[5] == 'A')) {
            return "packed with zstd, xz or bzip2";
        }
        return Bytes.startsWith(start, 0x1F, 0x8B) ? "gzipped twice" : null;
    }

    boolean isZip() {
        return Bytes.startsWith(start, 'P', 'K', 3, 4);
    }

    /**
     * The header of a text file may start with "PAR1" too, so this also checks for the control character with which a
     * Parquet page or footer starts.
     */
    boolean isParquet() {
        return (Bytes.startsWith(start, 'P', 'A', 'R', '1') && start.length > 4 && start[4] == 0x15)
                || (Bytes.startsWith(start, 'P', 'A', 'R', 'E') && Bytes.find(start, 0, start.length, '\0') < 8);
    }

    /** Returns whether the first line of the decoded text that is no comment starts with {@code @relation}. */
    boolean isArff() throws IOException {
        peek(PEEKED);
        String text = new String(start, StandardCharsets.ISO_8859_1).strip();
        if (!text.isEmpty() && text.charAt(0) != '%' && text.charAt(0) != '@') {
            return false;
        }
        peek(TableLimits.CELL_BYTES);
        return new String(start, StandardCharsets.ISO_8859_1)
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("%"))
                .limit(1)
                .anyMatch(line -> line.toLowerCase(Locale.ROOT).matches("@relation(\\s.*)?"));
    }

    /**
     * Makes {@link #bytes} the text after any byte-order mark: in UTF-8 if the encoding is known, and else as it is.
     */
    void decode(@Nullable Charset given) throws IOException {
        Charset charset = given;
        if (Bytes.startsWith(start, 0xEF, 0xBB, 0xBF)) {
            stream.skipNBytes(3);
            return;
        } else if (Bytes.startsWith(start, 0xFF, 0xFE, 0, 0) || Bytes.startsWith(start, 0, 0, 0xFE, 0xFF)) {
            charset = Charset.forName("UTF-32");
        } else if (Bytes.startsWith(start, 0xFF, 0xFE) || Bytes.startsWith(start, 0xFE, 0xFF)) {
            charset = StandardCharsets.UTF_16;
        } else if (given == null && zerosAt(0) != zerosAt(1)) {
            charset = zerosAt(0) ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        // A pipe pauses after a line-feed byte. In an encoding such as UTF-16 that byte may be half of a character, so
        // pausing is turned off.
        if (charset != null
                && !charset.decode(ByteBuffer.wrap(new byte[] {'\n'}))
                        .toString()
                        .equals("\n")) {
            stopPausing();
        }
        stream = charset == null ? stream : new Utf8Stream(stream, charset);
    }

    /** Returns whether every other byte is mostly zero, as in UTF-16 without a byte-order mark. */
    private boolean zerosAt(int parity) {
        int zeros = 0;
        for (int i = parity; i < start.length; i += 2) {
            zeros += start[i] == 0 ? 1 : 0;
        }
        return 4 * zeros > start.length;
    }

    InputStream bytes() {
        return stream;
    }

    /**
     * Opens a file that holds exactly {@link #bytes}. For a pipe or packed data that is a copy, which is then removed.
     */
    <T> T withFile(String suffix, IOFunction<Path, T> opener) throws IOException {
        if (!packed
                && regular != null
                && regular.getFileSystem().equals(Path.of("").getFileSystem())) {
            return opener.apply(regular);
        }
        Path copy = Files.createTempFile("multisplit", suffix);
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                if (IOUtils.copyLarge(stream, out, 0, TableLimits.COPY_BYTES + 1, new byte[1 << 16])
                        > TableLimits.COPY_BYTES) {
                    throw new InputException(name + " has more than " + (TableLimits.COPY_BYTES >> 30)
                            + " GB, which is the limit for this format in a pipe or gzip; name a plain file");
                }
            }
            return opener.apply(copy);
        } finally {
            // Only Windows cannot delete an open file.
            if (!copy.toFile().delete()) {
                copy.toFile().deleteOnExit();
            }
        }
    }

    String name() {
        return name;
    }

    OptionalDouble progress() {
        return size > 0 ? OptionalDouble.of(Math.min(1, (double) raw.count / size)) : OptionalDouble.empty();
    }

    static InputException failure(String name, IOException e) {
        if (e instanceof CharacterCodingException) {
            return Unreadable.of(
                    name,
                    "it is cut short, or not in the encoding given or marked; name the right one with "
                            + Setting.ENCODING,
                    e);
        }
        if (e instanceof EOFException || e instanceof ZipException) {
            return Unreadable.of(name, "the packed data is cut short or damaged; copy or export the file again", e);
        }
        return Unreadable.of(name, e);
    }

    @Override
    public void close() {
        try {
            stream.close();
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    /** Counts the bytes that are read in blocks, and refuses gzip data that unpacks to more than the limit. */
    private static final class Counter extends FilterInputStream {
        private final @Nullable Counter packed;
        private volatile long count;

        Counter(InputStream in, @Nullable Counter packed) {
            super(in);
            this.packed = packed;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = in.read(buffer, offset, length);
            long total = count + Math.max(0, read);
            count = total;
            if (packed != null
                    && total > TableLimits.GZIP_FREE_BYTES
                    && total / TableLimits.GZIP_RATIO > packed.count) {
                throw new IOException("it unpacks to more than " + (TableLimits.GZIP_FREE_BYTES >> 30) + " GB and "
                        + TableLimits.GZIP_RATIO + " times its size, which is the limit; unpack it first");
            }
            return read;
        }

        /** GZIPInputStream looks for another member only if bytes are available, and a pipe may have none yet. */
        @Override
        public int available() {
            return 1;
        }
    }
}
