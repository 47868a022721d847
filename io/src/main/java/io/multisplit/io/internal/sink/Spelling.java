package io.multisplit.io.internal.sink;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.List;
import java.util.regex.Pattern;

/** Formats and escapes numbers and text as each output format needs them. */
public final class Spelling {
    /** The width, in characters, that an aligned table must fit. */
    public static final int TERMINAL_WIDTH = 80;

    private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";
    private static final Pattern SIGNED_NUMBER = Pattern.compile("[-+](\\d++([.,]\\d*+)?|\\.\\d++)([eE][-+]?\\d++)?");

    private Spelling() {}

    /** Returns the shortest text that reads back as the same double: inf if infinite, and nothing for NaN. */
    static String number(double value) {
        if (Double.isFinite(value)) {
            return NumberOutput.toString(value, true);
        } else if (Double.isNaN(value)) {
            return "";
        }
        return value < 0 ? "-inf" : "inf";
    }

    /** Turns the result of {@link #number} into JSON, which has no infinity or NaN. */
    static String jsonNumber(String number) {
        if (number.isEmpty()) {
            return "null";
        }
        return number.endsWith("inf") ? '"' + number + '"' : number;
    }

    /** Returns text as a style needs it. */
    public static String text(TextStyle style, String text) {
        return switch (style) {
            case DELIMITED -> csv(text);
            case JSON -> json(text);
            case TABLE -> terminal(text);
        };
    }

    static String json(String text) {
        StringBuilder json = new StringBuilder("\"");
        JsonStringEncoder.getInstance().quoteAsString(text, json);
        return json.append('"').toString();
    }

    static String jsonArray(List<String> texts) {
        StringBuilder json = new StringBuilder("[");
        for (String text : texts) {
            JsonStringEncoder.getInstance().quoteAsString(text, json.append(json.length() == 1 ? "\"" : ",\""));
            json.append('"');
        }
        return json.append(']').toString();
    }

    /** Returns a CSV cell that no spreadsheet takes for a formula, whichever delimiter it expects. */
    private static String csv(String text) {
        StringBuilder cell = new StringBuilder(text.length() + 2);
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            // A spreadsheet that splits at semicolons or tabs ignores our quoting, and may start a new cell after any
            // of these characters. So a formula is guarded against there too.
            if ((i == 0 || ";\t\r\n".indexOf(text.charAt(i - 1)) >= 0) && startsFormula(text, i)) {
                cell.append('\'');
            }
            quoted |= c == ',' || c == '"' || c == ';' || c < ' ';
            cell.append(c);
            if (c == '"') {
                cell.append(c);
            }
        }
        return quoted ? "\"" + cell + '"' : cell.toString();
    }

    private static boolean startsFormula(String text, int from) {
        int i = from;
        while (i < text.length() && isSkipped(text.charAt(i), from > 0)) {
            i++;
        }
        return i < text.length()
                && FORMULA_STARTS.indexOf(text.charAt(i)) >= 0
                && !(from == 0 && SIGNED_NUMBER.matcher(text).matches());
    }

    private static boolean isSkipped(char c, boolean inside) {
        return inside ? c == ' ' || c == '"' : c <= ' ' || Character.isSpaceChar(c);
    }

    /** Escapes what could move a terminal's cursor, change its state or reorder its text. */
    static String terminal(String text) {
        return terminal(text, false);
    }

    /** The escapes are JSON's, so JSON stays valid. */
    static String terminal(String text, boolean keepLines) {
        StringBuilder shown = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean control = Character.isISOControl(c) && !(keepLines && c == '\n');
            if (control || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069)) {
                shown.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            } else {
                shown.append(c);
            }
        }
        return shown.toString();
    }

    /** Appends a table's cell, padded to a width in terminal columns. */
    static void pad(StringBuilder line, String text, int width, boolean right) {
        String padding = " ".repeat(Math.max(0, width - width(text)));
        line.append(right ? padding : text).append(right ? text : padding);
    }

    /** Returns about how many columns a terminal gives the text. */
    public static int width(String text) {
        int width = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean wide = (c >= 0x2E80 && c < 0xD800) || (c >= 0xFF01 && c <= 0xFF60);
            width += c >= 0x300 && Character.getType(c) == Character.NON_SPACING_MARK ? 0 : (wide ? 2 : 1);
        }
        return width;
    }

    /** Returns the longest start of some text that fits so many columns. */
    static String start(String text, int columns) {
        int end = 0;
        for (int used = 0; end < text.length(); ) {
            int next = text.offsetByCodePoints(end, 1);
            used += width(text.substring(end, next));
            if (used > columns) {
                break;
            }
            end = next;
        }
        return text.substring(0, end);
    }

    /** Shortens text that is wider than {@code columns} by replacing its middle with dots. */
    static String withoutMiddle(String text, int columns) {
        if (width(text) <= columns) {
            return text;
        }
        String start = start(text, (columns - 3) / 2);
        String end = start(new StringBuilder(text).reverse().toString(), columns - 3 - width(start));
        return start + "..." + new StringBuilder(end).reverse();
    }

    /** Shortens text that is wider than {@code columns} by replacing its end with dots. */
    public static String clipped(String text, int columns) {
        String kept = text.substring(0, Math.min(text.length(), columns));
        while (kept.length() < text.length()
                && (width(kept) > columns - 3 || Character.isLowSurrogate(text.charAt(kept.length())))) {
            kept = kept.substring(0, kept.length() - 1);
        }
        return kept.length() < text.length() ? kept + "..." : text;
    }
}
