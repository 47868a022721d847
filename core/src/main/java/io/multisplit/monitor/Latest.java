package io.multisplit.monitor;

import io.multisplit.internal.codec.Binary;
import io.multisplit.spi.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A map that keeps only the entries that were put last. Whatever a monitor remembers by name is in one of these, which
 * bounds its memory.
 *
 * @param <V> what is kept under a name
 */
final class Latest<V> {
    private final Map<String, V> entries = new LinkedHashMap<>();
    private final int capacity;
    private long dropped;

    Latest(int capacity) {
        this.capacity = capacity;
    }

    @Nullable
    V get(String name) {
        return entries.get(name);
    }

    /** Makes an entry the newest, and returns whether its name is new. */
    boolean put(String name, V value) {
        boolean isNew = entries.remove(name) == null;
        entries.put(name, value);
        if (entries.size() > capacity) {
            entries.remove(entries.keySet().iterator().next());
            dropped++;
        }
        return isNew;
    }

    void remove(String name) {
        entries.remove(name);
    }

    /** Returns the entries, oldest first. */
    Map<String, V> entries() {
        return Collections.unmodifiableMap(entries);
    }

    /** Returns how many old entries were dropped to make room for new ones. */
    long dropped() {
        return dropped;
    }

    void write(DataOutput out, Codec.Writer<V> values) throws IOException {
        out.writeLong(dropped);
        out.writeInt(entries.size());
        for (Map.Entry<String, V> entry : entries.entrySet()) {
            Binary.writeText(out, entry.getKey());
            values.write(entry.getValue(), out);
        }
    }

    void read(DataInput in, Codec.Reader<V> values) throws IOException {
        dropped = in.readLong();
        for (int left = Binary.readCount(in, Integer.MAX_VALUE); left > 0; left--) {
            put(Binary.readText(in), values.read(in));
        }
    }
}
