package io.multisplit.io.internal.sink;

/**
 * A column of results.
 *
 * @param width its width in a table for people, which leaves out one of width 0. Blocks of lines are laid out apart, so
 *     this is a width that suits most values
 */
public record Heading(String name, Type type, int width) {
    /** What a column holds, in a format that has types. */
    public enum Type {
        WHOLE,
        NUMBER,
        TEXT
    }

    /** Returns a column of whole numbers. */
    public static Heading whole(String name, int width) {
        return new Heading(name, Type.WHOLE, width);
    }

    /** Returns a column of numbers. */
    public static Heading number(String name, int width) {
        return new Heading(name, Type.NUMBER, width);
    }

    /** Returns a column of text. */
    public static Heading text(String name, int width) {
        return new Heading(name, Type.TEXT, width);
    }
}
