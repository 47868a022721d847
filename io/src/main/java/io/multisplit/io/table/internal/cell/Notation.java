package io.multisplit.io.table.internal.cell;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;

/** What the trimmed text of a cell means in one file: nothing, a number or a label. Immutable. */
public final class Notation {
    /** Whole numbers below this are exact as doubles. */
    public static final double EXACT = 0x1p53;

    private static final Set<String> MISSING =
            Set.of("", "na", "nan", "-nan", "?", "null", "#n/a", "n/a", "<na>", "nat", "\\n");

    private static final int LONGEST_MISSING = 4;

    /**
     * Words that look like missing values but, with this capitalisation, are not: the symbol of sodium and two first
     * names.
     */
    private static final Set<String> NAMES = Set.of("Na", "Nan", "Nat");

    /**
     * Words that people write for a missing value in a column of numbers. In a column of labels, they are ordinary
     * labels.
     */
    private static final Set<String> MARKS = Set.of(
            "unknown", "unk", "none", "missing", "nil", "nd", "n.d.", "n.a.", "n.a", "no data", "not available", "'-");

    /** The usual missing values, and no known decimal mark. */
    public static final Notation PLAIN = new Notation(Decimal.UNKNOWN, List.of());

    private final Decimal decimal;
    private final boolean commaLikely;
    private final List<String> extra;
    private final Set<String> missingWords = new HashSet<>();
    private final double[] missingNumbers;
    private final Set<String> literal;
    private final boolean keepsWords;

    public Notation(Decimal decimal, List<String> extra) {
        this(decimal, extra, false, Set.of(), false);
    }

    /**
     * Describes a file.
     *
     * @param extra the user's words for a missing value, which win over all else
     * @param commaLikely whether the comma in 1,234 is more likely a decimal mark than a thousands separator, as in a
     *     file with semicolons
     * @param literal texts to take as labels exactly as written, even if they look like a missing value (NA) or equal
     *     another label as a number (1.10)
     * @param keepsWords whether every word that looks like a missing value is taken as written, as in a format that has
     *     real nulls
     */
    public Notation(Decimal decimal, List<String> extra, boolean commaLikely, Set<String> literal, boolean keepsWords) {
        this.literal = literal;
        this.keepsWords = keepsWords;
        this.commaLikely = commaLikely;
        this.decimal = decimal;
        this.extra = extra;
        double[] numbers = new double[extra.size()];
        int count = 0;
        for (String word : extra) {
            String text = Text.trim(word);
            missingWords.add(text.toLowerCase(Locale.ROOT));
            // A number that the user gives as a missing value has a decimal point, whatever the file uses, unless it
            // holds a comma.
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
        return decimal == Decimal.POINT ? this : new Notation(Decimal.POINT, extra, false, literal, keepsWords);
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
        return text.isEmpty()
                || isGivenAsMissing(text)
                || (looksMissing(text) && !keepsWords && !literal.contains(text));
    }

    /** Returns whether the user said that this text means a missing value. */
    public boolean isGivenAsMissing(String text) {
        return !extra.isEmpty()
                && ((missingWords.contains(text.toLowerCase(Locale.ROOT))
                                && (!NAMES.contains(text) || extra.contains(text)))
                        || (missingNumbers.length > 0 && isMissing(decimal.parse(text))));
    }

    /**
     * Returns whether text is one of the usual words for a missing value, such as NA. In a column of numbers it then
     * always counts as missing; in a column of labels it may be a label.
     */
    public static boolean looksMissing(String text) {
        return text.length() <= LONGEST_MISSING
                && MISSING.contains(text.toLowerCase(Locale.ROOT))
                && !NAMES.contains(text);
    }

    /** Returns the texts that were named as labels. */
    public Set<String> literal() {
        return literal;
    }

    /**
     * Returns whether text that is no number stands for the lack of one: a dash, a spreadsheet's error, or the like.
     */
    public boolean isMark(String text) {
        return text.chars().noneMatch(Character::isLetterOrDigit)
                || looksMissing(text)
                || MARKS.contains(text.toLowerCase(Locale.ROOT))
                || (text.startsWith("#") && (text.endsWith("!") || text.endsWith("?")));
    }

    /**
     * Returns whether text that is not a number has a meaning, that is, whether it is neither missing nor a
     * {@linkplain #isMark mark} such as a dash.
     */
    public boolean isWord(String text) {
        return !isMissing(text) && !isMark(text);
    }

    /** Returns the likeliest value of a number that the file's decimal mark does not settle, or NaN for other text. */
    public double guess(String text) {
        double point = Decimal.POINT.parse(text);
        double comma = Decimal.COMMA.parse(text);
        return Double.isNaN(point) || (commaLikely && text.contains(",") && !Double.isNaN(comma)) ? comma : point;
    }

    /** Returns a finite number, or NaN for a missing value. Refuses all else. */
    public double number(String text) {
        if (isMissing(text) || looksMissing(text)) {
            return Double.NaN;
        }
        double number = decimal.parse(text);
        if (Double.isFinite(number)) {
            return number;
        }
        throw InputException.of(fault(Text.quote(text), text));
    }

    /**
     * Explains why some text cannot be read as a number. The message starts with {@code subject}, which names that
     * text.
     */
    public Diagnostic fault(String subject, String text) {
        BiFunction<String, String, Diagnostic> fault =
                (finding, remedy) -> Diagnostic.warning("unreadable-cells", subject + finding, remedy);
        if (isInfinite(text)) {
            return fault.apply(
                    " is not finite", "correct it, or have it imputed with " + Text.advice(Setting.MISSING, text));
        }
        if (!Decimal.isNumber(text)) {
            return fault.apply(
                    " is not a number",
                    "write it like -1234.5, or if it means a missing value, add " + Text.advice(Setting.MISSING, text));
        }
        if (decimal == Decimal.UNKNOWN) {
            return fault.apply(
                    " may have decimals or a thousands separator",
                    "give the decimal mark with " + Setting.DECIMAL.to('.') + " or " + Setting.DECIMAL.to(','));
        }
        return fault.apply(
                " is not a number in a file with a decimal " + (decimal == Decimal.POINT ? "point" : "comma"),
                "use one decimal mark throughout, and name it with " + Setting.DECIMAL);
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
        } else if (literal.contains(text)) {
            return text;
        }
        double number = decimal.parse(text);
        if (Math.abs(number) < EXACT) {
            return label(number);
        }
        if (Double.isFinite(number)) {
            // A long numeric id keeps its text, since two of them may differ only in digits that a double would lose.
            return text.endsWith(".0") || text.endsWith(",0") ? text.substring(0, text.length() - 2) : text;
        }
        return isBoolean(text) ? text.toLowerCase(Locale.ROOT) : Text.normal(text);
    }

    public static String label(double number) {
        // Double.toString gives different digits in different Java releases, while a saved label must match in all of
        // them.
        return number == Math.rint(number) && Math.abs(number) < EXACT
                ? Long.toString((long) number)
                : NumberOutput.toString(number, true);
    }

    /** Returns the number that a float's shortest decimal stands for: 0.1, where a cast gives 0.10000000149011612. */
    public static double widen(float number) {
        return Double.parseDouble(NumberOutput.toString(number, true));
    }

    public static boolean isBoolean(String text) {
        return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
    }
}
