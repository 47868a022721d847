package io.multisplit;

/** Hears how far some long work has come. It is called by one thread at a time, though not always the same one. */
@FunctionalInterface
public interface Progress {
    /** Ignores all updates. */
    Progress NONE = (done, total) -> {};

    /** Says that {@code done} of {@code total} steps are finished. */
    void update(int done, int total);
}
