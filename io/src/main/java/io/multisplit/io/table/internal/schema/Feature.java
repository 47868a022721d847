package io.multisplit.io.table.internal.schema;

import io.multisplit.data.SourceColumn;
import io.multisplit.io.table.internal.cell.Amount;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.DayOrder;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.RareDates;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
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
        @Nullable DayOrder order,
        CellStyle style) {
    enum Kind {
        NUMBER,
        BOOLEAN,
        DATE,
        TIME,
        CATEGORY,
        CODE;

        boolean isCategory() {
            return this == CATEGORY || this == CODE;
        }

        /** Says what a cell of this kind must be. */
        String expected() {
            return switch (this) {
                case NUMBER -> "a number";
                case BOOLEAN -> "true or false";
                case DATE -> "a date such as 2024-01-31";
                case TIME -> "a time such as 13:45 or 13:45:10";
                case CATEGORY, CODE -> "a label";
            };
        }
    }

    /** The code of a label that training did not have. */
    static final int NEW_CODE = -1;

    Feature {
        categories = List.copyOf(categories);
    }

    static Feature of(String column, Kind kind) {
        return of(column, kind, List.of());
    }

    static Feature of(String column, Kind kind, List<String> categories) {
        return new Feature(column, kind, categories, null, CellStyle.USUAL);
    }

    Feature withOrder(@Nullable DayOrder next) {
        return new Feature(column, kind, categories, next, style);
    }

    Feature withStyle(CellStyle next) {
        return new Feature(column, kind, categories, order, next);
    }

    int width() {
        return kind == Kind.CATEGORY ? categories.size() : 1;
    }

    /**
     * Returns whether a number without a unit can be taken as it is, with no warning. That is not so if the training
     * values had a unit other than a currency.
     */
    boolean takesBareNumbers() {
        return kind == Kind.NUMBER && (style.unit().isEmpty() || Amount.isMoney(style.unit()));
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

    /** Writes a cell's features into a row of zeros. What cannot be read is a missing value. */
    CellOutcome encode(String text, Notation notation, double[] row, int at) {
        if (notation.isMissing(text) || (!kind.isCategory() && Notation.looksMissing(text))) {
            Arrays.fill(row, at, at + width(), Double.NaN);
            return CellOutcome.MISSING;
        } else if (kind.isCategory()) {
            int code = Math.max(NEW_CODE, Collections.binarySearch(categories, notation.label(text)));
            encodeCode(code, row, at);
            return code == NEW_CODE ? CellOutcome.NEW_CATEGORY : CellOutcome.READ;
        }
        CellOutcome outcome = CellOutcome.READ;
        switch (kind) {
            case BOOLEAN -> row[at] = truth(notation.label(text));
            case DATE -> row[at] = date(text);
            case TIME -> row[at] = time(text);
            default -> outcome = encodeNumber(text, notation, row, at);
        }
        if (Double.isFinite(row[at])) {
            return outcome;
        }
        row[at] = Double.NaN;
        return notation.isMark(text) ? CellOutcome.MARK : CellOutcome.UNREAD;
    }

    /** Writes the features for a place among the categories, which may be {@link #NEW_CODE} or NaN. */
    void encodeCode(double code, double[] row, int at) {
        if (kind == Kind.CODE || Double.isNaN(code)) {
            Arrays.fill(row, at, at + width(), code);
        } else if (code != NEW_CODE) {
            // A new category gets 0 in all indicators. A split's model sees the same for a category that only its
            // calibration rows have, so new rows and calibration rows are treated alike.
            row[at + (int) code] = 1;
        }
    }

    private CellOutcome encodeNumber(String text, Notation notation, double[] row, int at) {
        Amount amount = Amount.orNumber(text);
        if (amount == null || !amount.fits(style.unit())) {
            row[at] = Double.NaN;
            return CellOutcome.UNREAD;
        }
        double digits = notation.decimal().parse(amount.digits());
        row[at] = amount.value(Double.isNaN(digits) ? notation.guess(amount.digits()) : digits);
        if (Double.isNaN(digits)) {
            return CellOutcome.DOUBTFUL_MARK;
        } else if (amount.isGuess()) {
            return CellOutcome.BOUND;
        }
        return amount.unit().isEmpty() && digits != 0 && !takesBareNumbers() ? CellOutcome.NO_UNIT : CellOutcome.READ;
    }

    private static double truth(String label) {
        return switch (label) {
            case "true", "1" -> 1;
            case "false", "0" -> 0;
            default -> Double.NaN;
        };
    }

    private double time(String text) {
        double minutes = style.minutes() ? Dates.minutes(text) : Double.NaN;
        return Double.isNaN(minutes) ? Dates.time(text) : minutes;
    }

    private double date(String text) {
        double value = usualDate(text);
        return Double.isNaN(value) ? usualDate(RareDates.usual(text)) : value;
    }

    /** If the column has no known order of day and month, an ambiguous date gives NaN. */
    private double usualDate(String text) {
        if (order != null || Dates.startsWithYear(text)) {
            return Dates.date(text, order == null ? DayOrder.YMD : order, style.firstShortYear());
        }
        double value = Double.NaN;
        for (DayOrder any : DayOrder.values()) {
            double reading = Dates.date(text, any, style.firstShortYear());
            if (!Double.isNaN(value) && !Double.isNaN(reading) && reading != value) {
                return Double.NaN;
            }
            value = Double.isNaN(reading) ? value : reading;
        }
        return value;
    }
}
