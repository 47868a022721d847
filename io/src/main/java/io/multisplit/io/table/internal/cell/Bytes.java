package io.multisplit.io.table.internal.cell;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches bytes eight at a time. */
public final class Bytes {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    private Bytes() {}

    /** Returns eight bytes, the first in the lowest place. */
    static long word(byte[] data, int at) {
        return (long) LONGS.get(data, at);
    }

    /** Returns the first place of a byte, or {@code to}. */
    public static int find(byte[] data, int from, int to, char wanted) {
        long pattern = ONES * wanted;
        int i = from;
        for (; i + 8 <= to; i += 8) {
            long hits = zeros(word(data, i) ^ pattern);
            if (hits != 0) {
                return i + (Long.numberOfTrailingZeros(hits) >>> 3);
            }
        }
        while (i < to && data[i] != wanted) {
            i++;
        }
        return i;
    }

    /** Returns the first place of the delimiter or a line end, or {@code to}. */
    public static int findCellEnd(byte[] data, int from, int to, char delimiter) {
        long pattern = ONES * delimiter;
        int i = from;
        for (; i + 8 <= to; i += 8) {
            long word = word(data, i);
            long hits = zeros(word ^ pattern) | zeros(word ^ (ONES * '\n')) | zeros(word ^ (ONES * '\r'));
            if (hits != 0) {
                return i + (Long.numberOfTrailingZeros(hits) >>> 3);
            }
        }
        while (i < to && data[i] != delimiter && !isLineEnd(data[i])) {
            i++;
        }
        return i;
    }

    /** Sets the high bit of the lowest zero byte, and of no byte below it. */
    private static long zeros(long word) {
        return (word - ONES) & ~word & HIGH_BITS;
    }

    public static boolean isLineEnd(byte b) {
        return b == '\n' || b == '\r';
    }

    /** Returns the place after the line end at {@code i}. */
    public static int pastLineEnd(byte[] data, int i, int to) {
        return i + 1 < to && data[i] == '\r' && data[i + 1] == '\n' ? i + 2 : Math.min(i + 1, to);
    }

    /** Returns the start of the next line, or {@code to}. */
    public static int nextLine(byte[] data, int from, int to) {
        return pastLineEnd(data, findCellEnd(data, from, to, '\n'), to);
    }

    public static int countLines(byte[] data, int from, int to) {
        int lines = 0;
        for (int i = findCellEnd(data, from, to, '\n'); i < to; lines++) {
            i = findCellEnd(data, pastLineEnd(data, i, to), to, '\n');
        }
        return lines;
    }

    public static boolean startsWith(byte[] data, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= data.length || (data[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
