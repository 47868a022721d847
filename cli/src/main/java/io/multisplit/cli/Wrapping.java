package io.multisplit.cli;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jline.utils.WCWidth;

/** Breaks text to fit a terminal. */
final class Wrapping {
    static final int WIDTH = 80;

    /** A flag stays on one line with its value, even a quoted one, so that advice can be pasted. */
    private static final Pattern WORD = Pattern.compile(" (--[a-z-]++[ =](?:'[^']*+'|[^ ])++|[^ ]*+)");

    private Wrapping() {}

    /** Breaks each line at spaces, and indents what it has moved down. */
    static String lines(String text, int indent) {
        return text.lines()
                .map(line -> line(line, indent))
                .collect(Collectors.joining("\n", "", text.endsWith("\n") ? "\n" : ""));
    }

    private static String line(String line, int indent) {
        StringBuilder out = new StringBuilder();
        int used = -1;
        for (String word :
                WORD.matcher(" " + line).results().map(found -> found.group(1)).toList()) {
            if (used > indent && !word.isEmpty() && used + 1 + width(word) >= WIDTH) {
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

    /**
     * Wraps a line of flags so that it can still be pasted into a shell. It breaks before a flag, or between the
     * bracketed parts of a value.
     */
    static String flags(String flags) {
        StringBuilder out = new StringBuilder();
        for (String piece : flags.split("(?= --)|(?<=\\])(?=\\[)", -1)) {
            if (!out.isEmpty() && width(out.substring(out.lastIndexOf("\n") + 1) + piece + " \\") >= WIDTH) {
                out.append(piece.startsWith("[") ? "\n  " : " \\\n ");
            }
            out.append(piece);
        }
        return out.toString();
    }

    private static int width(String text) {
        return text.codePoints().map(WCWidth::wcwidth).sum();
    }
}
