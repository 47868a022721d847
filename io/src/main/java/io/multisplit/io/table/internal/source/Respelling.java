package io.multisplit.io.table.internal.source;

import java.util.function.Supplier;

/**
 * Chooses between two ways to turn a stored value into text. Schemas before layout 5 learnt a cruder one, in which the
 * float 0.1 is 0.10000000149011612, and their test files must match it. Only the thread that reads a file may use this.
 */
public final class Respelling {
    private final boolean on;
    private boolean used;

    public Respelling(boolean on) {
        this.on = on;
    }

    public String choose(Supplier<String> crude, String right) {
        used = used || (on && !crude.get().equals(right));
        return on ? right : crude.get();
    }

    /** Returns whether the choice has made a difference, so that a schema must record it. */
    public boolean wasUsed() {
        return used;
    }
}
