package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Setting;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.DayOrder;
import io.multisplit.io.table.internal.cell.RareDates;
import io.multisplit.io.table.internal.cell.Text;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** Sees what a whole column shows about its dates or times, where one cell does not. */
final class DateSigns {
    /** Years that leave no gap as wide as this may span more than a century. */
    private static final int CLEAR_GAP_YEARS = 25;

    private DateSigns() {}

    /**
     * Gives a feature without an order the likeliest, if it has dates that need one. Those who separate cells with
     * semicolons put the day first.
     */
    static Feature withLikelyOrder(Feature feature, Collection<String> texts, char delimiter, Set<Diagnostic> notes) {
        if (feature.kind() != Feature.Kind.DATE || feature.order() != null) {
            return feature;
        }
        for (String text : texts) {
            if (Dates.isAmbiguous(text)) {
                DayOrder order = Dates.likeliest(texts, delimiter == ';' ? DayOrder.DMY : DayOrder.MDY);
                notes.add(Diagnostic.warning(
                                "ambiguous-dates",
                                "column " + Text.quote(feature.column()) + " has dates such as " + Text.quote(text)
                                        + " that can be read in more than one way, and were read as "
                                        + order.name().toLowerCase(Locale.ROOT),
                                "if that is wrong, give " + Setting.DATE_ORDER.to(DayOrder.DMY) + ", mdy or ymd")
                        .inColumns(List.of(feature.column())));
                return feature.withOrder(order);
            }
        }
        return feature;
    }

    /** Moves the turn of the century for years of two digits into their widest gap, if it would tear them apart. */
    static Feature withCentury(Feature feature, Collection<String> texts, Set<Diagnostic> notes) {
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
            notes.add(Diagnostic.warning(
                            "two-digit-years",
                            "column " + Text.quote(feature.column()) + " has years of two digits, which were read as "
                                    + first + " to " + (first + 99),
                            "if that is wrong, write them with four")
                    .inColumns(List.of(feature.column())));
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
