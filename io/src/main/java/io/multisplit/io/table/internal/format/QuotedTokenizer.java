package io.multisplit.io.table.internal.format;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.multisplit.io.table.internal.cell.Bytes;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.TableLimits;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;

/** Cuts any records into cells with FastCSV. Latin-1 carries the bytes through it unchanged. */
final class QuotedTokenizer extends AbstractBaseCsvCallbackHandler<Cells> {
    private final Cells cells;
    private final boolean keepBlank;
    private boolean lastQuoted;

    private QuotedTokenizer(Cells cells, boolean keepBlank) {
        this.cells = cells;
        this.keepBlank = keepBlank;
    }

    static Cells cut(byte[] data, int from, int to, char delimiter, boolean keepBlank) {
        QuotedTokenizer handler = new QuotedTokenizer(new Cells(new byte[to - from], (to - from) / 16), keepBlank);
        String text = new String(data, from, to - from, StandardCharsets.ISO_8859_1);
        Iterator<Cells> records = CsvReader.builder()
                .fieldSeparator(delimiter)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(true)
                .maxBufferSize(2 * TableLimits.ROW_BYTES)
                .build(handler, text)
                .iterator();
        try {
            while (handler.cells.fault() == null && records.hasNext()) {
                records.next();
            }
        } catch (CsvParseException e) {
            handler.cells.fail(handler.line(), "the quotes are malformed; write a quote inside a quoted cell twice");
        }
        handler.cells.setLineCount(Bytes.countLines(data, from, to));
        return handler.cells;
    }

    private int line() {
        return (int) getStartingLineNumber() - 1;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
        if (length > TableLimits.CELL_BYTES || index >= TableLimits.COLUMNS) {
            cells.fail(line(), index >= TableLimits.COLUMNS ? Tokenizer.MANY_CELLS : Tokenizer.LONG_CELL);
            return;
        }
        int at = cells.reserve(length);
        byte[] data = cells.data();
        for (int i = 0; i < length; i++) {
            data[at + i] = (byte) buffer[offset + i];
        }
        lastQuoted = quoted && length == 0;
    }

    @Override
    protected void handleEmpty() {
        cells.reserve(0);
        lastQuoted = false;
    }

    @Override
    protected Cells buildRecord() {
        if (cells.fault() == null) {
            if (keepBlank && lastQuoted && cells.open() == 1) {
                // This is how pandas writes a missing value in a table of one column.
                cells.markTyped();
            }
            cells.endRow(line(), keepBlank);
        }
        return cells;
    }
}
