package io.multisplit.io.table;

import io.multisplit.data.TargetDomain;
import io.multisplit.io.table.internal.schema.ColumnChoice;
import io.multisplit.io.table.internal.schema.Roles;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The roles of a training file's columns. A column with no role is a feature. A name matches exactly, or else ignoring
 * letter case and padding.
 *
 * <p>Immutable and thread-safe.
 */
public final class Columns {
    private final Roles roles;
    private final List<String> features;
    private final List<String> excluded;

    private final ColumnChoice.ForFitting forFitting;

    private Columns(Roles roles, List<String> features, List<String> excluded, ColumnChoice.ForFitting forFitting) {
        this.forFitting = forFitting;
        this.roles = roles;
        this.features = List.copyOf(features);
        this.excluded = List.copyOf(excluded);
    }

    /** Names the column to predict. */
    public static Columns target(String name) {
        return new Columns(
                new Roles(name, List.of(), null, null, null), List.of(), List.of(), ColumnChoice.ForFitting.NONE);
    }

    /** Learns from these columns only, in this order, and from the group column. An empty list means all, and a final * any ending. */
    public Columns withFeatures(List<String> names) {
        return new Columns(roles, names, excluded, forFitting);
    }

    /** Does not learn from these columns. */
    public Columns withExclude(List<String> names) {
        return new Columns(roles, features, names, forFitting);
    }

    /** Names columns that are copied from a test file to the output, and never learnt from. */
    public Columns withIds(List<String> names) {
        return with(roles.withIds(names));
    }

    /** Names the column within whose values coverage holds. It is also a feature, unless it is excluded. */
    public Columns withGroup(String name) {
        return with(new Roles(roles.target(), roles.ids(), name, roles.weights(), roles.cluster()));
    }

    /** Names the column of likelihood ratios, which is never a feature. */
    public Columns withWeights(String name) {
        return with(new Roles(roles.target(), roles.ids(), roles.group(), name, roles.cluster()));
    }

    /** Names the column that marks rows which belong together. It is never a feature. */
    public Columns withCluster(String name) {
        return with(new Roles(roles.target(), roles.ids(), roles.group(), roles.weights(), name));
    }

    /** Names the column of fitting weights. It is never a feature, and a test file does not need it. */
    public Columns withFitWeights(String name) {
        return new Columns(
                roles, features, excluded, new ColumnChoice.ForFitting(name, forFitting.domain(), forFitting.labels()));
    }

    /** Has reading refuse a target outside a domain, with its line. The plan needs the domain too. */
    public Columns withDomain(TargetDomain domain) {
        return new Columns(
                roles,
                features,
                excluded,
                new ColumnChoice.ForFitting(forFitting.weights(), domain, forFitting.labels()));
    }

    /** Says whether the target holds labels, or else numbers. Otherwise a target that is mostly words holds labels. */
    public Columns withLabels(boolean labels) {
        return new Columns(
                roles,
                features,
                excluded,
                new ColumnChoice.ForFitting(forFitting.weights(), forFitting.domain(), Optional.of(labels)));
    }

    private Columns with(Roles next) {
        return new Columns(next, features, excluded, forFitting);
    }

    ColumnChoice choice() {
        return new ColumnChoice(roles, features, excluded, true, forFitting, false);
    }

    /** The time is copied like one more id. Each series is fitted alone, so its name is no feature. */
    ColumnChoice forSeries(Optional<String> time) {
        return new ColumnChoice(
                roles.withIds(Stream.concat(roles.ids().stream(), time.stream()).toList()),
                features,
                Stream.concat(excluded.stream(), Stream.ofNullable(roles.group()))
                        .toList(),
                true,
                new ColumnChoice.ForFitting(forFitting.weights(), forFitting.domain(), Optional.of(false)),
                true);
    }
}
