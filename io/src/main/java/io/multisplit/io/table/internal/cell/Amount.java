package io.multisplit.io.table.internal.cell;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number with something around it: {@code $1,200}, {@code 12.5%}, {@code 3 kg}, {@code <5} or {@code (40)}.
 *
 * @param digits the number itself, without a sign
 * @param unit the currency, per cent sign or unit; empty if there is none
 * @param isGuess whether the cell does not state its value: it is a bound, or its sign is implied
 */
public record Amount(String digits, boolean negative, String unit, boolean isGuess) {
    private static final int MAX_LENGTH = 40;

    /** Returns the parts of trimmed text, or null if it is no amount. */
    public static @Nullable Amount parse(String text) {
        if (text.isEmpty()
                || text.length() > MAX_LENGTH
                || (Character.isLetter(text.charAt(0)) && !text.contains("$"))) {
            return null;
        }
        Matcher form = Syntax.FORM.matcher(text);
        if (!form.matches() || !Decimal.isNumber(form.group("digits"))) {
            return null;
        }
        String signs = part(form, "open") + part(form, "sign") + part(form, "inner") + part(form, "close");
        boolean brackets = signs.equals("()");
        if (!brackets && (signs.length() > 1 || signs.equals("(") || signs.equals(")"))) {
            return null;
        }
        String unit = part(form, "money") + part(form, "unit");
        // Brackets around money are the accountant's minus. Around a bare number they may be anything.
        boolean isGuess = form.group("bound") != null || (form.group("close") != null && !(brackets && isMoney(unit)));
        return new Amount(form.group("digits"), !signs.isEmpty() && !signs.equals("+"), unit, isGuess);
    }

    /** Returns the parts of an amount or of a bare number with either decimal mark, or null. */
    public static @Nullable Amount orNumber(String text) {
        return Decimal.isNumber(text) ? new Amount(text, false, "", false) : parse(text);
    }

    private static String part(Matcher form, String name) {
        return Objects.requireNonNullElse(form.group(name), "");
    }

    /** Returns whether a unit is a currency sign, which people write on some cells and leave off others. */
    public static boolean isMoney(String unit) {
        return !unit.isEmpty() && Character.getType(unit.charAt(unit.length() - 1)) == Character.CURRENCY_SYMBOL;
    }

    /** Returns whether this amount is on the scale of a column with the given unit. */
    public boolean fits(String columnUnit) {
        return unit.isEmpty() || unit.equals(columnUnit) || (columnUnit.isEmpty() && isMoney(unit));
    }

    /** Returns the value, given that of the digits. A per cent is a hundredth, as a spreadsheet stores it. */
    public double value(double ofDigits) {
        double size = unit.equals("%") && Double.isFinite(ofDigits)
                ? BigDecimal.valueOf(ofDigits).movePointLeft(2).doubleValue()
                : ofDigits;
        return negative ? -size : size;
    }

    /** Says how cells with a unit are read. */
    public static String describe(String unit) {
        return unit.equals("%") ? "percentages, with 50% as 0.5" : "numbers in " + Text.quote(unit);
    }

    /** Compiled only for files that need it. */
    private static final class Syntax {
        static final Pattern FORM = Pattern.compile("(?<bound>[<>\\u2264\\u2265]=?\\h?)?"
                + "(?<open>\\()?(?<sign>[-+\\u2013\\u2212])?(?<money>[A-Z]{0,2}\\$|\\p{Sc})?\\h*(?<inner>[-+(])?"
                + "(?<digits>\\.?\\d(?:[\\d.,\\h']*\\d)?)\\h?"
                + "(?<unit>%|\\p{Sc}|[\\p{L}\\u00B0][\\p{L}/\\u00B2\\u00B3]{0,9})?(?<close>[-+)])?");
    }
}
