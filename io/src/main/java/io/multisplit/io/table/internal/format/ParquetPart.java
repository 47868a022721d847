package io.multisplit.io.table.internal.format;

import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.Respelling;
import io.multisplit.io.table.internal.source.TableLimits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.PrimitiveConverter;

/** One Parquet file, read a row at a time with one page of each column in memory. */
final class ParquetPart implements AutoCloseable {
    /** The footer's length and the four letters that end the file. */
    private static final int TAIL = 8;

    /** The names of the nested columns. */
    final List<String> unread = new ArrayList<>();

    private final String name;
    private final FileChannel channel;
    private final List<ParquetColumn> columns = new ArrayList<>();
    private final List<ColumnReader> readers = new ArrayList<>();
    private final Iterator<RowGroup> groups;
    private final long rows;
    private long rowsRead;
    private long leftInGroup;

    /** Reads the footer. The result closes the channel, and so does a failure. */
    static ParquetPart open(String name, FileChannel channel, Respelling respelling) throws IOException {
        try {
            return new ParquetPart(name, channel, respelling);
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            channel.close();
            throw failure(name, e);
        }
    }

    private ParquetPart(String name, FileChannel channel, Respelling respelling) throws IOException {
        this.name = name;
        this.channel = channel;
        FileMetaData footer = footer();
        List<SchemaElement> schema = footer.getSchema();
        // The schema is a tree, listed depth first, and each of its leaves has a chunk in each group of rows.
        int leaves = 0;
        long nestedLeft = 0;
        for (SchemaElement element : schema.subList(1, schema.size())) {
            if (nestedLeft > 0) {
                nestedLeft--;
            } else if (element.getNum_children() > 0 || element.getRepetition_type() == FieldRepetitionType.REPEATED) {
                unread.add(element.getName());
            } else {
                columns.add(new ParquetColumn(element, leaves, respelling));
            }
            nestedLeft += element.getNum_children();
            leaves += element.getNum_children() > 0 ? 0 : 1;
        }
        if (columns.size() > TableLimits.COLUMNS) {
            throw new InputException(name + ": " + Tokenizer.MANY_CELLS);
        } else if (columns.isEmpty()) {
            throw new InputException(
                    name + " has only lists, maps or structs; write each value in a column of its own");
        }
        groups = footer.getRow_groups().iterator();
        rows = footer.getRow_groups().stream().mapToLong(RowGroup::getNum_rows).sum();
    }

    private FileMetaData footer() throws IOException {
        long size = channel.size();
        ByteBuffer tail = ByteBuffer.wrap(bytes(size - TAIL, TAIL)).order(ByteOrder.LITTLE_ENDIAN);
        int length = tail.getInt();
        String ending = StandardCharsets.US_ASCII.decode(tail).toString();
        if (ending.equals("PARE")) {
            throw new InputException(name + " is an encrypted Parquet file; write it without encryption");
        } else if (!ending.equals("PAR1") || length < 0 || length > size - TAIL) {
            throw new IOException("it has no footer");
        } else if (length > TableLimits.PARQUET_FOOTER_BYTES) {
            throw new InputException(name + " has a footer of more than " + (TableLimits.PARQUET_FOOTER_BYTES >> 20)
                    + " MB, which is the limit; write it with fewer columns or larger row groups");
        }
        return Util.readFileMetaData(new ByteArrayInputStream(bytes(size - TAIL - length, length)));
    }

    private byte[] bytes(long from, int length) throws IOException {
        return Channels.newInputStream(channel.position(Math.max(0, from))).readNBytes(length);
    }

    List<String> names() {
        return columns.stream().map(ParquetColumn::name).toList();
    }

    /** Appends the next row's cells, or returns false at the end. */
    boolean readRow(Cells cells) {
        try {
            while (leftInGroup == 0) {
                if (!groups.hasNext()) {
                    return false;
                }
                start(groups.next());
            }
            int rowStart = cells.byteCount();
            for (int j = 0; j < columns.size(); j++) {
                int cellStart = cells.byteCount();
                columns.get(j).append(readers.get(j), cells);
                if (cells.byteCount() - cellStart > TableLimits.CELL_BYTES) {
                    throw tooLong(
                            "the cell in column " + Text.quote(columns.get(j).name()), TableLimits.CELL_BYTES);
                } else if (cells.byteCount() - rowStart > TableLimits.ROW_BYTES) {
                    throw tooLong("the row", TableLimits.ROW_BYTES);
                }
            }
            leftInGroup--;
            rowsRead++;
            return true;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // Free the pages first, since building the error message needs memory too.
            readers.clear();
            throw failure(name, e);
        }
    }

    private InputException tooLong(String what, int limit) {
        return new InputException(name + ", row " + (rowsRead + 1) + ": " + what + " is longer than the limit of "
                + (limit >> 20) + " MB; write the file without its long texts");
    }

    private void start(RowGroup group) {
        readers.clear();
        leftInGroup = group.getNum_rows();
        for (int j = 0; leftInGroup != 0 && j < columns.size(); j++) {
            ParquetColumn column = columns.get(j);
            ColumnMetaData chunk = group.getColumns().get(column.leaf()).getMeta_data();
            if (leftInGroup < 0 || chunk.getNum_values() != leftInGroup) {
                throw new IllegalStateException("its columns differ in length");
            }
            ParquetPages pages = new ParquetPages(name, channel, chunk);
            readers.add(new ColumnReaderImpl(column.descriptor(), pages, new PrimitiveConverter() {}, null));
        }
    }

    double progress() {
        return Math.min(1, (double) rowsRead / Math.max(1, rows));
    }

    /**
     * Turns any failure into a clear error. On a damaged file the Parquet library throws many kinds of exception, and
     * may run out of memory by trusting a corrupt count.
     */
    private static InputException failure(String name, Throwable e) {
        for (Throwable cause = e; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException known) {
                return known;
            }
        }
        return e instanceof OutOfMemoryError
                ? new InputException(name + " is damaged, or one page of each of its columns does not fit in the Java"
                        + " heap; allow more with -Xmx in JAVA_OPTS, or write it with fewer columns or smaller pages")
                : new InputException(
                        "cannot read " + name + ": the Parquet file is cut short, damaged or of an unusual kind ("
                                + Text.safe(Objects.toString(e.getMessage(), "no detail"))
                                + "); copy or write it again",
                        e);
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw Input.failure(name, e);
        }
    }
}
