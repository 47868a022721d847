package io.multisplit.io.table;

import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.io.table.internal.cell.DayOrder;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Source;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;

/**
 * Options for reading a file whose format is ambiguous. By default everything is detected. Where the reader is unsure,
 * it gives a note or an {@link InputException} that names the method to call.
 *
 * <p>Immutable and thread-safe.
 */
public final class TableOptions {
    private static final TableOptions DEFAULTS = new TableOptions(new ReadSettings());

    // Never written after construction; the final field publishes it safely.
    final ReadSettings settings;

    private TableOptions(ReadSettings settings) {
        this.settings = settings;
    }

    /** Returns options that detect everything and use all cores. */
    public static TableOptions defaults() {
        return DEFAULTS;
    }

    /** Sets the encoding of a text file without a byte-order mark. */
    public TableOptions withEncoding(Charset encoding) {
        return with(next -> next.encoding = encoding);
    }

    /**
     * Sets the character between cells: a tab, a space or ASCII punctuation.
     *
     * @throws InputException for any other character
     */
    public TableOptions withDelimiter(char delimiter) {
        if (!Source.isDelimiter(delimiter)) {
            throw new InputException(
                    Setting.DELIMITER + " must be a tab, a space or a punctuation mark such as , ; or |");
        }
        return with(next -> next.delimiter = delimiter);
    }

    /**
     * Sets the decimal mark, a point or a comma; the other may separate thousands.
     *
     * @throws InputException for any other mark
     */
    public TableOptions withDecimal(char mark) {
        if (mark != '.' && mark != ',') {
            throw new InputException(Setting.DECIMAL + " must be '.' or ',', but is '" + mark + "'");
        }
        return with(next -> next.decimal = mark == '.' ? Decimal.POINT : Decimal.COMMA);
    }

    /** Sets the order of day, month and year. */
    public TableOptions withDateOrder(DateOrder order) {
        return with(next -> next.dateOrder = DayOrder.valueOf(order.name()));
    }

    /** Chooses a workbook's sheet by name, or else by its number from 1. Text files ignore it. */
    public TableOptions withSheet(String sheet) {
        return with(next -> next.sheet = sheet);
    }

    /**
     * Sets the line, from 1, that holds the column names. Pass 0 if the file has no header; its columns are then named
     * by their numbers.
     *
     * @throws InputException if the number is negative
     */
    public TableOptions withHeaderLine(int line) {
        if (line < 0) {
            throw new InputException(Setting.HEADER_LINE + " must be at least 1, or 0 for no header, but is " + line);
        }
        return with(next -> next.headerLine = line == 0 ? ReadSettings.NO_HEADER : line);
    }

    /** Makes these columns of a training file categories, whatever they hold. */
    public TableOptions withCategorical(List<String> columns) {
        return with(next -> next.categorical = List.copyOf(columns));
    }

    /** Makes these columns of a training file numbers, with any other cell a missing value. */
    public TableOptions withNumeric(List<String> columns) {
        return with(next -> next.numeric = List.copyOf(columns));
    }

    /**
     * Reads a column with more than 32 categories as a single feature of codes
     * ({@link io.multisplit.data.SourceColumn.Kind#CODE}), which keeps the column's name. The code is the label's index
     * among the training file's sorted labels, -1 for a new label and NaN for a missing one. This works for up to
     * 100,000 labels. A column whose labels hardly repeat is still left out, unless {@link #withCategorical} names it.
     */
    public TableOptions withManyCategories() {
        return with(next -> next.manyCategories = true);
    }

    /** Sets words or numbers that mean a missing value, besides the usual ones. */
    public TableOptions withMissing(List<String> words) {
        return with(next -> next.missing = List.copyOf(words));
    }

    /**
     * Lists texts that are to be taken as labels exactly as they are written. If {@code NA} is listed, it is a
     * category, group or class of its own, and not a missing value. If {@code 1.10} is listed, it differs from
     * {@code 1.1}. Columns of numbers are not affected. Set this for the training file; its schema applies the list to
     * test files.
     */
    public TableOptions withLiteral(List<String> texts) {
        return with(next -> next.literal = List.copyOf(texts));
    }

    /**
     * Takes every line below the header for a row of data, even if it looks like totals, units, a heading or a
     * footnote. A line that then has too few cells, or a word for its target, is refused.
     */
    public TableOptions withAllRows() {
        return with(next -> next.allRows = true);
    }

    /**
     * Sets the number of threads. No result or error depends on it.
     *
     * @throws InputException if the number is below 1
     */
    public TableOptions withThreads(int threads) {
        if (threads < 1) {
            throw new InputException("the number of threads must be at least 1, but is " + threads);
        }
        return with(next -> next.threadLimit = threads);
    }

    private TableOptions with(Consumer<ReadSettings> change) {
        return new TableOptions(settings.with(change));
    }
}
