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

    /** Returns a share as a percentage. */
    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}
