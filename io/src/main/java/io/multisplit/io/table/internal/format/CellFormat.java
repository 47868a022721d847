package io.multisplit.io.table.internal.format;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a workbook's number stands for, which only its display format tells. */
enum CellFormat {
    NUMBER,
    DATE,
    TIME,
    /** A time whose hours go on past 24. */
    DURATION;

    private static final long MILLIS_PER_DAY = 86_400_000;
    private static final int YEAR_10000 = 2_957_004;

    static CellFormat of(int id, @Nullable String code) {
        if (code == null) {
            // The built-in formats of East Asian locales have no code.
            return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? DATE : NUMBER;
        }
        // Remove quoted text, escapes, colours and locales, whose letters say nothing about dates. Keep [h], [m] and
        // [s], which mark a duration.
        String letters = code.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]", "");
        if (letters.contains("general") || letters.contains("#")) {
            return NUMBER;
        } else if (letters.contains("y") || letters.contains("d") || letters.contains("mmm")) {
            return DATE;
        }
        CellFormat time = letters.contains("[") ? DURATION : TIME;
        return letters.contains("h") || letters.contains("s") ? time : NUMBER;
    }

    /** Returns a date or time in ISO form, to Excel's precision of a millisecond, or null for a number. */
    @Nullable
    String spell(double serial, boolean from1904) {
        if (this == NUMBER || !(serial >= 0 && serial < YEAR_10000)) {
            return null;
        }
        long millis = Math.round(serial * MILLIS_PER_DAY);
        if (this != DATE) {
            String time = String.format(
                    Locale.ROOT, "%02d:%02d:%02d", millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60);
            return millis % 1000 == 0 ? time : time + String.format(Locale.ROOT, ".%03d", millis % 1000);
        }
        // Excel wrongly counts 29 February 1900 as a day, so earlier dates have another starting point.
        LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < 61 ? 31 : 30);
        LocalDateTime time =
                zero.plusDays(millis / MILLIS_PER_DAY).atStartOfDay().plusNanos(millis % MILLIS_PER_DAY * 1_000_000);
        return millis % MILLIS_PER_DAY == 0 ? time.toLocalDate().toString() : time.toString();
    }
}
