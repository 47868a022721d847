package io.multisplit.series;

import io.multisplit.internal.track.ClockChange;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The regular spacing of the times of some series: a fixed length, whole months, or working days. Immutable. */
final class Grid {
    private static final double YEAR = 365.2425;
    private static final double MONTH = YEAR / 12;
    private static final int WEEK = 7;

    private final boolean hasDates;
    private final double step;
    private final boolean isWhole;

    /** The months in a step, or 0 if steps have a fixed length. */
    private final int months;

    private final boolean atMonthEnds;

    /** The days of the week on which daily series have rows, in rising order, counted from a Thursday. */
    private final int[] workdays;

    /** Finds the steps of several series, each with its times in rising order. */
    Grid(List<double[]> times, boolean hasDates) {
        this.hasDates = hasDates;
        double[] gaps = times.stream()
                .flatMapToDouble(own -> IntStream.range(1, own.length).mapToDouble(i -> own[i] - own[i - 1]))
                .filter(gap -> gap > 0)
                .sorted()
                .toArray();
        // Missing rows only make gaps longer, so the step is among the short ones. Their mean evens out rounded times.
        double shortGap = gaps.length == 0 ? 1 : gaps[gaps.length / 4];
        double[] single = Arrays.stream(gaps)
                .filter(gap -> Math.abs(gap / shortGap - 1) < 0.3)
                .toArray();
        double mean = Arrays.stream(single).average().orElse(1);
        isWhole = Arrays.stream(single).allMatch(gap -> Math.abs(gap - Math.rint(gap)) < 1e-9 * gap);
        int nearestMonths = (int) Math.round(mean / MONTH);
        boolean isFixed =
                single.length > 2 && single[0] == single[single.length - 1] && (mean % WEEK == 0 || mean % 30 == 0);
        months = hasDates && !isFixed && Math.abs(mean - nearestMonths * MONTH) < 3 ? nearestMonths : 0;
        step = months > 0 ? months * MONTH : mean;
        atMonthEnds = months > 0
                && times.stream()
                                .flatMapToDouble(Arrays::stream)
                                .map(time -> date(time).plusDays(1).getDayOfMonth() == 1 ? 1 : -1)
                                .sum()
                        > 0;
        boolean showsItsWeek = hasDates
                && Math.abs(step - 1) < 0.01
                && times.stream().anyMatch(own -> own.length > 0 && own[own.length - 1] - own[0] >= 2 * WEEK);
        workdays = showsItsWeek
                ? times.stream()
                        .flatMapToDouble(Arrays::stream)
                        .mapToInt(Grid::weekday)
                        .distinct()
                        .sorted()
                        .toArray()
                : IntStream.range(0, WEEK).toArray();
    }

    private static LocalDate date(double time) {
        return LocalDate.ofEpochDay((long) Math.floor(time));
    }

    private static int weekday(double time) {
        return Math.floorMod((long) Math.floor(time), WEEK);
    }

    /** Returns the steps from one time to another, which are negative if that is earlier. */
    long steps(double from, double to) {
        return workdays.length < WEEK ? workdaysUpTo(to) - workdaysUpTo(from) : Math.round((to - from) / step);
    }

    private long workdaysUpTo(double time) {
        int place = Arrays.binarySearch(workdays, weekday(time));
        return (long) Math.floor(time / WEEK) * workdays.length + (place < 0 ? -place - 1 : place + 1);
    }

    /** Returns the time so many steps after another. */
    double after(double time, int steps) {
        double ofDay = time - Math.floor(time);
        if (months > 0) {
            LocalDate day = date(time).plusMonths((long) months * steps);
            return (double) (atMonthEnds ? day.withDayOfMonth(day.lengthOfMonth()) : day).toEpochDay() + ofDay;
        } else if (workdays.length < WEEK) {
            long count = workdaysUpTo(time) - 1 + steps;
            return (double) (Math.floorDiv(count, workdays.length) * WEEK
                            + workdays[Math.floorMod(count, workdays.length)])
                    + ofDay;
        }
        // Fractions of a year, such as 1960.917, are rounded in a file, and that error must not be carried on.
        double parts = Math.rint(1 / step);
        if (!hasDates
                && parts > 1
                && Math.abs(parts * step - 1) < 0.01
                && Math.abs(time * parts - Math.rint(time * parts)) < 0.05) {
            return (Math.rint(time * parts) + steps) / parts;
        }
        return time + (isWhole ? Math.rint(steps * step) : steps * step);
    }

    /** Returns the steps in the calendar's seasons, shortest first: a day and a week, a week, or a year. There are none without dates. */
    List<Integer> seasons() {
        if (!hasDates) {
            return List.of();
        }
        int inSeason = workdays.length < WEEK
                ? workdays.length
                : (int) Math.max(1, Math.min(86_400, Math.round(seasonDays() / step)));
        return seasonDays() == 1
                ? List.of(inSeason, WEEK * inSeason)
                : seasonDays() == WEEK ? List.of(inSeason, 52 * inSeason) : List.of(inSeason);
    }

    private double seasonDays() {
        return step < 0.6 ? 1 : step < 1.5 ? WEEK : YEAR;
    }

    /** Returns how far a time is through the shortest season, from 0 to 1. */
    double phase(double time) {
        double turns = hasDates && step < YEAR / 1.5 ? time / seasonDays() : 0;
        return turns - Math.floor(turns);
    }

    /** Returns whether a repeat of this time can be explained by the clocks going back at the end of summer time. */
    boolean mayComeTwice(double time) {
        return hasDates && step < 1.01 * ClockChange.HOUR && ClockChange.isLikelyAt(time);
    }
}
