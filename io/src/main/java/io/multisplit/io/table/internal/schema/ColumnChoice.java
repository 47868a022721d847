package io.multisplit.io.table.internal.schema;

import java.util.ArrayList;
import java.util.List;

/**
 * The columns that the user named for a training file.
 *
 * @param features the columns to learn from; none means all
 * @param hasTarget false if the file is only inspected, and the target of the roles is no column
 */
public record ColumnChoice(Roles roles, List<String> features, List<String> excluded, boolean hasTarget) {
    // No column has a name of padding alone.
    public static final ColumnChoice WITHOUT_TARGET =
            new ColumnChoice(new Roles(" ", List.of(), null, null, null), List.of(), List.of(), false);

    /** Returns every name given, by which the header is recognised. */
    public List<String> named() {
        List<String> names = new ArrayList<>(hasTarget ? roles.named() : List.of());
        names.addAll(features);
        names.addAll(excluded);
        return names;
    }
}
