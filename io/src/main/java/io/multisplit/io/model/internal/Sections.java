package io.multisplit.io.model.internal;

import io.multisplit.internal.codec.Binary;
import io.multisplit.spi.Codec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The named parts of a model file, each of which may be absent. A new capability adds a section and so leaves the rest
 * of the layout alone. A reader refuses a section that it does not know, since ignoring it could change the sets.
 */
final class Sections {
    private final Map<String, byte[]> byName = new LinkedHashMap<>();

    <T> void put(String name, T value, Codec.Writer<T> writer) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        writer.write(value, new DataOutputStream(bytes));
        byName.put(name, bytes.toByteArray());
    }

    /** Leaves the section out if the list is empty. */
    <T> void putAny(String name, List<T> values, Codec.Writer<List<T>> writer) throws IOException {
        if (!values.isEmpty()) {
            put(name, values, writer);
        }
    }

    /** Reads a section, if it is there, and marks it as known. */
    <T> Optional<T> take(String name, Codec.Reader<T> reader) throws IOException {
        byte[] bytes = byName.remove(name);
        if (bytes == null) {
            return Optional.empty();
        }
        ByteArrayInputStream in = new ByteArrayInputStream(bytes);
        T value = reader.read(new DataInputStream(in));
        if (in.available() > 0) {
            throw new IOException("its section '" + name + "' is too long");
        }
        return Optional.of(value);
    }

    void requireAllTaken() throws IOException {
        if (!byName.isEmpty()) {
            throw new IOException("this release does not know its sections " + byName.keySet());
        }
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(byName.size());
        for (Map.Entry<String, byte[]> section : byName.entrySet()) {
            Binary.writeText(out, section.getKey());
            Binary.writeBytes(out, section.getValue());
        }
    }

    /** Reads what {@link #write} wrote. Format 1 has no sections. */
    static Sections read(DataInput in, int format) throws IOException {
        Sections sections = new Sections();
        for (int left = format == 1 ? 0 : Binary.readCount(in, Integer.MAX_VALUE); left > 0; left--) {
            sections.byName.put(Binary.readText(in), Binary.readBytes(in));
        }
        return sections;
    }
}
