package io.multisplit.monitor;

import io.multisplit.internal.codec.Binary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;

/** The latest outcomes of all rows, or of one group: whether each was covered, and the size of its set. */
final class OutcomeWindow {
    private final int length;
    private final BitSet covered = new BitSet();

    /** A ring buffer. It starts small and grows as it fills, because most groups have few outcomes. */
    private double[] sizes = new double[1];

    private int oldest;
    private int kept;
    private long total;

    OutcomeWindow(int length) {
        this.length = length;
    }

    void add(boolean isCovered, double size) {
        int place = place(kept);
        if (place == sizes.length) {
            sizes = Arrays.copyOf(sizes, (int) Math.min(length, 2L * place));
        }
        sizes[place] = size;
        covered.set(place, isCovered);
        if (kept < length) {
            kept++;
        } else {
            oldest = place(1);
        }
        total++;
    }

    private int place(int afterOldest) {
        return (oldest + afterOldest) % length;
    }

    long total() {
        return total;
    }

    /**
     * Sums from the oldest outcome on. Rounding then does not depend on where the ring starts, which changes on
     * resuming.
     */
    MonitorStatus.Recent figures() {
        double sum = 0;
        for (int i = 0; i < kept; i++) {
            sum += sizes[place(i)];
        }
        return new MonitorStatus.Recent(total, kept, (double) covered.cardinality() / kept, sum / kept);
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(kept);
        for (int i = 0; i < kept; i++) {
            out.writeBoolean(covered.get(place(i)));
            out.writeDouble(sizes[place(i)]);
        }
        out.writeLong(total);
    }

    /** Fills an empty window, and returns it. */
    OutcomeWindow read(DataInput in) throws IOException {
        for (int left = Binary.readCount(in, Integer.MAX_VALUE); left > 0; left--) {
            add(in.readBoolean(), in.readDouble());
        }
        total = in.readLong();
        return this;
    }
}
