package io.multisplit.io.table.internal.source;

import io.multisplit.io.table.internal.cell.Amount;
import io.multisplit.io.table.internal.cell.Decimal;
import java.util.Collection;

/**
 * Finds a file's decimal mark from its first rows. A later number with the other mark is then reported, and not
 * silently misread.
 */
public final class DecimalSurvey {
    private static final int ENOUGH_CELLS = 12;

    private int points;
    private int commas;
    private boolean doubtfulComma;

    private DecimalSurvey() {}

    /** Returns the mark that the given columns show, or {@code fallback} if they show none. */
    public static Decimal detect(Source source, Collection<Integer> columns, ReadSettings options, Decimal fallback) {
        if (options.decimal != Decimal.UNKNOWN) {
            return options.decimal;
        }
        DecimalSurvey survey = new DecimalSurvey();
        for (int column : columns) {
            survey.add(source.sample(), column);
        }
        if (survey.points + survey.commas > 0) {
            return survey.points >= survey.commas ? Decimal.POINT : Decimal.COMMA;
        }
        if (fallback != Decimal.UNKNOWN) {
            return fallback;
        }
        // Where commas are decimal, spreadsheets separate cells with semicolons or tabs, or else quote the numbers.
        if ((source.delimiter() == ',' || source.delimiter() == Source.BLANKS) && !survey.doubtfulComma) {
            return Decimal.POINT;
        }
        return ofAmounts(source.sample(), columns);
    }

    /** Returns the mark that the numbers with a currency or unit agree on. */
    private static Decimal ofAmounts(Cells sample, Collection<Integer> columns) {
        boolean point = false;
        boolean comma = false;
        for (int column : columns) {
            for (String text : sample.column(column, 0, TableLimits.LINES_SEARCHED)) {
                Amount amount = Decimal.isNumber(text) ? null : Amount.parse(text);
                if (amount != null) {
                    // After a currency sign, as in $1,200, a comma separates thousands, since prices seldom have three
                    // decimals.
                    point |= Double.isNaN(Decimal.COMMA.parse(amount.digits()))
                            || (Amount.isMoney(text.substring(0, 1))
                                    && text.contains(",")
                                    && !Double.isNaN(Decimal.POINT.parse(amount.digits())));
                    comma |= Double.isNaN(Decimal.POINT.parse(amount.digits()));
                }
            }
        }
        if (point == comma) {
            return Decimal.UNKNOWN;
        }
        return point ? Decimal.POINT : Decimal.COMMA;
    }

    private void add(Cells sample, int column) {
        int point = 0;
        int comma = 0;
        int words = 0;
        for (int row = 0; row < sample.rows() && point + comma + words < ENOUGH_CELLS; row++) {
            if (column >= sample.width(row) || !sample.hasMark(row, column)) {
                continue;
            }
            String text = sample.text(row, column);
            boolean asPoint = !Double.isNaN(Decimal.POINT.parse(text));
            boolean asComma = !Double.isNaN(Decimal.COMMA.parse(text));
            if (asPoint && asComma) {
                doubtfulComma |= text.indexOf(',') >= 0;
            } else if (asPoint) {
                point++;
            } else if (asComma) {
                comma++;
            } else {
                words++;
            }
        }
        if (point + comma > words) {
            points += point;
            commas += comma;
        }
    }
}
