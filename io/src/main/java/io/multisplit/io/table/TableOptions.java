package io.multisplit.io.table;

import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.cell.DayOrder;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Source;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What settles a file whose form is ambiguous. By default everything is detected, and a doubt ends in a note or an {@link
 * InputException} that names the option by its command-line flag.
 *
 * <p>Immutable and thread-safe.
 */
public final class TableOptions {
    private static final TableOptions DEFAULTS = new TableOptions(new Settings());

    // Never written after construction; the final field publishes it safely.
    private final Settings settings;

    private TableOptions(Settings settings) {
        this.settings = settings;
    }

    /** Returns options that detect everything and use all cores. */
    public static TableOptions defaults() {
        return DEFAULTS;
    }

    /** Sets the encoding of a text file without a byte-order mark ({@code --encoding}). */
    public TableOptions withEncoding(Charset encoding) {
        Settings next = settings.copy();
        next.encoding = encoding;
        return new TableOptions(next);
    }

    /**
     * Sets the character between cells: a tab, a space or ASCII punctuation ({@code --delimiter}).
     *
     * @throws InputException for any other character
     */
    public TableOptions withDelimiter(char delimiter) {
        if (!Source.isDelimiter(delimiter)) {
            throw new InputException("--delimiter must be a tab, a space or a punctuation mark such as , ; or |");
        }
        Settings next = settings.copy();
        next.delimiter = delimiter;
        return new TableOptions(next);
    }

    /**
     * Sets the decimal mark, a point or a comma; the other may separate thousands ({@code --decimal}).
     *
     * @throws InputException for any other mark
     */
    public TableOptions withDecimal(char mark) {
        if (mark != '.' && mark != ',') {
            throw new InputException("--decimal must be '.' or ',', but is '" + mark + "'");
        }
        Settings next = settings.copy();
        next.decimal = mark == '.' ? Decimal.POINT : Decimal.COMMA;
        return new TableOptions(next);
    }

    /** Sets the order of day, month and year ({@code --date-order}). */
    public TableOptions withDateOrder(DateOrder order) {
        Settings next = settings.copy();
        next.dateOrder = order;
        return new TableOptions(next);
    }

    /** Chooses a workbook's sheet by name, or else by its number from 1. Text files ignore it ({@code --sheet}). */
    public TableOptions withSheet(String sheet) {
        Settings next = settings.copy();
        next.sheet = sheet;
        return new TableOptions(next);
    }

    /**
     * Sets the line, from 1, that holds the column names ({@code --header-line}). With 0 there is none, and the
     * columns go by number.
     *
     * @throws InputException if the number is negative
     */
    public TableOptions withHeaderLine(int line) {
        if (line < 0) {
            throw new InputException("--header-line must be at least 1, or 0 for no header, but is " + line);
        }
        Settings next = settings.copy();
        next.headerLine = line == 0 ? ReadSettings.NO_HEADER : line;
        return new TableOptions(next);
    }

    /** Makes these columns of a training file categories, whatever they hold ({@code --categorical}). */
    public TableOptions withCategorical(List<String> columns) {
        Settings next = settings.copy();
        next.categorical = List.copyOf(columns);
        return new TableOptions(next);
    }

    /** Makes these columns of a training file numbers, with any other cell a missing value ({@code --numeric}). */
    public TableOptions withNumeric(List<String> columns) {
        Settings next = settings.copy();
        next.numeric = List.copyOf(columns);
        return new TableOptions(next);
    }

    /**
     * Makes a column of more than 32 categories one feature with the column's name, of the kind {@link
     * io.multisplit.data.SourceColumn.Kind#CODE}: the label's index among the training file's sorted labels, -1 for a
     * new label and NaN for a missing one. This serves up to 100,000 labels. A column whose labels hardly repeat is
     * still left out, unless {@link #withCategorical} names it.
     */
    public TableOptions withManyCategories() {
        Settings next = settings.copy();
        next.manyCategories = true;
        return new TableOptions(next);
    }

    /** Sets words or numbers that mean a missing value, besides the usual ones ({@code --missing}). */
    public TableOptions withMissing(List<String> words) {
        Settings next = settings.copy();
        next.missing = List.copyOf(words);
        return new TableOptions(next);
    }

    /**
     * Sets the number of threads. No result or error depends on it.
     *
     * @throws InputException if the number is below 1
     */
    public TableOptions withThreads(int threads) {
        Settings next = settings.copy();
        next.threads = positive("--threads", threads);
        return new TableOptions(next);
    }

    ReadSettings settings() {
        return new ReadSettings(
                settings.encoding,
                settings.delimiter,
                settings.decimal,
                settings.dateOrder == null ? null : DayOrder.valueOf(settings.dateOrder.name()),
                settings.sheet,
                settings.headerLine,
                settings.categorical,
                settings.numeric,
                settings.missing,
                settings.manyCategories,
                settings.threads > 0 ? settings.threads : Runtime.getRuntime().availableProcessors());
    }

    private static int positive(String flag, int value) {
        if (value < 1) {
            throw new InputException(flag + " must be at least 1, but is " + value);
        }
        return value;
    }

    private static final class Settings implements Cloneable {
        @Nullable
        Charset encoding;

        char delimiter;
        Decimal decimal = Decimal.UNKNOWN;

        @Nullable
        DateOrder dateOrder;

        @Nullable
        String sheet;

        int headerLine;
        List<String> categorical = List.of();
        List<String> numeric = List.of();
        List<String> missing = List.of();
        boolean manyCategories;
        int threads;

        Settings copy() {
            try {
                return (Settings) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }
}
