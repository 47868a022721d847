package io.multisplit.internal.codec;

import io.multisplit.spi.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Arrays and text as bytes, each after its length. Readers allocate as the bytes arrive, so a damaged length ends in
 * an {@link IOException} and not in a full heap.
 */
public final class Binary {
    private static final int CHUNK = 1 << 16;

    private Binary() {}

    /** Reads a count, which must lie from 0 to {@code max}. */
    public static int readCount(DataInput in, int max) throws IOException {
        return checked(in.readInt(), max);
    }

    private static int checked(int count, int max) throws IOException {
        if (count < 0 || count > max) {
            throw new IOException("a count of " + count + " where at most " + max + " is possible");
        }
        return count;
    }

    /** Reads the version byte that starts a saved model, and refuses any but {@code expected}. */
    public static void readVersion(DataInput in, int expected) throws IOException {
        int version = in.readUnsignedByte();
        if (version != expected) {
            throw new IOException("a model in layout " + version + ", where this release knows layout " + expected);
        }
    }

    /** Reads the version byte that starts a saved model, and refuses any but 1 to {@code newest}. */
    public static int readVersionUpTo(DataInput in, int newest) throws IOException {
        int version = in.readUnsignedByte();
        if (version < 1 || version > newest) {
            throw new IOException(
                    "a model in layout " + version + ", where this release knows layouts up to " + newest);
        }
        return version;
    }

    /** Returns a codec that writes a version byte before each value, and refuses to read any other version. */
    public static <T, S extends T> Codec<T> versioned(
            int version, Class<S> type, Codec.Writer<S> writer, Codec.Reader<S> reader) {
        return Codec.of(
                type,
                (value, out) -> {
                    out.writeByte(version);
                    writer.write(value, out);
                },
                in -> {
                    readVersion(in, version);
                    return reader.read(in);
                });
    }

    /** Refuses what was read, unless it is sound. */
    public static void require(boolean sound, String fault) throws IOException {
        if (!sound) {
            throw new IOException(fault);
        }
    }

    /** Writes a list. */
    public static <T> void writeList(DataOutput out, List<T> items, Codec.Writer<T> writer) throws IOException {
        out.writeInt(items.size());
        for (T item : items) {
            writer.write(item, out);
        }
    }

    /** Reads what {@link #writeList} wrote, which must be at most {@code max} items. */
    public static <T> List<T> readList(DataInput in, int max, Codec.Reader<T> reader) throws IOException {
        List<T> items = new ArrayList<>();
        for (int left = readCount(in, max); left > 0; left--) {
            items.add(reader.read(in));
        }
        return List.copyOf(items);
    }

    /** Reads a list of any length. */
    public static <T> List<T> readList(DataInput in, Codec.Reader<T> reader) throws IOException {
        return readList(in, Integer.MAX_VALUE, reader);
    }

    /** Writes bytes. */
    public static void writeBytes(DataOutput out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    /** Reads what {@link #writeBytes} wrote. */
    public static byte[] readBytes(DataInput in) throws IOException {
        return read(in, in.readInt(), 1).array();
    }

    /** Writes text in UTF-8. */
    public static void writeText(DataOutput out, String text) throws IOException {
        writeBytes(out, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Reads what {@link #writeText} wrote. */
    public static String readText(DataInput in) throws IOException {
        return new String(readBytes(in), StandardCharsets.UTF_8);
    }

    /** Writes a list of texts. */
    public static void writeTexts(DataOutput out, List<String> texts) throws IOException {
        writeList(out, texts, (text, to) -> writeText(to, text));
    }

    /** Reads what {@link #writeTexts} wrote, which must be at most {@code max} texts. */
    public static List<String> readTexts(DataInput in, int max) throws IOException {
        return readList(in, max, Binary::readText);
    }

    /** Reads a text that must be the name of one of some constants. */
    public static <E extends Enum<E>> E readName(DataInput in, E[] values) throws IOException {
        String name = readText(in);
        return Arrays.stream(values)
                .filter(value -> value.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IOException("it has the unknown word '" + name + "'"));
    }

    /** Writes doubles. */
    public static void writeDoubles(DataOutput out, double[] values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(values.length, Double.BYTES));
        bytes.asDoubleBuffer().put(values);
        out.writeInt(values.length);
        out.write(bytes.array());
    }

    /** Reads what {@link #writeDoubles} wrote. */
    public static double[] readDoubles(DataInput in) throws IOException {
        DoubleBuffer buffer = read(in, in.readInt(), Double.BYTES).asDoubleBuffer();
        double[] values = new double[buffer.remaining()];
        buffer.get(values);
        return values;
    }

    /** Writes ints. */
    public static void writeInts(DataOutput out, int[] values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(values.length, Integer.BYTES));
        bytes.asIntBuffer().put(values);
        out.writeInt(values.length);
        out.write(bytes.array());
    }

    /** Reads what {@link #writeInts} wrote. */
    public static int[] readInts(DataInput in) throws IOException {
        return readInts(in, in.readInt());
    }

    /** Like {@link #readInts(DataInput)}, where the count has already been read. */
    public static int[] readInts(DataInput in, int count) throws IOException {
        IntBuffer buffer = read(in, count, Integer.BYTES).asIntBuffer();
        int[] values = new int[buffer.remaining()];
        buffer.get(values);
        return values;
    }

    private static ByteBuffer read(DataInput in, int count, int itemBytes) throws IOException {
        int length = checked(count, (Integer.MAX_VALUE - 8) / itemBytes) * itemBytes;
        byte[] bytes = new byte[0];
        while (bytes.length < length) {
            int filled = bytes.length;
            bytes = Arrays.copyOf(bytes, (int) Math.min(length, Math.max(CHUNK, 4L * filled)));
            in.readFully(bytes, filled, bytes.length - filled);
        }
        return ByteBuffer.wrap(bytes);
    }
}
