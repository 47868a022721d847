package io.multisplit.io.table;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that is needed to read new rows as the training rows were read: the columns, their kinds, categories and roles.
 *
 * <p>Immutable and thread-safe.
 */
public final class Schema {
    private final Columns.Roles roles;
    private final List<Feature> features;
    private final Habits habits;
    private final List<String> featureNames;

    /**
     * How the training file was written.
     *
     * @param lookalikes unused columns whose names differ from a used one only in case, and must not stand in for it
     */
    record Habits(char delimiter, Decimal decimal, List<String> missing, List<String> lookalikes) {
        Habits {
            missing = List.copyOf(missing);
            lookalikes = List.copyOf(lookalikes);
        }
    }

    Schema(Columns.Roles roles, List<Feature> features, Habits habits) {
        this.roles = roles;
        this.features = List.copyOf(features);
        this.habits = habits;
        this.featureNames = name(features, roles.target());
    }

    /**
     * Returns the schema of rows that came from no file. The columns are numbers, with the features' names or else x1,
     * x2 and so on. Groups and weights are in columns named group and weight. An underscore is added to those two
     * names, and to the target's, while a feature has the same.
     */
    public static Schema of(Rows rows, String target) {
        List<String> names = rows.names().isEmpty()
                ? IntStream.rangeClosed(1, rows.featureCount())
                        .mapToObj(j -> "x" + j)
                        .toList()
                : rows.names();
        Columns columns = Columns.target(unused(target, names));
        columns = rows.hasGroups() ? columns.withGroup(unused("group", names)) : columns;
        columns = rows.hasWeights() ? columns.withWeights(unused("weight", names)) : columns;
        return new Schema(
                columns.roles(),
                names.stream()
                        .map(name -> Feature.of(name, Feature.Kind.NUMBER))
                        .toList(),
                new Habits(',', Decimal.POINT, List.of(), List.of()));
    }

    private static String unused(String name, List<String> taken) {
        return taken.stream().anyMatch(name::equalsIgnoreCase) ? unused(name + "_", taken) : name;
    }

    private static List<String> name(List<Feature> features, String target) {
        Set<String> taken = new HashSet<>(List.of(target));
        long count = 0;
        for (Feature feature : features) {
            if (!taken.add(feature.column())) {
                throw new InputException("two columns are named " + Text.quote(feature.column()));
            }
            count += feature.width();
        }
        if (count > TableLimits.FEATURES) {
            throw new InputException("the columns make " + count + " features, and the limit is " + TableLimits.FEATURES
                    + "; leave some out with --exclude");
        }
        List<String> names = new ArrayList<>();
        for (Feature feature : features) {
            if (feature.kind() != Feature.Kind.CATEGORY) {
                names.add(feature.column());
                continue;
            }
            for (String category : feature.categories()) {
                String name = feature.column() + "=" + category;
                while (!taken.add(name)) {
                    name += "'";
                }
                names.add(name);
            }
        }
        return List.copyOf(names);
    }

    /** Returns the name of the target column. */
    public String target() {
        return roles.target();
    }

    /** Returns the columns that are copied to the output. */
    public List<String> ids() {
        return roles.ids();
    }

    /** Returns the group column, if there is one. */
    public Optional<String> group() {
        return Optional.ofNullable(roles.group());
    }

    /** Returns the column of weights, if there is one. */
    public Optional<String> weights() {
        return Optional.ofNullable(roles.weights());
    }

    /** Returns the cluster column, if there is one. New rows do not need it. */
    public Optional<String> cluster() {
        return Optional.ofNullable(roles.cluster());
    }

    /** Returns the features' names: a column's own name, or {@code column=value} for each of its categories. */
    public List<String> featureNames() {
        return featureNames;
    }

    /** Returns the columns that a prediction needs: those learnt from, then the group and the weights. */
    public List<String> inputColumns() {
        Set<String> columns = new LinkedHashSet<>();
        for (Feature feature : features) {
            columns.add(feature.column());
        }
        for (String column : new String[] {roles.group(), roles.weights()}) {
            if (column != null) {
                columns.add(column);
            }
        }
        return List.copyOf(columns);
    }

    /** Returns this schema with other columns to copy to the output. The features stay as they are. */
    public Schema withIds(List<String> ids) {
        return new Schema(roles.withIds(ids), features, habits);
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
     * {@link #inputColumns}; other keys are ignored. Null and NaN are missing values, and a new category has zero for
     * all its features, or the code -1.
     *
     * <p>A value is a {@link Number}, a {@link Boolean}, text as in a file with decimal points, or a {@code LocalDate},
     * {@code LocalDateTime}, {@code LocalTime}, {@code YearMonth}, {@code Instant}, {@code OffsetDateTime} or {@code
     * ZonedDateTime}.  No rows give no rows.
     *
     * @throws InputException if a key is absent, or a value does not suit its column
     */
    public Rows encode(List<? extends Map<String, ? extends @Nullable Object>> rows) {
        return TypedRows.encode(this, rows);
    }

    /**
     * Writes this schema in a versioned layout, which later releases will read.
     *
     * @throws IOException if the output fails
     */
    public void write(DataOutput out) throws IOException {
        SchemaFormat.write(this, out);
    }

    /**
     * Reads what {@link #write} wrote.
     *
     * @throws IOException if the bytes are cut, damaged or of a newer layout
     */
    public static Schema read(DataInput in) throws IOException {
        return SchemaFormat.read(in);
    }

    Columns.Roles roles() {
        return roles;
    }

    List<Feature> features() {
        return features;
    }

    Habits habits() {
        return habits;
    }

    /** Returns the training file's names that may stand only for themselves. */
    Set<String> takenNames() {
        Set<String> names = new HashSet<>(inputColumns());
        names.add(roles.target());
        names.addAll(habits.lookalikes());
        return names;
    }

    /** Attaches the names, and the labels that are not null. */
    Rows rows(
            double[][] values, String @Nullable [] groups, double @Nullable [] weights, String @Nullable [] clusters) {
        Rows rows = Rows.allowingMissing(values)
                .withNames(featureNames)
                .withColumns(features.stream()
                        .filter(feature -> feature.width() > 0)
                        .map(Feature::source)
                        .toList());
        rows = groups == null ? rows : rows.withGroups(groups);
        rows = weights == null ? rows : rows.withWeights(weights);
        return clusters == null ? rows : rows.withClusters(clusters);
    }

    /** Encodes a new row's cell. A word in a numeric group column is a new group, and so no error. */
    boolean encode(Feature feature, String text, Notation notation, double[] row, int at) {
        boolean newGroup = feature.kind() == Feature.Kind.NUMBER
                && feature.column().equals(roles.group())
                && !Decimal.isNumber(text);
        return feature.encode(newGroup ? "" : text, notation, row, at);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Schema that
                && roles.equals(that.roles)
                && features.equals(that.features)
                && habits.equals(that.habits);
    }

    @Override
    public int hashCode() {
        return 31 * roles.hashCode() + featureNames.hashCode();
    }

    @Override
    public String toString() {
        return Text.quote(target()) + " from " + Text.list(inputColumns());
    }
}
