package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Setting;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.DayOrder;
import io.multisplit.io.table.internal.cell.RareDates;
import io.multisplit.io.table.internal.cell.Text;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what one cell cannot show about a column of dates or times: the order of day and month, the century, and
 * whether 12:30 means minutes.
 */
final class DateSigns {
    /**
     * If the two-digit years of a column leave no gap this wide, they may span more than a century, and the user is
     * warned.
     */
    private static final int CLEAR_GAP_YEARS = 25;

    private DateSigns() {}

    /**
     * Sets the order of day, month and year for each feature that has {@code texts}. The first of these that applies
     * decides: the order that the user gave, the column's own dates, the file's other date columns if they agree, the
     * order from training, and the likeliest order. For a training file this also chooses the century of two-digit
     * years.
     */
    static void settle(
            Map<Integer, Feature> features, Map<Integer, Collection<String>> texts, boolean training, Reading reading) {
        DayOrder given = reading.options().dateOrder;
        Map<Integer, DayOrder> shown = new HashMap<>();
        texts.forEach((j, dates) -> shown.computeIfAbsent(
                j, unused -> given != null ? given : shownBy(dates, Objects.requireNonNull(features.get(j)), reading)));
        Set<DayOrder> all = Set.copyOf(shown.values());
        // A column gives up its order from training only if another shows that this file was written differently.
        boolean isRewritten = shown.entrySet().stream()
                .anyMatch(column -> column.getValue()
                        != Objects.requireNonNull(features.get(column.getKey())).order());
        texts.forEach((j, dates) -> {
            Feature feature = Objects.requireNonNull(features.get(j));
            DayOrder order = all.size() == 1 && (isRewritten || feature.order() == null)
                    ? all.iterator().next()
                    : shown.getOrDefault(j, feature.order());
            feature =
                    feature.withOrder(order != null ? order : likelyOrder(feature.column(), dates, training, reading));
            features.put(j, training ? withPoints(withCentury(feature, dates, reading), dates) : feature);
        });
    }

    /**
     * Returns the order that a column's own dates show, or null. Most who write dates with points put the day first, so
     * points count as a sign of that, unless the training file had points and another order.
     */
    private static @Nullable DayOrder shownBy(Collection<String> texts, Feature trained, Reading reading) {
        Set<DayOrder> possible = Dates.possibleOrders(texts);
        if (possible.size() == 1) {
            return possible.iterator().next();
        }
        if (trained.style().hasPoints()
                || !possible.contains(DayOrder.DMY)
                || texts.stream().noneMatch(Dates::hasPoints)) {
            return null;
        }
        DayOrder before = trained.order();
        if (before != null && before != DayOrder.DMY && possible.contains(before)) {
            texts.stream()
                    .filter(Dates::isAmbiguous)
                    .findFirst()
                    .ifPresent(text -> warnOfGuess(trained.column(), text, DayOrder.DMY, reading));
        }
        return DayOrder.DMY;
    }

    /** Remembers that a training column has points although its day is not first. */
    private static Feature withPoints(Feature feature, Collection<String> texts) {
        return feature.order() != DayOrder.DMY && texts.stream().anyMatch(Dates::hasPoints)
                ? feature.withStyle(feature.style().withPoints())
                : feature;
    }

    /**
     * Guesses the order of ambiguous dates and warns of it, or returns null if no date is ambiguous. A file with
     * semicolons most likely comes from a country that puts the day first.
     */
    private static @Nullable DayOrder likelyOrder(
            String column, Collection<String> texts, boolean training, Reading reading) {
        for (String text : texts) {
            if (Dates.isAmbiguous(text)) {
                DayOrder likely = reading.source().delimiter() == ';' ? DayOrder.DMY : DayOrder.MDY;
                DayOrder order =
                        Dates.likeliest(texts, training ? monthly(texts).orElse(likely) : likely);
                warnOfGuess(column, text, order, reading);
                return order;
            }
        }
        return null;
    }

    private static void warnOfGuess(String column, String text, DayOrder order, Reading reading) {
        reading.tell(
                column,
                Diagnostic.warning(
                        "ambiguous-dates",
                        "column " + Text.quote(column) + " has dates such as " + Text.quote(text)
                                + " that can be read in more than one way, and were read as "
                                + order.name().toLowerCase(Locale.ROOT),
                        "if that is wrong, give " + Setting.DATE_ORDER + " dmy, mdy or ymd"));
    }

    /**
     * Detects monthly data: returns the order in which all dates fall on the same day of different months, over more
     * than one year. In the other order they would be the first few days of one month in each year, which is rare.
     */
    private static Optional<DayOrder> monthly(Collection<String> texts) {
        return Stream.of(DayOrder.DMY, DayOrder.MDY)
                .filter(order -> {
                    List<LocalDate> days = days(texts, order);
                    return distinct(days, LocalDate::getDayOfMonth) == 1
                            && distinct(days, LocalDate::getMonthValue) > 1
                            && distinct(days, LocalDate::getYear) > 1;
                })
                .findFirst();
    }

    /**
     * Warns if a column that was read as dates with two-digit years may hold something else, such as days without a
     * year (Jan-05) or codes (01.02.03). The sign is that its years are widely scattered.
     */
    static void warnOfDoubt(Feature feature, Collection<String> texts, String remedy, Reading reading) {
        List<String> filled = texts.stream().filter(reading.notation()::isWord).toList();
        String doubt = "";
        if (allMatch(filled, "\\p{Alpha}{3,9}\\.?-([0-2]\\d|3[01])")) {
            // If these were months with years, most months between the first and the last would occur. Days of a month,
            // misread as years, instead scatter over up to 31 years.
            List<LocalDate> days = days(filled, DayOrder.DMY);
            long years = distinct(days, LocalDate::getYear);
            doubt = days.size() < 12 * (years - 2) || years > 27 ? "days without a year" : "";
        } else if (allMatch(filled, "\\d\\d\\.\\d\\d\\.\\d\\d")) {
            List<LocalDate> days = days(filled, Objects.requireNonNullElse(feature.order(), DayOrder.DMY));
            doubt = days.size() < filled.size() || distinct(days, LocalDate::getYear) > 10 ? "codes" : "";
        }
        if (!doubt.isEmpty()) {
            reading.tell(
                    feature.column(),
                    Diagnostic.warning(
                            "doubtful-dates",
                            "column " + Text.quote(feature.column())
                                    + " was read as dates with years of two digits, but cells such as "
                                    + Text.quote(filled.get(0)) + " may be " + doubt,
                            remedy));
        }
    }

    private static boolean allMatch(List<String> texts, String pattern) {
        return texts.stream().allMatch(Pattern.compile(pattern).asMatchPredicate());
    }

    /** Returns the days of those texts that are dates in an order. */
    private static List<LocalDate> days(Collection<String> texts, DayOrder order) {
        return texts.stream()
                .mapToDouble(text -> Dates.date(Dates.isDate(text) ? text : RareDates.usual(text), order))
                .filter(day -> !Double.isNaN(day))
                .mapToObj(day -> LocalDate.ofEpochDay((long) Math.floor(day)))
                .toList();
    }

    private static long distinct(List<LocalDate> days, ToIntFunction<LocalDate> part) {
        return days.stream().mapToInt(part).distinct().count();
    }

    /**
     * Gives two-digit years the centuries that keep the column's dates closest together. For that, the hundred years
     * that they can stand for start in the widest gap between them.
     */
    private static Feature withCentury(Feature feature, Collection<String> texts, Reading reading) {
        DayOrder order = feature.order() == null ? DayOrder.DMY : feature.order();
        TreeSet<Integer> years = new TreeSet<>();
        for (String text : texts) {
            String date = Dates.isDate(text) ? text : RareDates.usual(text);
            double day = Dates.date(date, order);
            if (day == Dates.date(date, order, Dates.FIRST_SHORT_YEAR - 100)) {
                return feature;
            } else if (!Double.isNaN(day)) {
                years.add(LocalDate.ofEpochDay((long) Math.floor(day)).getYear());
            }
        }
        if (years.isEmpty()) {
            return feature;
        }
        int previous = years.first();
        int widest = previous + 100 - years.last();
        int first = Dates.FIRST_SHORT_YEAR;
        for (int year : years) {
            if (year - previous > widest) {
                widest = year - previous;
                first = year - widest / 2 - 100;
            }
            previous = year;
        }
        if (first != Dates.FIRST_SHORT_YEAR || widest < CLEAR_GAP_YEARS) {
            reading.tell(
                    feature.column(),
                    Diagnostic.warning(
                            "two-digit-years",
                            "column " + Text.quote(feature.column()) + " has years of two digits, which were read as "
                                    + first + " to " + (first + 99),
                            "if that is wrong, write them with four; a feature can also be read as labels, with "
                                    + Text.advice(Setting.CATEGORICAL, feature.column())));
        }
        return feature.withStyle(new CellStyle("", first, false));
    }

    /**
     * Returns whether times such as 12:30 are minutes and seconds, and not hours and minutes. They are if one starts
     * with a number above 24, or if the times with three parts all have one digit for the hours, as when 59:30 is
     * followed by 1:00:20.
     */
    static boolean areMinutes(Collection<String> texts) {
        boolean twoParts = false;
        boolean shortHours = false;
        boolean clock = false;
        for (String text : texts) {
            boolean isTime = !Double.isNaN(Dates.time(text));
            if (!Double.isNaN(Dates.minutes(text))) {
                if (!isTime) {
                    return true;
                }
                twoParts = true;
            } else if (isTime) {
                shortHours = true;
                clock |= text.charAt(1) != ':' || Character.isLetter(text.charAt(text.length() - 1));
            }
        }
        return twoParts && shortHours && !clock;
    }
}
