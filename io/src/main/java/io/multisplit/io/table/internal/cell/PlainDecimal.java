package io.multisplit.io.table.internal.cell;

import java.math.BigInteger;

/**
 * The fast path for the commonest cell: an optional minus, digits, and perhaps a mark and more digits. Knowing where
 * the cell ends, it takes eight digits at a time with few branches, which FastDoubleParser cannot. It gives the nearest
 * double, or else NaN, and then the caller asks the library.
 */
public final class PlainDecimal {
    private static final int MAX_FRACTION = 24;

    // Any number of so many digits fits a long.
    private static final int SAFE_DIGITS = 18;
    private static final long ZEROS = 0x3030303030303030L;
    private static final long[] POWERS = new long[MAX_FRACTION + 1];

    // 10^-k is RECIPROCALS[k] * 2^-SHIFTS[k], rounded down to 63 bits.
    private static final long[] RECIPROCALS = new long[MAX_FRACTION + 1];
    private static final int[] SHIFTS = new int[MAX_FRACTION + 1];

    static {
        BigInteger power = BigInteger.ONE;
        for (int k = 0; k <= MAX_FRACTION; k++) {
            POWERS[k] = power.longValue();
            SHIFTS[k] = 62 + power.subtract(BigInteger.ONE).bitLength();
            RECIPROCALS[k] = BigInteger.ONE.shiftLeft(SHIFTS[k]).divide(power).longValue();
            power = power.multiply(BigInteger.TEN);
        }
    }

    private PlainDecimal() {}

    /**
     * Returns the value of the bytes, or NaN if they are not of the plain form or the rounding is too close to call.
     */
    public static double parse(byte[] data, int from, int to, int mark) {
        if (from == to || to < MAX_FRACTION) {
            return Double.NaN;
        }
        if (to - from <= Long.BYTES) {
            double value = ofOneWord(Bytes.word(data, to - Long.BYTES), to - from, data[from], mark);
            if (!Double.isNaN(value)) {
                return value;
            }
        }

        int minus = isMinus(data[from]);
        int start = from + minus;
        int i = start;
        long whole = 0;
        while (i < to && data[i] >= '0' && data[i] <= '9') {
            whole = 10 * whole + (data[i++] - '0');
        }
        if (i == start || i - start > SAFE_DIGITS) {
            return Double.NaN;
        }
        if (i == to) {
            return signed(Double.doubleToRawLongBits((double) whole), minus);
        }
        int places = to - i - 1;
        if (data[i] != mark || places > MAX_FRACTION || (to - start > SAFE_DIGITS + 1 && whole != 0)) {
            return Double.NaN;
        }
        long fraction = fraction(data, to, places);
        return fraction < 0 ? Double.NaN : scale(whole * POWERS[places] + fraction, places, minus);
    }

    /** Returns 1 for a minus, and else 0. A branch here would be mispredicted half the time. */
    private static int isMinus(byte first) {
        return (((first & 0xFF) ^ '-') - 1) >>> 31;
    }

    /**
     * Parses a number of at most eight characters, the last {@code length} bytes of {@code word}, without a loop. Its
     * digits and its power of ten are both exact as doubles, so one division gives the correctly rounded value.
     */
    private static double ofOneWord(long word, int length, byte first, int mark) {
        int minus = isMinus(first);
        long digits = lastDigits(word, length - minus);
        long others = faults(digits);
        int places = 0;
        if (others != 0) {
            // The only character that is no digit must be the mark, and must follow a digit. The digits before it move
            // up.
            int at = Long.numberOfTrailingZeros(others) & -Byte.SIZE;
            places = Long.BYTES - 1 - at / Byte.SIZE;
            if ((others & (others - 1)) != 0 || ((word >>> at) & 0xFF) != mark || places + 1 == length - minus) {
                return Double.NaN;
            }
            digits = (digits & (-256L << at)) | ((digits & ~(-1L << at)) << Byte.SIZE);
        }
        return length == minus
                ? Double.NaN
                : signed(Double.doubleToRawLongBits((double) value(digits) / (double) POWERS[places]), minus);
    }

    /** Returns the value of the last digits before {@code to}, or -1 if they are no digits or too large. */
    private static long fraction(byte[] data, int to, int places) {
        long low = lastDigits(Bytes.word(data, to - 8), places);
        if (places <= 8) {
            return faults(low) == 0 ? value(low) : -1;
        }
        long middle = lastDigits(Bytes.word(data, to - 16), places - 8);
        long high = lastDigits(Bytes.word(data, to - 24), places - 16);
        long top = value(high);
        if ((faults(low) | faults(middle) | faults(high)) != 0 || top >= 900) {
            return -1;
        }
        return (top * 100_000_000 + value(middle)) * 100_000_000 + value(low);
    }

    /** Turns the last {@code count} of eight characters into their digits' values, and the others into zero. */
    private static long lastDigits(long word, int count) {
        int dropped = 8 - Math.max(0, Math.min(8, count));
        // Shift twice, because Java takes the distance modulo 64, so a single shift by 64 would do nothing.
        return (word ^ ZEROS) & ((-1L << (4 * dropped)) << (4 * dropped));
    }

    /** Returns zero if no byte is above 9. */
    private static long faults(long digits) {
        return ((digits + 0x7676767676767676L) | digits) & 0x8080808080808080L;
    }

    /** Joins eight digits, the first in the lowest byte: into pairs, then fours, then all. */
    private static long value(long digits) {
        long pairs = (digits * 10 + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
        long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
        return (fours * 10_000 + (fours >>> 32)) & 0xFFFFFFFFL;
    }

    /**
     * Rounds {@code digits / 10^places} to the nearest double. Returns NaN if it lies so near halfway between two
     * doubles that the error of the multiplication could change the result.
     */
    private static double scale(long digits, int places, int minus) {
        if (digits == 0) {
            return signed(0, minus);
        }
        int lead = Long.numberOfLeadingZeros(digits) - 1;
        // Both factors have 63 bits, so this has 61 or 62. It is below the exact product by less than 2.
        long product = Math.multiplyHigh(digits << lead, RECIPROCALS[places]);
        int spare = 11 - Long.numberOfLeadingZeros(product);
        long raised = product + (1L << (spare - 1));
        if (((raised + 1) & ((1L << spare) - 1)) <= 1) {
            return Double.NaN;
        }
        // The leading bit of the 53 adds one to the exponent, as does a carry out of them.
        long exponent = 1074L + 64 + spare - lead - SHIFTS[places];
        return signed((exponent << 52) + (raised >>> spare), minus);
    }

    private static double signed(long bits, int minus) {
        return Double.longBitsToDouble(bits | ((long) minus << 63));
    }
}
