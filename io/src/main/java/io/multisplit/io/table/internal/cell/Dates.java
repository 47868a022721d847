package io.multisplit.io.table.internal.cell;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Reads dates as days since 1970-01-01, and times as days. It is written by hand because trying java.time's formatters
 * in turn costs an exception per miss, for each cell of each text column.
 */
public final class Dates {
    private static final double SECONDS_PER_DAY = 86_400;
    private static final int MAX_LENGTH = 48;

    /**
     * A two-digit year is read as one of the hundred years that start with this one, unless its column suggests others.
     */
    public static final int FIRST_SHORT_YEAR = 1969;

    private final String text;
    private final int firstShortYear;
    private int at;

    private Dates(String text, int firstShortYear) {
        this.firstShortYear = firstShortYear;
        this.text = text.length() > MAX_LENGTH ? text : Text.singleSpaced(text);
    }

    /** Returns a date's value in the given order, or NaN if it is no date in that order. */
    public static double date(String text, DayOrder order) {
        return date(text, order, FIRST_SHORT_YEAR);
    }

    /** Reads a date whose year, if it has two digits, is one of the hundred from {@code firstShortYear}. */
    public static double date(String text, DayOrder order, int firstShortYear) {
        return text.length() < 6 || text.length() > MAX_LENGTH
                ? Double.NaN
                : new Dates(text, firstShortYear).dateAndTime(order);
    }

    /** Returns the value of h:mm or h:mm:ss, or NaN. */
    public static double time(String text) {
        Dates reader = new Dates(text, FIRST_SHORT_YEAR);
        double seconds = reader.clock(true);
        return reader.at == reader.text.length() ? seconds / SECONDS_PER_DAY : Double.NaN;
    }

    public static boolean isDate(String text) {
        return !Double.isNaN(date(text, DayOrder.DMY)) || !orders(text).isEmpty();
    }

    /** Returns the value of m:ss, or NaN. */
    public static double minutes(String text) {
        Dates reader = new Dates(text, FIRST_SHORT_YEAR);
        int minutes = reader.number(1, 4);
        int seconds = reader.skip(":") ? reader.number(2, 2) : -1;
        double fraction = reader.fraction();
        return minutes < 0 || seconds < 0 || seconds > 59 || reader.at < text.length()
                ? Double.NaN
                : (minutes * 60 + (seconds + fraction)) / SECONDS_PER_DAY;
    }

    /** Returns whether text starts with four digits. Such a date is the same in every order, so one try is enough. */
    public static boolean startsWithYear(String text) {
        boolean digits = text.length() > 4;
        for (int i = 0; digits && i < 4; i++) {
            digits = Text.isDigit(text.charAt(i));
        }
        return digits;
    }

    /**
     * Returns whether the text stands for different dates depending on the order of day, month and year, as 01/02/2024
     * does.
     */
    public static boolean isAmbiguous(String text) {
        return !startsWithYear(text)
                && orders(text).stream()
                                .map(order -> date(text, order))
                                .distinct()
                                .count()
                        > 1;
    }

    /**
     * Returns the order in which the most texts are valid dates. A tie goes to {@code likely}, or else to the first.
     */
    public static DayOrder likeliest(Iterable<String> texts, DayOrder likely) {
        Map<DayOrder, Integer> suited = new HashMap<>();
        for (String text : texts) {
            orders(text).forEach(order -> suited.merge(order, 1, Integer::sum));
        }
        DayOrder best = likely;
        for (DayOrder order : DayOrder.values()) {
            best = suited.getOrDefault(order, 0) > suited.getOrDefault(best, 0) ? order : best;
        }
        return best;
    }

    /** Returns the orders in which the text is a date: all of them for 2024-01-31, none for other text. */
    private static Set<DayOrder> orders(String text) {
        Set<DayOrder> orders = EnumSet.noneOf(DayOrder.class);
        for (DayOrder order : DayOrder.values()) {
            if (!Double.isNaN(date(text, order))) {
                orders.add(order);
            }
        }
        return orders;
    }

    /**
     * Returns the orders that all the dates among the texts allow. A text that is no date, or that contradicts those
     * before it, is ignored.
     */
    public static Set<DayOrder> possibleOrders(Iterable<String> texts) {
        Set<DayOrder> possible = EnumSet.allOf(DayOrder.class);
        for (String text : texts) {
            if (startsWithYear(text)) {
                continue;
            }
            Set<DayOrder> orders = orders(text);
            orders.retainAll(possible);
            if (orders.size() == 1) {
                return orders;
            }
            possible = orders.isEmpty() ? possible : orders;
        }
        return possible;
    }

    /** Returns whether a text is a date with points, such as 01.02.2024, in which the order of the parts matters. */
    public static boolean hasPoints(String text) {
        if (startsWithYear(text) || text.lastIndexOf('.', 2) <= 0) {
            return false;
        }
        int orders = orders(text).size();
        return orders > 0 && orders < 3;
    }

    private double dateAndTime(DayOrder order) {
        double day = day(order);
        if (Double.isNaN(day) || at == text.length()) {
            return day;
        }
        if (!skip("T") && !skip(", ") && !skip(" ")) {
            return Double.NaN;
        }
        double seconds = clock(false) - offset();
        return at == text.length() ? day + seconds / SECONDS_PER_DAY : Double.NaN;
    }

    private double day(DayOrder order) {
        int month = monthName();
        if (month > 0) {
            int day = skip(" ") || skip("-") ? number(1, 2) : -1;
            return skip(", ") || skip(" ") || skip("-") ? day(number(4, 4), month, day) : Double.NaN;
        }
        int first = number(1, 4);
        int digits = at;
        String separator = at < text.length() ? text.substring(at, at + 1) : "?";
        if (first < 0 || digits == 3 || !"-/. ".contains(separator)) {
            return Double.NaN;
        }
        at++;
        month = monthName();
        if (month > 0) {
            if (!skip(separator)) {
                return Double.NaN;
            }
            return digits == 4 ? day(first, month, number(1, 2)) : day(year(), month, first);
        }
        int second = number(1, 2);
        if (digits == 4 && at == 7 && at == text.length() && separator.equals("-")) {
            return first >= 1800 && first < 2200 ? day(first, second, 1) : Double.NaN;
        }
        if (separator.equals(" ") || !skip(separator)) {
            return Double.NaN;
        }
        return digits == 4 ? day(first, second, number(1, 2)) : ordered(order, first, second, digits, separator);
    }

    private double ordered(DayOrder order, int first, int second, int firstDigits, String separator) {
        int start = at;
        double day =
                switch (order) {
                    case DMY -> day(year(), second, first);
                    case MDY -> day(year(), first, second);
                    case YMD -> firstDigits == 2 ? day(century(first), second, number(2, 2)) : Double.NaN;
                };
        // 1.2.10 is a version, and 01.02.10 a date.
        return separator.equals(".") && at - start == 2 && start != 6 ? Double.NaN : day;
    }

    private static double day(int year, int month, int day) {
        if (year < 0
                || month < 1
                || month > 12
                || day < 1
                || day > Month.of(month).length(Year.isLeap(year))) {
            return Double.NaN;
        }
        return (double) LocalDate.of(year, month, day).toEpochDay();
    }

    private int year() {
        int start = at;
        int year = number(2, 4);
        if (year < 0 || at - start == 3) {
            return -1;
        }
        return at - start == 2 ? century(year) : year;
    }

    private int century(int shortYear) {
        return firstShortYear + Math.floorMod(shortYear - firstShortYear, 100);
    }

    private int monthName() {
        int end = at;
        while (end < text.length() && Character.isLetter(text.charAt(end))) {
            end++;
        }
        if (end - at >= 3) {
            String word = text.substring(at, end).toUpperCase(Locale.ROOT);
            for (Month month : Month.values()) {
                if (month.name().startsWith(word)) {
                    at = end;
                    skip(".");
                    return month.getValue();
                }
            }
        }
        return 0;
    }

    /**
     * Reads a clock time as seconds. The hours may exceed 24 only in a duration that has seconds too, since 45:10 may
     * be minutes and seconds.
     */
    private double clock(boolean duration) {
        int hours = number(1, duration ? 6 : 2);
        int minutes = skip(":") ? number(2, 2) : -1;
        boolean hasSeconds = skip(":");
        double seconds = hasSeconds ? number(2, 2) : 0;
        if (hours < 0 || minutes < 0 || minutes > 59 || seconds < 0 || seconds > 60) {
            return Double.NaN;
        }
        seconds += hasSeconds ? fraction() : 0;
        boolean afternoon = skip(" PM") || skip("PM");
        if (afternoon || skip(" AM") || skip("AM")) {
            if (hours > 12) {
                return Double.NaN;
            }
            hours = hours % 12 + (afternoon ? 12 : 0);
        }
        return hours > 24 && !(duration && hasSeconds) ? Double.NaN : hours * 3600.0 + minutes * 60 + seconds;
    }

    /** Returns the decimals of a second, which are 0 if there are none. */
    private double fraction() {
        if (!skip(".") && !skip(",")) {
            return 0;
        }
        int start = at;
        int digits = number(1, 9);
        return digits < 0 ? Double.NaN : digits / Math.pow(10, at - start);
    }

    private double offset() {
        skip(" ");
        if (skip("Z") || skip("UTC") || skip("GMT") || at == text.length()) {
            return 0;
        }
        int sign = skip("-") ? -1 : 1;
        int hours = sign < 0 || skip("+") ? number(2, 2) : -1;
        int minutes = skip(":") || at < text.length() ? number(2, 2) : 0;
        return hours < 0 || hours > 18 || minutes < 0 || minutes > 59
                ? Double.NaN
                : sign * (hours * 3600 + minutes * 60);
    }

    /** Returns -1 if there are too few digits. */
    private int number(int fewest, int most) {
        int start = at;
        int value = 0;
        while (at < text.length() && at - start < most && Text.isDigit(text.charAt(at))) {
            value = value * 10 + (text.charAt(at++) - '0');
        }
        return at - start < fewest ? -1 : value;
    }

    private boolean skip(String word) {
        boolean found = text.regionMatches(true, at, word, 0, word.length());
        at += found ? word.length() : 0;
        return found;
    }
}
