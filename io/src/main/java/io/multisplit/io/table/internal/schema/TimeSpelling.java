package io.multisplit.io.table.internal.schema;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes times that a file does not have, such as future ones, in the way that one of its columns writes its own. */
public final class TimeSpelling {
    private static final List<String> DAYS = List.of(
            "uuuu-MM-dd",
            "uuuu/MM/dd",
            "uuuuMMdd",
            "dd.MM.uuuu",
            "d.M.uuuu",
            "MM/dd/uuuu",
            "M/d/uuuu",
            "dd/MM/uuuu",
            "d/M/uuuu",
            "dd-MM-uuuu",
            "dd MMM uuuu",
            "d MMM uuuu",
            "dd-MMM-uuuu",
            "MMM d, uuuu");
    private static final List<String> CLOCKS = List.of("HH:mm:ss", "HH:mm", "H:mm", "HH:mm:ss.SSS");
    private static final List<String> PERIODS = List.of(
            "uuuu-MM",
            "uuuuMM",
            "uuuu/MM",
            "uuuu'M'MM",
            "MM/uuuu",
            "MMM uuuu",
            "MMMM uuuu",
            "uuuu MMM",
            "MMM-uuuu",
            "MMM-uu",
            "uuuu-QQQ",
            "uuuuQQQ",
            "uuuu QQQ",
            "QQQ uuuu");
    private static final List<String> PARTS =
            List.of("uuuu", "M", "MM", "MMM", "MMMM", "Q", "QQQ", "d", "dd", "H", "HH", "m", "mm");
    private static final int SAMPLE = 400;

    private TimeSpelling() {}

    /**
     * Returns the first known format that reproduces the column's last texts from their values, or else ISO 8601.
     *
     * @param inWeeks whether the time is given as a year and a week
     */
    public static DoubleFunction<String> of(TimeColumn times, List<String> texts, boolean inWeeks) {
        if (times.kind() == TimeColumn.Kind.NUMBER) {
            int decimals = texts.stream()
                    .mapToInt(text -> text.replaceFirst("^[^.,]*.?", "").length())
                    .max()
                    .orElse(0);
            return time -> BigDecimal.valueOf(time)
                    .setScale(Math.min(decimals, 9), RoundingMode.HALF_EVEN)
                    .stripTrailingZeros()
                    .toPlainString();
        }
        DoubleFunction<LocalDateTime> local = time -> LocalDateTime.ofInstant(
                Instant.ofEpochMilli(Math.round((time + times.ahead()) * 86_400_000)), ZoneOffset.UTC);
        int[] sample = IntStream.range(Math.max(0, texts.size() - SAMPLE), texts.size())
                .toArray();
        Stream<Function<LocalDateTime, String>> weeks = Stream.of(
                time -> Integer.toString(time.get(IsoFields.WEEK_BASED_YEAR)),
                time -> Integer.toString(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR)),
                time -> String.format(Locale.ROOT, "%02d", time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR)));
        Stream<String> withClocks = DAYS.stream()
                .flatMap(day -> CLOCKS.stream().flatMap(clock -> Stream.of(day + " " + clock, day + "'T'" + clock)));
        Stream<String> patterns = Stream.of(
                        DAYS.stream(), PERIODS.stream(), PARTS.stream(), CLOCKS.stream(), withClocks)
                .flatMap(some -> some);
        Function<LocalDateTime, String> spelling = (inWeeks ? weeks : patterns.map(TimeSpelling::format))
                .filter(candidate -> IntStream.of(sample).allMatch(row -> candidate
                        .apply(local.apply(times.values()[row]))
                        .equalsIgnoreCase(
                                TimeColumn.ZONE.matcher(texts.get(row)).replaceFirst(""))))
                .findFirst()
                .orElseGet(() -> format(
                        IntStream.of(sample).allMatch(row -> times.values()[row] % 1 == 0)
                                ? "uuuu-MM-dd"
                                : "uuuu-MM-dd HH:mm:ss"));
        Matcher zone = TimeColumn.ZONE.matcher(texts.get(texts.size() - 1));
        String suffix = zone.find() ? zone.group() : "";
        return time -> spelling.apply(local.apply(time)) + suffix;
    }

    private static Function<LocalDateTime, String> format(String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US)::format;
    }
}
