package io.multisplit.quantile.internal;

/** Sends some binned rows down one tree after another. Not thread-safe. */
final class Router {
    private final byte[][] codes;
    private final int[] leaves;
    private final int[] scratch;

    Router(byte[][] codes, int size) {
        this.codes = codes;
        leaves = new int[size];
        scratch = new int[size];
    }

    /** Returns each row's leaf, in an array that lasts until the next call. */
    int[] leaves(Tree tree) {
        tree.route(codes, leaves, scratch);
        return leaves;
    }
}
