package io.multisplit.io.table.internal.schema;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import io.multisplit.data.SourceColumn;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.TableLimits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The columns' roles, the features and the training file's habits: what the public schema holds. The rest follows from
 * these.
 */
public record TableSchema(
        Roles<String> roles,
        List<Feature> features,
        Habits habits,
        List<String> featureNames,
        List<SourceColumn> sources) {
    public TableSchema(Roles<String> roles, List<Feature> features, Habits habits) {
        this(
                roles,
                List.copyOf(features),
                habits,
                name(features, roles),
                features.stream().map(Feature::source).toList());
    }

    /** Returns the schema of numeric columns that came from no file. */
    public static TableSchema ofNumbers(Roles<String> roles, List<String> names, boolean respelled) {
        List<Feature> features = names.stream()
                .map(name -> Feature.of(name, Feature.Kind.NUMBER))
                .toList();
        return new TableSchema(
                roles,
                features,
                new Habits(',', Decimal.POINT, List.of(), List.of(), "", 0, TargetCells.NUMBERS, Set.of(), respelled));
    }

    private static List<String> name(List<Feature> features, Roles<String> roles) {
        Set<String> taken = new HashSet<>(roles.all(Role.TARGET));
        long count = 0;
        for (Feature feature : features) {
            if (!taken.add(feature.column())) {
                throw new InputException("two columns are named " + Text.quote(feature.column()));
            }
            count += feature.width();
        }
        if (count > TableLimits.FEATURES) {
            throw new InputException("the columns make " + count + " features, and the limit is " + TableLimits.FEATURES
                    + "; leave some out with " + Setting.EXCLUDE);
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

    /** Returns the target's name. If a file is inspected without one, that is a space, which no column is called. */
    public String target() {
        return roles.first(Role.TARGET).orElse(" ");
    }

    /** Returns the roles without which no prediction can be made. */
    Roles<String> neededRoles() {
        return roles.only(role -> role.inTest == Role.InTest.NEEDED);
    }

    public List<String> inputColumns() {
        return Stream.concat(features.stream().map(Feature::column), neededRoles().all().stream())
                .distinct()
                .toList();
    }

    /**
     * Returns the training file's column names that match only exactly. A test column with one of these names is never
     * taken for another column that differs from it only in case.
     */
    Set<String> takenNames() {
        Set<String> names = new HashSet<>(inputColumns());
        names.add(target());
        names.addAll(roles.all(Role.TARGET));
        names.addAll(habits.lookalikes());
        return names;
    }

    /** Returns rows of encoded features, with their names. */
    Rows rows(double[][] values) {
        return Rows.allowingMissing(values).withNames(featureNames).withColumns(sources);
    }

    /** Encodes a new row's cell. A word in a numeric group column is a new group, and so no error. */
    public CellOutcome encode(Feature feature, String text, Notation notation, double[] row, int at) {
        boolean newGroup = feature.kind() == Feature.Kind.NUMBER
                && roles.all(Role.GROUP).contains(feature.column())
                && !Decimal.isNumber(text);
        return feature.encode(newGroup ? "" : text, notation, row, at);
    }
}
