package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Setting;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.RareDates;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.series.Series;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The times of a series as the file spells them: all dates, all times of day, or all numbers. */
@SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
record TimeColumn(Header header, int column, List<String> texts, long[] lines) {
    Series addTo(Series series, Reading reading) {
        Notation notation = reading.notation();
        if (Dates.isDate(RareDates.usual(texts.get(0)))
                && texts.stream()
                        .limit(100)
                        .allMatch(text -> !Decimal.isNumber(text) || Dates.isDate(RareDates.usual(text)))) {
            List<String> usual = texts.stream()
                    .map(text -> Dates.isDate(text) ? text : RareDates.usual(text))
                    .toList();
            Map<Integer, Feature> only =
                    new HashMap<>(Map.of(column, Feature.of(header.names().get(column), Feature.Kind.DATE)));
            DateSigns.settle(only, Map.of(column, usual), true, reading);
            Feature dates = only.values().iterator().next();
            return series.withDates(values("date", text -> {
                double[] value = {Double.NaN};
                dates.encode(text, notation, value, 0);
                return value[0];
            }));
        }
        return series.withTimes(
                Double.isNaN(Dates.time(texts.get(0)))
                        ? values("date or number", notation::guess)
                        : values("time of day", Dates::time));
    }

    private double[] values(String kind, ToDoubleFunction<String> read) {
        double[] values = texts.stream().mapToDouble(read).toArray();
        for (int row = 0; row < values.length; row++) {
            if (!Double.isFinite(values[row])) {
                throw header.error(
                        lines[row],
                        column,
                        Text.quote(texts.get(row)) + " is no " + kind
                                + "; give every row its time, in one form, or leave " + Setting.TIME
                                + " out to count rows");
            }
        }
        return values;
    }
}
