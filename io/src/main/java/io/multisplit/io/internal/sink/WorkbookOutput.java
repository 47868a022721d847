package io.multisplit.io.internal;

import io.multisplit.data.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Turns {@link TypedCells} into an xlsx file, in bounded memory. Text is never a formula, and infinity is the text inf. */
final class WorkbookOutput extends StreamedOutput {
    private final Workbook workbook = new Workbook(ready, "multisplit", null);
    private final Worksheet sheet = workbook.newWorksheet("results");
    private List<CellWriter.Column> columns = List.of();
    private int row;

    @Override
    void write(byte[] formatted) throws IOException {
        ByteBuffer cells = ByteBuffer.wrap(formatted);
        if (columns.isEmpty()) {
            columns = TypedCells.readHeader(cells);
            if (columns.size() > Worksheet.MAX_COLS) {
                throw new InputException(
                        "a sheet holds at most " + Worksheet.MAX_COLS + " columns; write CSV or Parquet");
            }
            IntStream.range(0, columns.size())
                    .forEach(column ->
                            sheet.inlineString(0, column, columns.get(column).name()));
        }
        while (cells.hasRemaining()) {
            if (++row == Worksheet.MAX_ROWS) {
                throw new InputException("a sheet holds at most " + Worksheet.MAX_ROWS + " rows; write CSV or Parquet");
            }
            for (int column = 0; column < columns.size(); column++) {
                switch (columns.get(column).type()) {
                    case TEXT ->
                        sheet.inlineString(row, column, new String(TypedCells.readText(cells), StandardCharsets.UTF_8));
                    case WHOLE -> sheet.value(row, column, cells.getLong());
                    case NUMBER -> number(column, cells.getDouble());
                }
            }
        }
        // The library sizes the columns at its first flush, so that waits for some rows.
        if (row > 0) {
            sheet.flush();
        }
    }

    private void number(int column, double value) {
        if (Double.isFinite(value)) {
            sheet.value(row, column, value);
        } else if (Double.isInfinite(value)) {
            sheet.inlineString(row, column, Spelling.number(value));
        }
    }

    @Override
    void end() throws IOException {
        workbook.finish();
    }
}
