package io.multisplit.io.table.internal.schema;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.TableLimits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns' roles, the features and the training file's habits: what the public schema holds. Immutable. */
public final class TableSchema {
    private final Roles roles;
    private final List<Feature> features;
    private final Habits habits;
    private final List<String> featureNames;
    private final List<SourceColumn> sources;

    TableSchema(Roles roles, List<Feature> features, Habits habits) {
        this.roles = roles;
        this.features = List.copyOf(features);
        this.habits = habits;
        this.featureNames = name(features, roles.target());
        List<SourceColumn> columns = new ArrayList<>();
        for (Feature feature : features) {
            columns.add(feature.source());
        }
        this.sources = List.copyOf(columns);
    }

    /** Returns the schema of numeric columns that came from no file. */
    public static TableSchema ofNumbers(Roles roles, List<String> names) {
        return new TableSchema(
                roles,
                names.stream()
                        .map(name -> Feature.of(name, Feature.Kind.NUMBER))
                        .toList(),
                new Habits(',', Decimal.POINT, List.of(), List.of(), "", 0, false));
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

    public TableSchema withIds(List<String> ids) {
        return new TableSchema(roles.withIds(ids), features, habits);
    }

    public TableSchema withLabels() {
        return new TableSchema(
                roles,
                features,
                new Habits(
                        habits.delimiter(),
                        habits.decimal(),
                        habits.missing(),
                        habits.lookalikes(),
                        "",
                        habits.numberedWidth(),
                        true));
    }

    public List<String> featureNames() {
        return featureNames;
    }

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

    public Roles roles() {
        return roles;
    }

    public List<Feature> features() {
        return features;
    }

    public Habits habits() {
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
    public Rows rows(
            double[][] values, String @Nullable [] groups, double @Nullable [] weights, String @Nullable [] clusters) {
        Rows rows = Rows.allowingMissing(values).withNames(featureNames).withColumns(sources);
        rows = groups == null ? rows : rows.withGroups(groups);
        rows = weights == null ? rows : rows.withWeights(weights);
        return clusters == null ? rows : rows.withClusters(clusters);
    }

    /** Encodes a new row's cell. A word in a numeric group column is a new group, and so no error. */
    public CellOutcome encode(Feature feature, String text, Notation notation, double[] row, int at) {
        boolean newGroup = feature.kind() == Feature.Kind.NUMBER
                && feature.column().equals(roles.group())
                && !Decimal.isNumber(text);
        return feature.encode(newGroup ? "" : text, notation, row, at);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TableSchema that
                && roles.equals(that.roles)
                && features.equals(that.features)
                && habits.equals(that.habits);
    }

    @Override
    public int hashCode() {
        return 31 * roles.hashCode() + featureNames.hashCode();
    }
}
