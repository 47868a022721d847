package io.multisplit.data;

/** Numbers of things in this package's messages. The package of messages depends on this one, so it cannot help. */
final class Counts {
    private Counts() {}

    /** Returns, for example, "1 row" or "2 rows". */
    static String of(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
