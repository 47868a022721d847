package io.multisplit.io.internal.sink;

import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One value of a line of results. A long table has millions, so each is one small object. */
public sealed interface Cell {
    /** Returns the value for a format that has types: a {@link Number}, with NaN for none, or a {@link String}. */
    Object value();

    /** Appends the value for a format of text. */
    void appendTo(StringBuilder text, TextStyle style);

    /** Returns the text that {@link #appendTo} appends. */
    default String spelt(TextStyle style) {
        StringBuilder text = new StringBuilder();
        appendTo(text, style);
        return text.toString();
    }

    /** Returns a whole number. */
    static Cell whole(long value) {
        return new Whole(value);
    }

    /**
     * Returns a number. NaN stands for no value. It is formatted at once, so a cell that is reused on many lines is
     * formatted only once.
     */
    static Cell number(double value) {
        return new Real(value, Spelling.number(value), null, RoundingMode.HALF_EVEN);
    }

    /** Returns text. */
    static Cell text(String value) {
        return new Words(value);
    }

    /** Returns a set of labels, which is a JSON array wherever a program may read it. */
    static Cell labels(List<String> set) {
        return new LabelSet(set);
    }

    /** Adds the five cells of a numeric prediction to a line: the point, both bounds, the width and the set. */
    static void addNumbers(Prediction prediction, List<Cell> line) {
        PredictionSet set = prediction.set();
        // Formatting numbers is most of the work, so each bound is formatted once, for both its own column and the
        // column of the set.
        String[] ends = new String[2 * set.intervals().size()];
        for (int i = 0; i < ends.length; i += 2) {
            ends[i] = Spelling.number(set.intervals().get(i / 2).lower());
            ends[i + 1] = Spelling.number(set.intervals().get(i / 2).upper());
        }
        line.add(new Real(prediction.point(), Spelling.number(prediction.point()), prediction, RoundingMode.HALF_EVEN));
        line.add(new Real(set.lower(), set.isEmpty() ? "" : ends[0], prediction, RoundingMode.FLOOR));
        line.add(new Real(set.upper(), set.isEmpty() ? "" : ends[ends.length - 1], prediction, RoundingMode.CEILING));
        line.add(new Real(set.width(), Spelling.number(set.width()), prediction, RoundingMode.HALF_EVEN));
        line.add(new Pieces(ends));
    }

    /** A whole number. */
    record Whole(long number) implements Cell {
        @Override
        public Object value() {
            return number;
        }

        @Override
        public void appendTo(StringBuilder text, TextStyle style) {
            text.append(number);
        }
    }

    /**
     * A number. If it is part of a prediction, the aligned table rounds it to suit the width of that prediction's set.
     */
    record Real(double number, String exact, @Nullable Prediction partOf, RoundingMode mode) implements Cell {
        @Override
        public Object value() {
            return number;
        }

        @Override
        public void appendTo(StringBuilder text, TextStyle style) {
            text.append(
                    switch (style) {
                        case DELIMITED -> exact;
                        case JSON -> Spelling.jsonNumber(exact);
                        case TABLE ->
                            partOf == null
                                    ? Rounding.nearest(number)
                                    : Rounding.suiting(partOf).of(number, mode);
                    });
        }
    }

    /** Text. */
    record Words(String words) implements Cell {
        @Override
        public Object value() {
            return words;
        }

        @Override
        public void appendTo(StringBuilder text, TextStyle style) {
            text.append(Spelling.text(style, words));
        }
    }

    /** A set of labels. */
    record LabelSet(List<String> set) implements Cell {
        @Override
        public Object value() {
            return Spelling.jsonArray(set);
        }

        @Override
        public void appendTo(StringBuilder text, TextStyle style) {
            text.append(
                    switch (style) {
                        case JSON -> Spelling.jsonArray(set);
                        case TABLE -> set.isEmpty() ? "(empty)" : Spelling.terminal(String.join(", ", set));
                        // The guard against spreadsheet formulas may insert a quote after a semicolon, which would
                        // change the label. So semicolons are written as JSON escapes.
                        case DELIMITED ->
                            Spelling.text(style, Spelling.jsonArray(set).replace(";", "\\u003b"));
                    });
        }
    }

    /** A set of numbers, given by the formatted lower and upper end of each of its intervals. */
    @SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
    record Pieces(String[] ends) implements Cell {
        @Override
        public Object value() {
            return ends.length == 0
                    ? "empty"
                    : pairs(new StringBuilder(), false).toString();
        }

        @Override
        public void appendTo(StringBuilder text, TextStyle style) {
            if (style == TextStyle.JSON) {
                pairs(text.append('['), true).append(']');
            } else if (ends.length == 0) {
                text.append("empty");
            } else if (style == TextStyle.DELIMITED) {
                pairs(text.append('"'), false).append('"');
            } else if (ends.length > 2) {
                text.append(ends.length / 2).append(" pieces");
            }
        }

        private StringBuilder pairs(StringBuilder text, boolean isJson) {
            for (int i = 0; i < ends.length; i += 2) {
                text.append(i == 0 ? "[" : isJson ? ",[" : " U [")
                        .append(isJson ? Spelling.jsonNumber(ends[i]) : ends[i])
                        .append(isJson ? "," : ", ")
                        .append(isJson ? Spelling.jsonNumber(ends[i + 1]) : ends[i + 1])
                        .append(']');
            }
            return text;
        }
    }
}
