package io.multisplit.io.table.internal.schema;

import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.io.table.internal.cell.Text;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Joins a time that is spread over several columns, largest unit first, into one text that {@link TimeColumn} reads.
 */
public final class TimeParts {
    private TimeParts() {}

    /** Returns each row's time. The second column's name tells whether it holds weeks or quarters, and not months. */
    public static List<String> joined(List<String> names, List<List<String>> columns) {
        if (columns.size() == 1) {
            return columns.get(0);
        }
        if (names.size() > 5) {
            throw new InputException(
                    Setting.TIME + " takes at most the year, month, day, hour and minute, but has " + Text.list(names));
        }
        String second = names.get(1).toLowerCase(Locale.ROOT);
        return IntStream.range(0, columns.get(0).size())
                .mapToObj(row -> join(
                        columns.stream()
                                .map(column -> column.get(row).replaceFirst("\\.0$", ""))
                                .toList(),
                        second))
                .toList();
    }

    /** Returns whether a column of this name holds weeks. */
    public static boolean isWeek(String name) {
        return name.toLowerCase(Locale.ROOT).matches(".*(week|wk).*");
    }

    /** Joins one row's parts. Invalid parts are not checked here: they give a text that {@link TimeColumn} refuses. */
    private static String join(List<String> parts, String second) {
        String year = parts.get(0);
        if (!year.matches("\\d{4}")) {
            return year + clock(parts.subList(1, parts.size()));
        }
        String part = parts.get(1);
        if (parts.size() == 2 && isWeek(second) && part.matches("\\d\\d?")) {
            // The first week of a year is the one with the fourth of January.
            return LocalDate.of(Integer.parseInt(year), 1, 4)
                    .with(DayOfWeek.MONDAY)
                    .plusWeeks(Integer.parseInt(part) - 1L)
                    .toString();
        } else if (parts.size() == 2 && (second.matches("q|.*(quarter|qtr).*") || part.matches("[Qq]\\d"))) {
            return year + "-Q" + part.replaceFirst("^[Qq]", "");
        }
        return year + "-" + part + "-"
                + (parts.size() > 2 ? parts.get(2) + clock(parts.subList(3, parts.size())) : "1");
    }

    private static String clock(List<String> parts) {
        if (parts.isEmpty() || parts.get(0).contains(":")) {
            return parts.isEmpty() ? "" : " " + String.join(" ", parts);
        }
        String minute = parts.size() > 1 ? String.join(" ", parts.subList(1, parts.size())) : "0";
        return " " + parts.get(0) + (minute.length() == 1 ? ":0" : ":") + minute;
    }
}
