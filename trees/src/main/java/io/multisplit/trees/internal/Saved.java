package io.multisplit.trees.internal;

import io.multisplit.internal.codec.Binary;
import java.io.DataInput;
import java.io.IOException;
import java.util.Arrays;

/** The pieces of saved models, read with suspicion. */
public final class Saved {
    private Saved() {}

    public static void require(boolean sound, String what) throws IOException {
        if (!sound) {
            throw new IOException("a model with damaged " + what);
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
}
