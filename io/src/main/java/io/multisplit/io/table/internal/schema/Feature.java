package io.multisplit.io.table.internal.schema;

import io.multisplit.data.InputException;
import io.multisplit.data.SourceColumn;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.DayOrder;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A column that is learnt from, and how its cells become numbers. Training rows, test rows and typed values all pass
 * through {@link #encode}, so that they cannot be read differently.
 *
 * @param categories the labels in sorted order, for a category or a code
 * @param order the order of a date's parts, if one is known
 */
record Feature(
        String column,
        Kind kind,
        List<String> categories,
        @Nullable DayOrder order) {
    enum Kind {
        NUMBER,
        BOOLEAN,
        DATE,
        TIME,
        CATEGORY,
        CODE;

        boolean hasLabels() {
            return this == CATEGORY || this == CODE;
        }
    }

    /** The code of a label that training did not have. */
    static final int NEW_CODE = -1;

    Feature {
        categories = List.copyOf(categories);
    }

    static Feature of(String column, Kind kind) {
        return new Feature(column, kind, List.of(), null);
    }

    Feature withOrder(@Nullable DayOrder next) {
        return new Feature(column, kind, categories, next);
    }

    int width() {
        return kind == Kind.CATEGORY ? categories.size() : 1;
    }

    SourceColumn source() {
        return new SourceColumn(
                column,
                switch (kind) {
                    case CATEGORY -> SourceColumn.Kind.INDICATORS;
                    case CODE -> SourceColumn.Kind.CODE;
                    case DATE -> SourceColumn.Kind.DATE;
                    case NUMBER, BOOLEAN, TIME -> SourceColumn.Kind.NUMBER;
                },
                width());
    }

    /** Writes a cell's features into a row of zeros. Returns false for a category that training did not have. */
    boolean encode(String text, Notation notation, double[] row, int at) {
        if (notation.isMissing(text)) {
            Arrays.fill(row, at, at + width(), Double.NaN);
        } else if (kind.hasLabels()) {
            int code = Math.max(NEW_CODE, Collections.binarySearch(categories, notation.label(text)));
            encodeCode(code, row, at);
            return code != NEW_CODE;
        } else {
            row[at] = value(text, notation);
        }
        return true;
    }

    /** Writes the features for a place among the categories, which may be {@link #NEW_CODE} or NaN. */
    void encodeCode(double code, double[] row, int at) {
        if (kind == Kind.CODE || Double.isNaN(code)) {
            Arrays.fill(row, at, at + width(), code);
        } else if (code != NEW_CODE) {
            // A new category is all zeros, just as one that only a split's calibration part has is to its model.
            row[at + (int) code] = 1;
        }
    }

    private double value(String text, Notation notation) {
        double value =
                switch (kind) {
                    case BOOLEAN -> truth(notation.label(text));
                    case DATE -> date(text);
                    case TIME -> Dates.time(text);
                    case NUMBER, CATEGORY, CODE -> notation.number(text);
                };
        if (Double.isNaN(value)) {
            String expected =
                    switch (kind) {
                        case BOOLEAN -> "true or false";
                        case TIME -> "a time such as 13:45 or 13:45:10";
                        default -> "a date such as 2024-01-31";
                    };
            throw new InputException(Text.quote(text) + " is not " + expected
                    + "; correct it, or if it means a missing value, add --missing " + Text.quote(text));
        }
        return value;
    }

    private static double truth(String label) {
        return switch (label) {
            case "true", "1" -> 1;
            case "false", "0" -> 0;
            default -> Double.NaN;
        };
    }

    private double date(String text) {
        double value = order == null ? Double.NaN : Dates.date(text, order);
        if (!Double.isNaN(value)) {
            return value;
        }
        for (DayOrder other : DayOrder.values()) {
            double reading = Dates.date(text, other);
            if (Double.isNaN(reading)) {
                continue;
            }
            if (order != null) {
                throw new InputException(Text.quote(text) + " is no date in the order "
                        + order.name().toLowerCase(Locale.ROOT)
                        + "; write all dates in one order, and name it with --date-order");
            }
            if (!Double.isNaN(value) && reading != value) {
                throw new InputException(
                        Text.quote(text) + " can be read as more than one date; give --date-order dmy, mdy or ymd");
            }
            value = reading;
        }
        return value;
    }
}
