package io.multisplit.io.table;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.GroupColumn;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.api.Internal;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.schema.Habits;
import io.multisplit.io.table.internal.schema.Role;
import io.multisplit.io.table.internal.schema.SchemaFormat;
import io.multisplit.io.table.internal.schema.TableSchema;
import io.multisplit.io.table.internal.schema.TargetCells;
import io.multisplit.io.table.internal.schema.TypedRows;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to read new rows as the training rows were read: the columns, their kinds, categories and roles.
 *
 * <p>Immutable and thread-safe.
 */
public final class Schema {
    final TableSchema parts;

    Schema(TableSchema parts) {
        this.parts = parts;
    }

    /**
     * Returns the schema of rows that came from no file. The columns are numbers, with the features' names or else x1,
     * x2 and so on. Groups and weights are in columns named group and weight. If a feature already has one of those
     * names, or the target's, underscores are appended until the name is unique. A group column that has a name of its
     * own keeps it, and if a feature has that name too, both are read from one column.
     */
    public static Schema of(Rows rows, String target) {
        List<String> names = rows.names().isEmpty()
                ? IntStream.rangeClosed(1, rows.featureCount())
                        .mapToObj(j -> "x" + j)
                        .toList()
                : rows.names();
        List<String> groupColumns = rows.groupColumns().stream()
                .map(column -> column.name().isEmpty() ? unused("group", names) : column.name())
                .toList();
        List<String> taken = Stream.concat(
                        names.stream(), rows.groupColumns().stream().map(GroupColumn::name))
                .toList();
        Columns columns = Columns.target(unused(target, taken)).withGroups(groupColumns);
        for (GroupColumn column : rows.groupColumns()) {
            columns = column.cuts().isEmpty() ? columns : columns.withCuts(column.name(), column.cuts());
        }
        columns = rows.hasWeights() ? columns.withWeights(unused("weight", taken)) : columns;
        List<String> groups = rows.groupColumns().stream()
                .flatMap(column -> IntStream.range(0, rows.size()).mapToObj(row -> rows.group(row, column.name())))
                .distinct()
                .toList();
        return new Schema(TableSchema.ofNumbers(columns.choice.roles(), names, Habits.needFloats(groups)));
    }

    private static String unused(String name, List<String> taken) {
        return taken.stream().anyMatch(name::equalsIgnoreCase) ? unused(name + "_", taken) : name;
    }

    /** Returns the names of all target columns. */
    public List<String> targets() {
        return parts.roles().all(Role.TARGET);
    }

    /**
     * Returns this schema with other target columns. {@link #write} saves only the first of them.
     *
     * @hidden
     */
    @Internal
    public Schema withTargets(List<String> names) {
        return new Schema(new TableSchema(parts.roles().with(Role.TARGET, names), parts.features(), parts.habits()));
    }

    /** Returns the name of the target column, or of the first of several. */
    public String target() {
        return parts.target();
    }

    /** Returns whether the target holds labels, and not numbers. */
    public boolean hasLabels() {
        return parts.habits().targetKind() == TargetCells.LABELS;
    }

    /** Returns this schema with a target of labels. */
    public Schema withLabels() {
        return new Schema(
                new TableSchema(parts.roles(), parts.features(), parts.habits().withTarget(TargetCells.LABELS)));
    }

    /**
     * Returns this schema adapted to a fit with these classes. Pass an empty list for a fit on numbers; with any other
     * list the target is read as labels.
     *
     * @throws InputException if its target holds labels, and the fit is on numbers
     * @hidden
     */
    @Internal
    public Schema forClasses(List<String> classes) {
        if (hasLabels() && classes.isEmpty()) {
            throw new InputException("the schema has a target of labels, but the fit is on numbers");
        }
        return classes.isEmpty() ? this : withLabels();
    }

    /** Returns the columns that are copied to the output. */
    public List<String> ids() {
        return parts.roles().all(Role.ID);
    }

    /** Returns all group columns, with their cuts. */
    public List<GroupColumn> groupColumns() {
        return parts.roles().all(Role.GROUP).stream()
                .map(name -> new GroupColumn(name, parts.roles().cutsOf(name)))
                .toList();
    }

    /**
     * Returns the name of the group column, if there is one. If there are several {@link #groupColumns}, this is the
     * first.
     */
    public Optional<String> group() {
        return parts.roles().first(Role.GROUP);
    }

    /** Returns the column of weights, if there is one. */
    public Optional<String> weights() {
        return parts.roles().first(Role.WEIGHTS);
    }

    /** Returns the cluster column, if there is one. New rows do not need it. */
    public Optional<String> cluster() {
        return parts.roles().first(Role.CLUSTER);
    }

    /** Returns the features' names: a column's own name, or {@code column=value} for each of its categories. */
    public List<String> featureNames() {
        return parts.featureNames();
    }

    /** Returns the columns that a prediction needs: those learnt from, then the groups and the weights. */
    public List<String> inputColumns() {
        return parts.inputColumns();
    }

    /** Returns this schema with other columns to copy to the output. The features stay as they are. */
    public Schema withIds(List<String> ids) {
        return new Schema(new TableSchema(parts.roles().with(Role.ID, ids), parts.features(), parts.habits()));
    }

    /**
     * Returns this schema with further columns that a test file must have, for {@link Block#numbers}. They may also be
     * features or ids. Their cells are read as targets are: they may have the target's unit, and one that is no number
     * is refused with its line. These columns are never saved.
     */
    public Schema withNumberColumns(List<String> columns) {
        return new Schema(new TableSchema(parts.roles().with(Role.NUMBER, columns), parts.features(), parts.habits()));
    }

    /**
     * Encodes one row, as {@link #encode(List)} does.
     *
     * @throws InputException if a key is absent, or a value does not suit its column
     */
    public Rows encode(Map<String, ? extends @Nullable Object> row) {
        return encode(List.of(row));
    }

    /**
     * Encodes rows of values by column name, with their groups and weights. Each row needs a key for each of the
     * {@link #inputColumns}; other keys are ignored. Null, NaN and a mark such as a dash are missing, and a category
     * that no training row has gets 0 in all indicator features of its column, or -1 if the column is one feature of
     * codes. To be warned of such values, call {@link #encode(List, Consumer)}.
     *
     * <p>A value is a {@link Number}, a {@link Boolean}, text as in a file with decimal points, or a {@code LocalDate},
     * {@code LocalDateTime}, {@code LocalTime}, {@code YearMonth}, {@code Instant}, {@code OffsetDateTime} or
     * {@code ZonedDateTime}. An empty list gives an empty result.
     *
     * @throws InputException if a key is absent, or a value does not suit its column
     */
    public Rows encode(List<? extends Map<String, ? extends @Nullable Object>> rows) {
        return TypedRows.encode(parts, rows, null);
    }

    /**
     * Encodes rows as {@link #encode(List)} does, and gives {@code warn} the warnings that a test file with these rows
     * would get, one for each code. A category that no training row has gives {@code new-category}.
     *
     * @throws InputException if a key is absent, or a value does not suit its column
     */
    public Rows encode(List<? extends Map<String, ? extends @Nullable Object>> rows, Consumer<Diagnostic> warn) {
        return TypedRows.encode(parts, rows, Objects.requireNonNull(warn));
    }

    /**
     * Writes this schema in a versioned layout, which later releases will read.
     *
     * @throws IOException if the output fails
     */
    public void write(DataOutput out) throws IOException {
        SchemaFormat.write(parts, out);
    }

    /**
     * Reads what {@link #write} wrote.
     *
     * @throws IOException if the bytes are cut, damaged or of a newer layout
     */
    public static Schema read(DataInput in) throws IOException {
        return new Schema(SchemaFormat.read(in));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Schema that && parts.equals(that.parts);
    }

    @Override
    public int hashCode() {
        return 31 * target().hashCode() + featureNames().hashCode();
    }

    @Override
    public String toString() {
        return Text.quote(target()) + " from " + Text.list(inputColumns());
    }
}
