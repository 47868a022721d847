package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Dates;

/**
 * What is needed to read a column's cells, but can be seen only from the whole training column.
 *
 * @param unit the numbers' currency, per cent sign or unit; empty if there is none. Dates have no unit, so for them it
 *     says whether they {@link #hasPoints have points}
 * @param firstShortYear the first of the hundred years that two digits stand for
 * @param minutes whether a time of two parts is minutes and seconds
 */
record CellStyle(String unit, int firstShortYear, boolean minutes) {
    static final CellStyle USUAL = new CellStyle("", Dates.FIRST_SHORT_YEAR, false);
    static final CellStyle MINUTES = new CellStyle("", Dates.FIRST_SHORT_YEAR, true);

    static CellStyle ofUnit(String unit) {
        return new CellStyle(unit, Dates.FIRST_SHORT_YEAR, false);
    }

    /** Returns whether the training dates were written with points, as in 01.31.2024, although the day is not first. */
    boolean hasPoints() {
        return unit.equals(".");
    }

    CellStyle withPoints() {
        return new CellStyle(".", firstShortYear, minutes);
    }
}
