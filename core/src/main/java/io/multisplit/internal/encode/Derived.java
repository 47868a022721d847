package io.multisplit.internal.encode;

import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;

/**
 * One feature that is made from one of the user's.
 *
 * @param source the index of the user's feature
 * @param otherwise stands in for a missing value, or is the result for a category that is not listed
 * @param codes the listed categories of a lookup, in order
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
record Derived(Kind kind, int source, double otherwise, double[] codes, double[] values) {
    /** A missing category is one like any other, so that "has none" can be learnt. */
    static final double MISSING_CODE = Double.NEGATIVE_INFINITY;

    private static final double DAYS_IN_YEAR = 365.2425;

    /** Beyond this many days from 1970 a number is no date that the calendar knows. */
    private static final double MAX_DAYS = 3e11;

    /** Saved models hold these names. */
    enum Kind {
        VALUE,
        IS_MISSING,
        LOOKUP,
        MONTH,
        DAY_OF_MONTH,
        WEEKDAY,
        WEEKEND,
        HOUR,
        // As a sine and cosine, December lies beside January and midnight beside 23:00, which a smooth learner needs.
        YEAR_SINE,
        YEAR_COSINE,
        DAY_SINE,
        DAY_COSINE
    }

    static Derived of(Kind kind, int source, double otherwise) {
        return new Derived(kind, source, otherwise, new double[0], new double[0]);
    }

    static double code(double value) {
        return Double.isNaN(value) ? MISSING_CODE : value + 0.0;
    }

    double of(Rows rows, int row) {
        double raw = rows.get(row, source);
        double value = Double.isNaN(raw) ? otherwise : raw;
        return switch (kind) {
            case VALUE -> value;
            case IS_MISSING -> Double.isNaN(raw) ? 1 : 0;
            case LOOKUP -> {
                int place = Arrays.binarySearch(codes, code(raw));
                yield place < 0 ? otherwise : values[place];
            }
            case MONTH -> date(value).getMonthValue();
            case DAY_OF_MONTH -> date(value).getDayOfMonth();
            case WEEKDAY -> date(value).getDayOfWeek().getValue();
            case WEEKEND -> date(value).getDayOfWeek().getValue() > 5 ? 1 : 0;
            case HOUR -> minutes(value) / 60;
            case YEAR_SINE -> StrictMath.sin(2 * Math.PI * value / DAYS_IN_YEAR);
            case YEAR_COSINE -> StrictMath.cos(2 * Math.PI * value / DAYS_IN_YEAR);
            case DAY_SINE -> StrictMath.sin(2 * Math.PI * minutes(value) / 1440);
            case DAY_COSINE -> StrictMath.cos(2 * Math.PI * minutes(value) / 1440);
        };
    }

    private static LocalDate date(double days) {
        return LocalDate.ofEpochDay((long) Math.floor(Math.max(-MAX_DAYS, Math.min(MAX_DAYS, days))));
    }

    /** Rounded, so that one time of day is one number on every date. */
    private static double minutes(double days) {
        return Math.rint((days - Math.floor(days)) * 1440);
    }

    void write(DataOutput out) throws IOException {
        Binary.writeText(out, kind.name());
        out.writeInt(source);
        out.writeDouble(otherwise);
        Binary.writeDoubles(out, codes);
        Binary.writeDoubles(out, values);
    }

    static Derived read(DataInput in) throws IOException {
        Derived feature = new Derived(
                Binary.readName(in, Kind.values()),
                Binary.readCount(in, Integer.MAX_VALUE),
                in.readDouble(),
                Binary.readDoubles(in),
                Binary.readDoubles(in));
        if (feature.codes.length != feature.values.length) {
            throw new IOException("a lookup without one value for each category");
        }
        return feature;
    }
}
