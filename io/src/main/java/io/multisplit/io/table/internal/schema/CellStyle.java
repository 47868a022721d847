package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Dates;

/**
 * How a training column's cells were written, as far as one cell does not show it.
 *
 * @param unit the numbers' currency, per cent sign or unit; empty if there is none
 * @param firstShortYear the first of the hundred years that two digits stand for
 * @param minutes whether a time of two parts is minutes and seconds
 */
record CellStyle(String unit, int firstShortYear, boolean minutes) {
    static final CellStyle USUAL = new CellStyle("", Dates.FIRST_SHORT_YEAR, false);
    static final CellStyle MINUTES = new CellStyle("", Dates.FIRST_SHORT_YEAR, true);

    static CellStyle ofUnit(String unit) {
        return new CellStyle(unit, Dates.FIRST_SHORT_YEAR, false);
    }
}
