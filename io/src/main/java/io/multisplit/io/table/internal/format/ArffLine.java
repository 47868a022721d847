package io.multisplit.io.table.internal.format;

/** Cuts a line of ARFF into words. Blanks and commas separate them, either quote protects them, and % ends the line. */
final class ArffLine {
    private final String text;
    private int at;

    ArffLine(String text) {
        this.text = text;
    }

    /** Moves to the next word or brace, and returns whether there is one. */
    boolean hasNext() {
        while (at < text.length() && (text.charAt(at) <= ' ' || text.charAt(at) == ',')) {
            at++;
        }
        return at < text.length() && text.charAt(at) != '%';
    }

    /** Moves past a brace, if it is next. */
    boolean skip(char brace) {
        boolean found = hasNext() && text.charAt(at) == brace;
        at += found ? 1 : 0;
        return found;
    }

    /**
     * Returns the next word.
     *
     * @throws IllegalArgumentException with the problem, if there is none
     */
    String next() {
        if (!hasNext()) {
            throw new IllegalArgumentException("the line ends too soon; complete it");
        }
        char first = text.charAt(at);
        if (first == '{' || first == '}') {
            throw new IllegalArgumentException("a brace is out of place; remove it, as rows cannot have weights");
        } else if (first == '\'' || first == '"') {
            return quoted(first);
        }
        int start = at;
        while (at < text.length() && text.charAt(at) > ' ' && ",{}%".indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return text.substring(start, at);
    }

    /**
     * Returns the next word of a row, or the empty string for a question mark without quotes, which is a missing value.
     */
    String nextValue() {
        String word = next();
        return word.equals("?") && text.charAt(at - 1) == '?' ? "" : word;
    }

    private String quoted(char quote) {
        StringBuilder word = new StringBuilder();
        for (at++; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == quote) {
                at++;
                return word.toString();
            } else if (c == '\\' && at + 1 < text.length()) {
                c = text.charAt(++at);
                int control = "nrt".indexOf(c);
                c = control < 0 ? c : "\n\r\t".charAt(control);
            }
            word.append(c);
        }
        throw new IllegalArgumentException("a quote is never closed; close it, or check whether the file is cut short");
    }
}
