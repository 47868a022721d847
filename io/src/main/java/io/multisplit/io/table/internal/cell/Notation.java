package io.multisplit.io.table.internal.cell;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.multisplit.data.InputException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What the trimmed text of a cell means in one file: nothing, a number or a label. Immutable. */
public final class Notation {
    /** Whole numbers below this are exact as doubles. */
    public static final double EXACT = 0x1p53;

    private static final List<String> MISSING =
            List.of("", "na", "nan", "-nan", "?", "null", "#n/a", "n/a", "<na>", "nat", "\\n");

    /** Sodium and two first names, which no program writes for a missing value. */
    private static final Set<String> NAMES = Set.of("Na", "Nan", "Nat");

    private final Decimal decimal;
    private final List<String> extra;
    private final Set<String> missingWords = new HashSet<>(MISSING);
    private final double[] missingNumbers;

    public Notation(Decimal decimal, List<String> extra) {
        this.decimal = decimal;
        this.extra = extra;
        double[] numbers = new double[extra.size()];
        int count = 0;
        for (String word : extra) {
            String text = Text.trim(word);
            missingWords.add(text.toLowerCase(Locale.ROOT));
            // A flag's number is plain, whatever the file's mark.
            double number = (text.indexOf(',') < 0 ? Decimal.POINT : decimal).parse(text);
            if (!Double.isNaN(number)) {
                numbers[count++] = number;
            }
        }
        missingNumbers = Arrays.copyOf(numbers, count);
    }

    public Decimal decimal() {
        return decimal;
    }

    /** Returns the notation of values that were numbers before they were text, as in a workbook. */
    public Notation typed() {
        return decimal == Decimal.POINT ? this : new Notation(Decimal.POINT, extra);
    }

    public boolean isMissing(double number) {
        for (double missing : missingNumbers) {
            if (missing == number) {
                return true;
            }
        }
        return false;
    }

    public boolean isMissing(String text) {
        return (missingWords.contains(text.toLowerCase(Locale.ROOT)) && (!NAMES.contains(text) || extra.contains(text)))
                || (missingNumbers.length > 0 && isMissing(decimal.parse(text)));
    }

    /** Returns a finite number, or NaN for a missing value. Refuses all else. */
    public double number(String text) {
        if (isMissing(text)) {
            return Double.NaN;
        }
        double number = decimal.parse(text);
        if (Double.isFinite(number)) {
            return number;
        }
        throw new InputException(Text.quote(text) + fault(text));
    }

    private String fault(String text) {
        if (isInfinite(text)) {
            return " is not finite; correct it, or have it imputed with --missing " + Text.quote(text);
        }
        if (!Decimal.isNumber(text)) {
            return text.chars().anyMatch(Text::isDigit) && !text.startsWith("#")
                    ? " is not a number; write it like -1234.5, with no unit, currency, brackets or words"
                    : " is not a number; correct it, or if it means a missing value, add --missing " + Text.quote(text);
        }
        if (decimal == Decimal.UNKNOWN) {
            return " may have decimals or a thousands separator; give the decimal mark with --decimal . or --decimal ,";
        }
        return " is not a number in a file with a decimal " + (decimal == Decimal.POINT ? "point" : "comma")
                + "; use one decimal mark throughout, and name it with --decimal";
    }

    public boolean isInfinite(String text) {
        String word = text.startsWith("-") || text.startsWith("+") ? text.substring(1) : text;
        return word.equalsIgnoreCase("inf")
                || word.equalsIgnoreCase("infinity")
                || word.equals("\u221E")
                || Double.isInfinite(decimal.parse(text));
    }

    /** Returns one spelling for each value, so that 1 and 1.0 are equal. A missing value is the empty string. */
    public String label(String text) {
        if (isMissing(text)) {
            return "";
        }
        double number = decimal.parse(text);
        if (Math.abs(number) < EXACT) {
            return label(number);
        }
        if (Double.isFinite(number)) {
            // Long keys differ in digits that a double drops.
            return text.endsWith(".0") || text.endsWith(",0") ? text.substring(0, text.length() - 2) : text;
        }
        return isBoolean(text) ? text.toLowerCase(Locale.ROOT) : Text.normal(text);
    }

    public static String label(double number) {
        // Double.toString differs between Java releases, and labels are saved.
        return number == Math.rint(number) && Math.abs(number) < EXACT
                ? Long.toString((long) number)
                : NumberOutput.toString(number, true);
    }

    public static boolean isBoolean(String text) {
        return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
    }
}
