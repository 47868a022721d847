package io.multisplit.cli;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import java.util.Locale;
import java.util.stream.IntStream;

/** The value of --train-size: a share if below 1 or in per cent, and else a count. */
record TrainSize(Fraction value) {
    static TrainSize parse(String text) {
        boolean isPercent = text.endsWith("%");
        Fraction value = isPercent
                ? Fraction.parse(text.substring(0, text.length() - 1)).times(Fraction.of(1, 100))
                : Fraction.parse(text);
        if (value.compareTo(Fraction.ZERO) <= 0
                || (isPercent && value.compareTo(Fraction.ONE) >= 0)
                || value.compareTo(Fraction.of(Integer.MAX_VALUE, 1)) > 0
                || (value.compareTo(Fraction.ONE) > 0 && value.floor() != value.ceil())) {
            throw new InputException("--train-size must be a share such as 0.8, or a number of rows, not " + text);
        }
        return new TrainSize(value);
    }

    /** Returns the count. A share is of the rows, or of their clusters, and is rounded down. */
    int of(Rows rows) {
        long units = rows.hasClusters()
                ? IntStream.range(0, rows.size())
                        .mapToObj(rows::cluster)
                        .distinct()
                        .count()
                : rows.size();
        return (int) (value.compareTo(Fraction.ONE) < 0 ? value.times(units) : value).floor();
    }

    @Override
    public String toString() {
        return value.compareTo(Fraction.ONE) < 0
                ? String.format(Locale.ROOT, "%.1f%%", 100 * value.doubleValue())
                : value.toString();
    }
}
