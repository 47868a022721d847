package io.multisplit.io.internal;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Numbers and text as each output format needs them. */
public final class Spelling {
    /** The columns that tables, help and messages fit. */
    public static final int TERMINAL_WIDTH = 80;

    private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";
    private static final Pattern SIGNED_NUMBER = Pattern.compile("[-+](\\d++([.,]\\d*+)?|\\.\\d++)([eE][-+]?\\d++)?");

    /** A flag stays on one line with its value, even a quoted one, so that advice can be pasted. */
    private static final Pattern WORD = Pattern.compile(" (--[a-z-]++[ =](?:'[^']*+'|[^ ])++|[^ ]*+)");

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

    static String text(OutputFormat format, String text) {
        return switch (format) {
            case CSV, TSV -> csv(text);
            case JSONL, JSON -> json(text);
            case TABLE -> terminal(text);
            case PARQUET, XLSX -> text;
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
            // A spreadsheet that splits at semicolons or tabs sees no quote here, and may start a cell after one.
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
    static int width(String text) {
        int width = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean wide = (c >= 0x2E80 && c < 0xD800) || (c >= 0xFF01 && c <= 0xFF60);
            width += c >= 0x300 && Character.getType(c) == Character.NON_SPACING_MARK ? 0 : (wide ? 2 : 1);
        }
        return width;
    }

    /** Breaks each line at spaces to fit a terminal, and indents what it has moved down. */
    public static String wrapped(String text, int indent) {
        return text.lines()
                .map(line -> wrappedLine(line, indent))
                .collect(Collectors.joining("\n", "", text.endsWith("\n") ? "\n" : ""));
    }

    private static String wrappedLine(String line, int indent) {
        StringBuilder out = new StringBuilder();
        int used = -1;
        for (String word :
                WORD.matcher(" " + line).results().map(found -> found.group(1)).toList()) {
            if (used > indent && !word.isEmpty() && used + 1 + width(word) >= TERMINAL_WIDTH) {
                out.append('\n').append(" ".repeat(indent));
                used = indent;
            } else if (used++ >= 0) {
                out.append(' ');
            }
            out.append(word);
            used += width(word);
        }
        return out.toString();
    }

    /** Breaks flags to fit a terminal so that a shell still reads them: before a flag, or between bracketed parts. */
    public static String continued(String flags) {
        StringBuilder out = new StringBuilder();
        for (String piece : flags.split("(?= --)|(?<=\\])(?=\\[)", -1)) {
            if (!out.isEmpty() && width(out.substring(out.lastIndexOf("\n") + 1) + piece + " \\") >= TERMINAL_WIDTH) {
                out.append(piece.startsWith("[") ? "\n  " : " \\\n ");
            }
            out.append(piece);
        }
        return out.toString();
    }

    /** Cuts text that would take more columns than so many. */
    static String clipped(String text, int columns) {
        String kept = text.substring(0, Math.min(text.length(), columns));
        while (kept.length() < text.length()
                && (width(kept) > columns - 3 || Character.isLowSurrogate(text.charAt(kept.length())))) {
            kept = kept.substring(0, kept.length() - 1);
        }
        return kept.length() < text.length() ? kept + "..." : text;
    }

    /** Returns a word as a shell must be given it. */
    public static String shellWord(String word) {
        return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
