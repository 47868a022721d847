package io.multisplit.io.table.internal.schema;

import io.multisplit.data.GroupColumn;
import io.multisplit.data.TargetDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The columns that the user named for a training file. A file that is only inspected may have no target.
 *
 * @param features the columns to learn from; none means all
 * @param kind what the target holds, if the user has said so
 * @param isSeries whether rows without a target are kept, and so is the text of the ids
 */
public record ColumnChoice(
        Roles<String> roles,
        List<String> features,
        List<String> excluded,
        TargetDomain domain,
        Optional<TargetCells> kind,
        boolean isSeries) {
    public static final ColumnChoice NONE =
            new ColumnChoice(Roles.none(), List.of(), List.of(), TargetDomain.ANY, Optional.empty(), false);

    public ColumnChoice withRole(Role role, List<String> names) {
        return new ColumnChoice(roles.with(role, names), features, excluded, domain, kind, isSeries);
    }

    public ColumnChoice withCuts(GroupColumn column) {
        return new ColumnChoice(
                roles.withCuts(column.name(), column.cuts()), features, excluded, domain, kind, isSeries);
    }

    public ColumnChoice withFeatures(List<String> wanted, List<String> unwanted) {
        return new ColumnChoice(roles, List.copyOf(wanted), List.copyOf(unwanted), domain, kind, isSeries);
    }

    public ColumnChoice withTarget(TargetDomain nextDomain, Optional<TargetCells> nextKind) {
        return new ColumnChoice(roles, features, excluded, nextDomain, nextKind, isSeries);
    }

    /**
     * Adapts this choice to time series. The time columns are treated as further id columns, and the group column,
     * which names the series, is no feature.
     */
    public ColumnChoice forSeries(List<String> time) {
        List<String> ids =
                Stream.concat(roles.all(Role.ID).stream(), time.stream()).toList();
        List<String> unwanted =
                Stream.concat(excluded.stream(), roles.all(Role.GROUP).stream()).toList();
        return new ColumnChoice(
                roles.with(Role.ID, ids), features, unwanted, domain, Optional.of(TargetCells.NUMBERS), true);
    }

    /** Returns every name given, by which the header is recognised. */
    public List<String> named() {
        List<String> names = new ArrayList<>(roles.all());
        features.stream().filter(name -> !name.endsWith("*")).forEach(names::add);
        names.addAll(excluded);
        return names;
    }
}
