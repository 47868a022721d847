package io.multisplit.internal.numerics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/**
 * A uniform sample of a stream, in bounded room. It depends on the order of the items alone, and not on how they are
 * batched. Not thread-safe.
 *
 * @param <T> the kind of item
 */
public final class Reservoir<T> {
    private final int capacity;
    private final Seeds random = new Seeds(0);
    private final List<T> items = new ArrayList<>();
    private long seen;

    /** Starts an empty sample. */
    public Reservoir(int capacity) {
        this.capacity = capacity;
    }

    /** Offers the next item, which is only made if it is kept. */
    public void offer(Supplier<T> item) {
        double place = ++seen * random.nextDouble();
        if (items.size() < capacity) {
            items.add(item.get());
        } else if (place < capacity) {
            items.set((int) place, item.get());
        }
    }

    /** Returns the sample so far. */
    public List<T> items() {
        return Collections.unmodifiableList(items);
    }
}
