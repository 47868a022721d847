package io.multisplit.io.table.internal.schema;

import io.multisplit.data.TargetDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The columns that the user named for a training file.
 *
 * @param features the columns to learn from; none means all
 * @param hasTarget false if the file is only inspected, and the target of the roles is no column
 * @param isSeries whether rows without a target are kept, and so is the text of the ids
 */
public record ColumnChoice(
        Roles roles,
        List<String> features,
        List<String> excluded,
        boolean hasTarget,
        ForFitting forFitting,
        boolean isSeries) {
    /** What only the training file needs, and so is in no schema: the column of fitting weights, the target's domain, and
     * whether it holds labels, if the user has said so. */
    public record ForFitting(@Nullable String weights, TargetDomain domain, Optional<Boolean> labels) {
        public static final ForFitting NONE = new ForFitting(null, TargetDomain.ANY, Optional.empty());
    }

    // No column has a name of padding alone.
    public static final ColumnChoice WITHOUT_TARGET = new ColumnChoice(
            new Roles(" ", List.of(), null, null, null), List.of(), List.of(), false, ForFitting.NONE, false);

    /** Returns every name given, by which the header is recognised. */
    public List<String> named() {
        List<String> names = new ArrayList<>(hasTarget ? roles.named() : List.of());
        Optional.ofNullable(forFitting.weights).ifPresent(names::add);
        features.stream().filter(name -> !name.endsWith("*")).forEach(names::add);
        names.addAll(excluded);
        return names;
    }
}
