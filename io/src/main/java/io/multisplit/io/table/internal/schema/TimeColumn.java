package io.multisplit.io.table.internal.schema;

import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.internal.track.ClockChange;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.RareDates;
import io.multisplit.io.table.internal.cell.Text;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The times of a series: all dates, all times of day, or all numbers.
 *
 * @param values for dates, days since 1970. If the texts have offsets from UTC, the values shift with the local clock
 *     when summer time starts or ends
 * @param ahead the days by which the local clock is ahead of the values
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
public record TimeColumn(Kind kind, double[] values, double ahead) {
    /** What the times are. */
    public enum Kind {
        DATE("date"),
        TIME_OF_DAY("time of day"),
        NUMBER("date or number");

        private final String noun;

        Kind(String noun) {
            this.noun = noun;
        }
    }

    /** What may follow a time of day. */
    static final Pattern ZONE =
            Pattern.compile("(?<=:\\d\\d(?:[.,]\\d{1,9})?) ?(?:Z|UTC|GMT|([+-])(\\d\\d):?(\\d\\d)?)(?:\\[.*])?$");

    private static final Pattern YEAR_AND_MONTH = Pattern.compile("((?:1[89]|2[01])\\d\\d)(0[1-9]|1[0-2])");

    /** Reads the texts of a column, where {@code places} says how a message points to each. */
    public static TimeColumn read(String name, List<String> texts, IntFunction<String> places, Reading reading) {
        // Many series share their times, so each text is read once.
        Map<String, String> usual = new LinkedHashMap<>();
        boolean areMonths = texts.stream().allMatch(YEAR_AND_MONTH.asMatchPredicate());
        texts.forEach(text -> usual.computeIfAbsent(
                text,
                unused -> areMonths
                        ? YEAR_AND_MONTH.matcher(text).replaceFirst("$1-$2")
                        : Dates.isDate(text) ? text : RareDates.usual(text)));
        Kind kind = Dates.isDate(usual.values().iterator().next())
                        && usual.values().stream()
                                .limit(100)
                                .allMatch(text -> !Decimal.isNumber(text) || Dates.isDate(text))
                ? Kind.DATE
                : Double.isNaN(Dates.time(texts.get(0))) ? Kind.NUMBER : Kind.TIME_OF_DAY;
        ToDoubleFunction<String> parse =
                switch (kind) {
                    case DATE -> dates(name, usual, reading);
                    case TIME_OF_DAY -> Dates::time;
                    case NUMBER -> reading.notation()::guess;
                };
        double[] values = each(texts, parse);
        for (int row = 0; row < values.length; row++) {
            if (!Double.isFinite(values[row])) {
                throw new InputException(reading.header().file() + ": " + places.apply(row) + ": "
                        + Text.quote(texts.get(row)) + " is not a " + kind.noun
                        + "; give every row its time, in one form, or leave " + Setting.TIME + " out to count rows");
            }
        }
        return kind == Kind.DATE
                ? onLocalClock(values, each(texts, TimeColumn::offset))
                : new TimeColumn(kind, values, 0);
    }

    private static double[] each(List<String> texts, ToDoubleFunction<String> parse) {
        Map<String, Double> parsed = new HashMap<>();
        return texts.stream()
                .mapToDouble(text -> parsed.computeIfAbsent(text, parse::applyAsDouble))
                .toArray();
    }

    private static ToDoubleFunction<String> dates(String name, Map<String, String> usual, Reading reading) {
        Map<Integer, Feature> only = new HashMap<>(Map.of(0, Feature.of(name, Feature.Kind.DATE)));
        DateSigns.settle(only, Map.of(0, usual.values()), true, reading);
        Feature dates = only.values().iterator().next();
        DateSigns.warnOfDoubt(
                dates, usual.keySet(), "if they are, write whole dates with years of four digits", reading);
        return text -> {
            double[] value = {Double.NaN};
            dates.encode(usual.getOrDefault(text, text), reading.notation(), value, 0);
            return value[0];
        };
    }

    private static double offset(String text) {
        Matcher zone = ZONE.matcher(text);
        if (!zone.find() || zone.group(1) == null) {
            return 0;
        }
        double hours =
                Integer.parseInt(zone.group(2)) + (zone.group(3) == null ? 0 : Integer.parseInt(zone.group(3)) / 60.0);
        return (zone.group(1).equals("-") ? -hours : hours) * ClockChange.HOUR;
    }

    /**
     * Shifts the times with the local clock when summer time starts or ends, because people's daily habits follow that
     * clock. Any other change of the offset from UTC shifts nothing.
     */
    private static TimeColumn onLocalClock(double[] instants, double[] offsets) {
        double hour = 1.001 * ClockChange.HOUR;
        double[] local = IntStream.range(0, instants.length)
                .mapToDouble(row ->
                        instants[row] + (Math.abs(offsets[row] - offsets[0]) < hour ? offsets[row] - offsets[0] : 0))
                .toArray();
        boolean isSummerTime = IntStream.range(1, local.length)
                .allMatch(row -> instants[row] <= instants[row - 1]
                        || local[row] > local[row - 1] + 1e-9
                        || ClockChange.isLikelyAt(local[row]));
        double[] values = isSummerTime ? local : instants;
        int last = values.length - 1;
        return new TimeColumn(Kind.DATE, values, instants[last] + offsets[last] - values[last]);
    }
}
