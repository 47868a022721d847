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
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Sees what a whole column shows about its dates or times, where one cell does not. */
final class DateSigns {
    /** Years that leave no gap as wide as this may span more than a century. */
    private static final int CLEAR_GAP_YEARS = 25;

    private DateSigns() {}

    /**
     * Gives the features that have {@code texts} the order of their dates. The order given comes first, then what the
     * column shows, then the file's other columns if they agree, then the order that the feature has from training, and
     * last the likeliest. A training file also settles the century.
     */
    static void settle(
            Map<Integer, Feature> features, Map<Integer, Collection<String>> texts, boolean training, Reading reading) {
        DayOrder given = reading.options().dateOrder;
        Map<Integer, DayOrder> shown = new HashMap<>();
        texts.forEach((j, dates) -> shown.computeIfAbsent(j, unused -> given != null ? given : Dates.order(dates)));
        Set<DayOrder> all = Set.copyOf(shown.values());
        texts.forEach((j, dates) -> {
            Feature feature = Objects.requireNonNull(features.get(j));
            DayOrder order = all.size() == 1 ? all.iterator().next() : shown.getOrDefault(j, feature.order());
            feature = feature.withOrder(order != null ? order : likelyOrder(feature.column(), dates, reading));
            features.put(j, training ? withCentury(feature, dates, reading) : feature);
        });
    }

    /** Returns null if no date needs an order. Those who separate cells with semicolons put the day first. */
    private static @Nullable DayOrder likelyOrder(String column, Collection<String> texts, Reading reading) {
        for (String text : texts) {
            if (Dates.isAmbiguous(text)) {
                DayOrder order =
                        Dates.likeliest(texts, reading.source().delimiter() == ';' ? DayOrder.DMY : DayOrder.MDY);
                reading.tell(
                        column,
                        Diagnostic.warning(
                                "ambiguous-dates",
                                "column " + Text.quote(column) + " has dates such as " + Text.quote(text)
                                        + " that can be read in more than one way, and were read as "
                                        + order.name().toLowerCase(Locale.ROOT),
                                "if that is wrong, give " + Setting.DATE_ORDER + " dmy, mdy or ymd"));
                return order;
            }
        }
        return null;
    }

    /** Moves the turn of the century for years of two digits into their widest gap, if it would tear them apart. */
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
                            "if that is wrong, write them with four"));
        }
        return feature.withStyle(new CellStyle("", first, false));
    }

    /**
     * Returns whether times of two parts are minutes and seconds. They are if one is past 24, or if those of three
     * parts all have one digit for the hours, as when 59:30 is followed by 1:00:20.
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
