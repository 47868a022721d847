package io.multisplit.io.internal.sink;

import io.multisplit.data.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes an xlsx file, in bounded memory. Text is never a formula, and infinity is the text inf. */
public final class WorkbookSink implements Sink {
    private final Workbook workbook;
    private final Worksheet sheet;
    private final List<Heading> columns;
    private int row;

    /** Starts a workbook of one sheet. */
    public WorkbookSink(OutputStream out, List<Heading> columns) {
        if (columns.size() > Worksheet.MAX_COLS) {
            throw new InputException("a sheet holds at most " + Worksheet.MAX_COLS + " columns; write CSV or Parquet");
        }
        this.columns = columns;
        workbook = new Workbook(out, "multisplit", null);
        sheet = workbook.newWorksheet("results");
        IntStream.range(0, columns.size())
                .forEach(column ->
                        sheet.inlineString(0, column, columns.get(column).name()));
    }

    @Override
    public Pending prepare(Stream<List<Cell>> lines) {
        List<List<Cell>> all = lines.toList();
        return () -> {
            all.forEach(this::add);
            // The library sizes the columns at its first flush, so that waits for some rows.
            if (row > 0) {
                sheet.flush();
            }
        };
    }

    private void add(List<Cell> line) {
        if (++row == Worksheet.MAX_ROWS) {
            throw new InputException("a sheet holds at most " + Worksheet.MAX_ROWS + " rows; write CSV or Parquet");
        }
        for (int column = 0; column < columns.size(); column++) {
            Object value = line.get(column).value().get();
            if (!(value instanceof Number number)) {
                sheet.inlineString(row, column, value.toString());
            } else if (Double.isFinite(number.doubleValue())) {
                sheet.value(row, column, number);
            } else if (Double.isInfinite(number.doubleValue())) {
                sheet.inlineString(row, column, Spelling.number(number.doubleValue()));
            }
        }
    }

    @Override
    public void finish() throws IOException {
        workbook.finish();
    }
}
