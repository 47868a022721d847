package io.multisplit.io.table.internal.source;

import java.util.function.Supplier;

/**
 * Chooses between two ways to turn a value from Parquet or a workbook into text. The accurate way writes the float 0.1
 * as 0.1, and the crude way as 0.10000000149011612. Schemas saved before layout 5 hold labels in the crude form, so
 * their test files must be read that way to match. Only the thread that reads a file may use this.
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
