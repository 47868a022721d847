package io.multisplit.io.table.internal.cell;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/** A file's decimal mark, and how numbers are spelled with it. */
public enum Decimal {
    POINT,
    COMMA,
    /** Reads only the numbers that have one reading. */
    UNKNOWN;

    private static final int MAX_LENGTH = 2000;
    private static final String SPACERS = " '\u00A0\u2009\u202F\u2019";

    /** Returns the value of trimmed text, or NaN if it is no number. A number too large is infinite. */
    public double parse(String text) {
        if (this != UNKNOWN) {
            return this == POINT ? parse(text, '.', ',') : parse(text, ',', '.');
        }
        double point = POINT.parse(text);
        double comma = COMMA.parse(text);
        if (Double.isNaN(point)) {
            return comma;
        }
        return Double.isNaN(comma) || point == comma ? point : Double.NaN;
    }

    /** Returns whether the text is a number with either mark. */
    public static boolean isNumber(String text) {
        return !Double.isNaN(POINT.parse(text)) || !Double.isNaN(COMMA.parse(text));
    }

    private static double parse(String text, char mark, char thousands) {
        int length = text.length();
        if (length == 0 || length > MAX_LENGTH) {
            return Double.NaN;
        }
        char first = at(text, 0);
        if (!Text.isDigit(first) && first != '-' && first != '+' && first != mark) {
            return Double.NaN;
        }
        StringBuilder plain = new StringBuilder(length);
        int i = whole(text, sign(text, 0, plain), thousands, plain);
        if (i < 0) {
            return Double.NaN;
        }
        boolean anyDigit = i > 0 && Text.isDigit(at(text, i - 1));
        if (at(text, i) == mark) {
            anyDigit |= Text.isDigit(at(text, i + 1));
            i = digits(text, i + 1, plain.append('.'));
        }
        if (at(text, i) == 'e' || at(text, i) == 'E') {
            i = sign(text, i + 1, plain.append('e'));
            anyDigit &= Text.isDigit(at(text, i));
            i = digits(text, i, plain);
        }
        return anyDigit && i == length ? JavaDoubleParser.parseDouble(plain) : Double.NaN;
    }

    /** Reads the digits before the mark, grouped as in 1,234,567 or India's 12,34,567. Returns -1 if misgrouped. */
    private static int whole(String text, int start, char thousands, StringBuilder plain) {
        int i = digits(text, start, plain);
        char separator = at(text, i);
        if (separator != thousands && SPACERS.indexOf(separator) < 0) {
            return i;
        }
        int lead = i - start;
        boolean western = lead >= 1 && lead <= 3 && at(text, start) != '0';
        boolean indian = western && lead <= 2 && separator == ',';
        while (at(text, i) == separator) {
            int end = digits(text, i + 1, plain);
            western &= end - i - 1 == 3;
            indian &= end - i - 1 == (at(text, end) == separator ? 2 : 3);
            i = end;
        }
        return western || indian ? i : -1;
    }

    private static int sign(String text, int i, StringBuilder plain) {
        char c = at(text, i);
        if (c != '-' && c != '+') {
            return i;
        }
        plain.append(c);
        return i + 1;
    }

    private static int digits(String text, int from, StringBuilder plain) {
        int i = from;
        while (Text.isDigit(at(text, i))) {
            plain.append(at(text, i++));
        }
        return i;
    }

    /** Returns 0 past the end, and ASCII for the typographic minus and for full-width forms. */
    private static char at(String text, int i) {
        char c = i < text.length() ? text.charAt(i) : 0;
        if (c >= 0xFF01 && c <= 0xFF5E) {
            return (char) (c - 0xFEE0);
        }
        return c == 0x2212 ? '-' : c;
    }
}
