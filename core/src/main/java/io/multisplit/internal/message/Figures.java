package io.multisplit.internal.message;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as people read them in a summary or a report, in any locale. */
public final class Figures {
    private Figures() {}

    /** Returns a number to four significant digits, but never rounded before the decimal point. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "-" : value > 0 ? "inf" : "-inf";
        }
        double size = Math.abs(value);
        if (size != 0 && (size < 1e-5 || size >= 1e12)) {
            return String.format(Locale.ROOT, "%.3e", value);
        }
        return size >= 1000
                ? Long.toString(Math.round(value))
                : new BigDecimal(value)
                        .round(new MathContext(4))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    /** Returns a number of things, such as "1 row", "2 rows" or "2 classes". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : noun.endsWith("ss") ? "es" : "s");
    }

    /** Returns a share as a percentage. */
    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}
