package io.multisplit.io.internal.sink;

import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.DoubleStream;

/**
 * Rounds numbers for people to read.
 *
 * @param decimals the number of digits after the point. A negative number rounds to tens, hundreds and so on
 */
public record Rounding(int decimals) {
    /** A set's width keeps this many digits, so rounding outward widens it by at most 2%. */
    private static final int DIGITS_OF_WIDTH = 3;

    private static final int DIGITS = 5;

    /** Returns the rounding that suits the width of a set, or else the size of its numbers. */
    public static Rounding suiting(Prediction prediction) {
        PredictionSet set = prediction.set();
        if (set.width() > 0 && Double.isFinite(set.width())) {
            return keeping(DIGITS_OF_WIDTH, set.width());
        }
        DoubleStream numbers = DoubleStream.of(prediction.point(), set.lower(), set.upper());
        return keeping(DIGITS, numbers.filter(Double::isFinite).map(Math::abs).reduce(0, Math::max));
    }

    private static Rounding keeping(int digits, double size) {
        int decimals = size > 0 && Double.isFinite(size) ? digits - 1 - (int) Math.floor(Math.log10(size)) : 0;
        return new Rounding(size < 1e9 ? Math.max(0, decimals) : decimals);
    }

    /** Formats a number that is not part of a prediction, to five significant digits and without trailing zeros. */
    static String nearest(double value) {
        return keeping(DIGITS, Math.abs(value)).trimmed(value);
    }

    /** Rounds to the nearest, and drops zeros at the end of the decimals. */
    public String trimmed(double value) {
        String text = of(value, RoundingMode.HALF_EVEN);
        return text.contains(".") && !text.contains("E") ? text.replaceFirst("\\.?0+$", "") : text;
    }

    /** Returns inf for infinity, and nothing for NaN. */
    public String of(double value, RoundingMode mode) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).setScale(decimals, mode).toString()
                : Spelling.number(value);
    }
}
