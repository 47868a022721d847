package io.multisplit.io.table.internal.schema;

import java.util.ArrayList;
import java.util.List;

/**
 * The columns that the user named for a training file.
 *
 * @param features the columns to learn from; none means all
 */
public record ColumnChoice(Roles roles, List<String> features, List<String> excluded) {
    /** Returns every name given, by which the header is recognised. */
    public List<String> named() {
        List<String> names = new ArrayList<>(roles.named());
        names.addAll(features);
        names.addAll(excluded);
        return names;
    }
}
