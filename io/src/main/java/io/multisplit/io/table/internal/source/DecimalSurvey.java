package io.multisplit.io.table.internal.source;

import io.multisplit.io.table.internal.cell.Decimal;
import java.util.Collection;

/** Finds a file's decimal mark in its first rows. A later number with the other mark is an error, not a misread. */
public final class DecimalSurvey {
    private static final int ENOUGH_CELLS = 12;

    private int points;
    private int commas;
    private boolean doubtfulComma;

    private DecimalSurvey() {}

    /** Returns the mark that the given columns show, or {@code fallback} if they show none. */
    public static Decimal detect(Source source, Collection<Integer> columns, ReadSettings options, Decimal fallback) {
        if (options.decimal() != Decimal.UNKNOWN) {
            return options.decimal();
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
        return source.delimiter() == ',' && !survey.doubtfulComma ? Decimal.POINT : Decimal.UNKNOWN;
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
