package io.multisplit.cli;

import io.multisplit.data.InputException;
import java.util.function.LongSupplier;

/**
 * Stops a fit early if the memory used by its first splits shows that all of them will not fit in the heap. It may
 * force garbage collections and attributes all growth to the fit, so it is only for a program that has the JVM to
 * itself. Not thread-safe.
 */
final class HeapWatch {
    /** Below this share of the heap, garbage included, there is no need to look closer. */
    private static final double WORTH_A_LOOK = 0.15;

    /**
     * The estimate must exceed the heap by this factor, because splits that are still being fitted make each
     * measurement rough.
     */
    private static final double MARGIN = 1.2;

    private final long heap;
    private final LongSupplier used;
    private final LongSupplier live;
    private int lastDone;
    private long lastLive;
    private double lastGrowth = Double.NaN;

    /** Watches this JVM. */
    HeapWatch() {
        this(Runtime.getRuntime().maxMemory(), HeapWatch::used, () -> {
            System.gc();
            return used();
        });
    }

    /** Takes the heap's size, the bytes in use, and the bytes still in use after a garbage collection. */
    HeapWatch(long heap, LongSupplier used, LongSupplier live) {
        this.heap = heap;
        this.used = used;
        this.live = live;
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    /**
     * Is called after each split. It estimates the need from the smaller growth per split of the last two measured
     * intervals, so that a single spike does not stop the fit.
     */
    void update(int done, int total) {
        if (done == total || done < Math.max(2, lastDone + Math.max(2, lastDone / 2))) {
            return;
        }
        long now = used.getAsLong();
        if (now < WORTH_A_LOOK * heap || (double) now / done * total < heap) {
            return;
        }
        now = live.getAsLong();
        double growth = lastDone == 0 ? Double.NaN : (double) (now - lastLive) / (done - lastDone);
        double needed = now + Math.min(growth, lastGrowth) * (total - done);
        if (needed > MARGIN * heap) {
            throw new InputException("the first " + done + " of " + total + " splits show that all need about "
                    + ((long) needed >> 20) + " MB, but the heap has " + (heap >> 20)
                    + " MB; use fewer splits or smaller models, or give Java more, as in JAVA_OPTS=-Xmx"
                    + (1 + ((long) (1.5 * needed) >> 30)) + "g");
        }
        lastDone = done;
        lastLive = now;
        lastGrowth = growth;
    }
}
