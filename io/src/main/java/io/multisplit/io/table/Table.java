package io.multisplit.io.table;

import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.JointData;
import io.multisplit.data.Rows;
import io.multisplit.io.table.internal.format.Formats;
import io.multisplit.io.table.internal.schema.ColumnChoice;
import io.multisplit.io.table.internal.schema.TableBuilder;
import io.multisplit.io.table.internal.schema.TrainingTable;
import io.multisplit.io.table.internal.source.HeaderSearch;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Source;
import io.multisplit.io.table.internal.source.TableLimits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A training file in memory.
 *
 * <p>Immutable and thread-safe.
 */
public final class Table {
    private final TrainingTable table;
    private final Schema schema;

    private Table(TrainingTable table) {
        this.table = table;
        this.schema = new Schema(table.schema());
    }

    /**
     * Reads delimited or aligned text, JSON Lines, ARFF, xlsx or Parquet, which may be gzipped or a pipe. The path
     * {@code -} is standard input.
     *
     * @throws InputException if the file is unreadable, malformed or too large, or has a doubtful target, no row with a
     *     target or no column to learn from
     */
    public static Table read(Path file, Columns columns, TableOptions options) {
        TrainingTable table = load(file, columns.choice, options);
        if (table.schema().featureNames().isEmpty()) {
            List<String> lines = new ArrayList<>(lines(table.notes()));
            lines.add(0, Formats.name(file) + " has no column to learn from");
            throw new InputException(String.join("; ", lines));
        }
        return new Table(table);
    }

    static List<String> lines(List<Diagnostic> diagnostics) {
        return diagnostics.stream().map(Diagnostic::toString).toList();
    }

    static TrainingTable load(Path file, ColumnChoice columns, TableOptions options) {
        return load(file, columns, options, TableBuilder::build);
    }

    static <T> T load(Path file, ColumnChoice columns, TableOptions options, Function<TableBuilder, T> build) {
        return open(
                file,
                columns.named(),
                options,
                (source, settings) -> build.apply(new TableBuilder(source, columns, settings)));
    }

    /** Opens a training file, whose header is found with the help of the {@code named} columns. */
    static <T> T open(Path file, List<String> named, TableOptions options, BiFunction<Source, ReadSettings, T> read) {
        ReadSettings settings = options.settings.respelling(true, true);
        try (Source source = Formats.open(file, HeaderSearch.forTraining(named, settings), ',', settings)) {
            return read.apply(source, settings);
        } catch (OutOfMemoryError e) {
            throw TableLimits.outOfMemory(file.toString());
        }
    }

    /**
     * Returns the rows that have a target, with named features and NaN for a missing value.
     *
     * @throws InputException if the table was read with several targets
     */
    public Dataset data() {
        return ofOneTarget().data();
    }

    private TrainingTable ofOneTarget() {
        if (table.joint().isPresent()) {
            throw new InputException("this table has several targets; take its jointData");
        }
        return table;
    }

    /**
     * Returns the rows that have any of the {@link Columns#targets}.
     *
     * @throws InputException if the table was read with one target
     */
    public JointData jointData() {
        return table.joint().orElseThrow(() -> new InputException("this table has one target; take its data"));
    }

    /** Does {@link #encodedFrom}, but returns only the features, so it also works for a table with several targets. */
    public Rows rowsEncodedFrom(int... trainingRows) {
        return table.encodedFrom(trainingRows).rows();
    }

    /**
     * Returns all rows of {@link #data}, encoded as if only the given ones had been the training file. Those rows alone
     * decide which text columns are categories, codes or left out, and which categories exist; the labels of other
     * rows may be new categories. The result may have no feature at all. If no column is text, it is {@link #data}.
     *
     * @param trainingRows indices into {@link #data}, in any order; a repeated one counts once
     * @throws IndexOutOfBoundsException if a row does not exist
     */
    public Dataset encodedFrom(int... trainingRows) {
        return ofOneTarget().encodedFrom(trainingRows);
    }

    /** Returns the schema, with which a test file is read in the same way as this file. */
    public Schema schema() {
        return schema;
    }

    /** Returns what a user should know about how the file was read: the notes, and one warning for each code. */
    public List<Diagnostic> diagnostics() {
        return Diagnostic.merged(table.notes().stream());
    }

    /** Returns the text of all {@link #diagnostics}, both notes and warnings, a line each. */
    public List<String> notes() {
        return lines(diagnostics());
    }

    /** Returns those of the {@link #notes} that are warnings, such as a guess that may well be wrong. */
    public List<String> warnings() {
        return Diagnostic.texts(diagnostics(), true);
    }

    /**
     * Returns the rows that were left out as totals or for having no target, in rising order. The row below the header
     * is row 1, and empty rows, units and remarks are not counted.
     */
    public List<Integer> leftOutRows() {
        return table.leftOutRows();
    }
}
