package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.InputException;
import java.util.OptionalInt;
import java.util.function.IntToLongFunction;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

class HeapWatchTest {
    private static final long MB = 1 << 20;

    /** Returns the split after which a run of 51 in 1,000 MB is refused, if it is. */
    private static OptionalInt refusedAfter(IntToLongFunction megabytes) {
        int[] done = {0};
        LongSupplier live = () -> MB * megabytes.applyAsLong(done[0]);
        HeapWatch watch = new HeapWatch(1000 * MB, live, live);
        try {
            for (; done[0] <= 51; done[0]++) {
                watch.update(done[0], 51);
            }
            return OptionalInt.empty();
        } catch (InputException e) {
            assertThat(e).hasMessageContainingAll("need about 2600 MB", "-Xmx4g");
            return OptionalInt.of(done[0]);
        }
    }

    @Test
    void modelsThatOutgrowTheHeapAreRefusedEarly() {
        assertThat(refusedAfter(done -> 50 + 50L * done)).hasValue(6);
    }

    @Test
    void largeDataAndPassingPeaksAreNot() {
        assertThat(refusedAfter(done -> 700 + 5L * done)).isEmpty();
        assertThat(refusedAfter(done -> 300 + (done % 4 == 0 ? 400 : 0))).isEmpty();
    }
}
