package io.multisplit.io.internal.sink;

/**
 * A column of results.
 *
 * @param width its preferred width in the aligned table. With 0, that table leaves it out
 * @param fit what the aligned table may do with it to fit a terminal
 */
public record Heading(String name, Type type, int width, Fit fit) {
    /** How a column helps a wide table to fit. */
    public enum Fit {
        /** It is shown once, as it is. */
        PLAIN,
        /** It identifies the line, so it is repeated in each part of a table that is too wide to be printed in one. */
        KEY,
        /** Long text loses its middle. This suits ids, which mostly differ at one end. */
        CLIPPED,
        /** Long text goes on in the next line. This suits sets of labels, of which none may be hidden. */
        WRAPPED
    }

    /** Returns this column with another way to fit. */
    public Heading fitted(Fit way) {
        return new Heading(name, type, width, way);
    }

    /** What a column holds, in a format that has types. */
    public enum Type {
        WHOLE,
        NUMBER,
        TEXT
    }

    /** Returns a column of whole numbers. */
    public static Heading whole(String name, int width) {
        return new Heading(name, Type.WHOLE, width, Fit.PLAIN);
    }

    /** Returns a column of numbers. */
    public static Heading number(String name, int width) {
        return new Heading(name, Type.NUMBER, width, Fit.PLAIN);
    }

    /** Returns a column of text. */
    public static Heading text(String name, int width) {
        return new Heading(name, Type.TEXT, width, Fit.PLAIN);
    }
}
