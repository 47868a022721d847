package io.multisplit.trees.internal;

import io.multisplit.internal.codec.Binary;
import io.multisplit.spi.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The pieces of saved models, read with suspicion. */
public final class Saved {
    private Saved() {}

    public static void require(boolean sound, String what) throws IOException {
        if (!sound) {
            throw new IOException("a quantile model with damaged " + what);
        }
    }

    public static double[] readFinite(DataInput in, String what) throws IOException {
        double[] values = Binary.readDoubles(in);
        require(Arrays.stream(values).allMatch(Double::isFinite), what);
        return values;
    }

    public static double[] readIncreasing(DataInput in, String what) throws IOException {
        double[] values = readFinite(in, what);
        for (int i = 1; i < values.length; i++) {
            require(values[i - 1] < values[i], what);
        }
        return values;
    }

    public static <T> void writeList(DataOutput out, List<T> items, Codec.Writer<T> writer) throws IOException {
        out.writeInt(items.size());
        for (T item : items) {
            writer.write(item, out);
        }
    }

    /** The list grows as its items arrive, so a damaged count runs into the end of the bytes and not of the heap. */
    public static <T> List<T> readList(DataInput in, Codec.Reader<T> reader) throws IOException {
        int count = Binary.readCount(in, Integer.MAX_VALUE);
        List<T> items = new ArrayList<>();
        while (items.size() < count) {
            items.add(reader.read(in));
        }
        return List.copyOf(items);
    }
}
