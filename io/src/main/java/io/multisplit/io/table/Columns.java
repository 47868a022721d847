package io.multisplit.io.table;

import io.multisplit.data.GroupColumn;
import io.multisplit.data.InputException;
import io.multisplit.data.TargetDomain;
import io.multisplit.io.table.internal.schema.ColumnChoice;
import io.multisplit.io.table.internal.schema.Role;
import io.multisplit.io.table.internal.schema.TargetCells;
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
    final ColumnChoice choice;

    private Columns(ColumnChoice choice) {
        this.choice = choice;
    }

    /** Names the column to predict. */
    public static Columns target(String name) {
        return new Columns(ColumnChoice.NONE).with(Role.TARGET, name);
    }

    /**
     * Names several columns of plain numbers that are to be predicted together. {@link Table#jointData} then has the
     * rows.
     */
    public static Columns targets(List<String> names) {
        return new Columns(ColumnChoice.NONE.withRole(Role.TARGET, names));
    }

    /**
     * Learns from these columns only, in this order. An empty list means all columns, and a name that ends in {@code *}
     * matches every column that starts with the rest. If there is exactly one group column and it has no cuts, it is
     * learnt from too.
     */
    public Columns withFeatures(List<String> names) {
        return new Columns(choice.withFeatures(names, choice.excluded()));
    }

    /** Does not learn from these columns. */
    public Columns withExclude(List<String> names) {
        return new Columns(choice.withFeatures(choice.features(), names));
    }

    /** Names columns that are copied from a test file to the output, and never learnt from. */
    public Columns withIds(List<String> names) {
        return new Columns(choice.withRole(Role.ID, names));
    }

    /**
     * Names the group column: the guarantee then holds separately for each of its values. It is also a feature, unless
     * it is excluded.
     */
    public Columns withGroup(String name) {
        return with(Role.GROUP, name);
    }

    /**
     * Names any number of group columns. A row is in one group of each column, and the guarantee holds within each of
     * those groups. If there are several such columns, they are features like any other, so {@link #withFeatures} can
     * leave them out.
     */
    public Columns withGroups(List<String> names) {
        return new Columns(choice.withRole(Role.GROUP, names));
    }

    /**
     * Makes a column of numbers a group column, whose groups are the ranges between some cuts. A value at a cut is in
     * the lower range. Choose the cuts without looking at the data.
     *
     * @throws InputException unless there are cuts, which are finite and rise
     */
    public Columns withCuts(String name, List<Double> cuts) {
        if (cuts.isEmpty()) {
            throw new InputException("the group column '" + name + "' needs at least one cut");
        }
        return new Columns(choice.withCuts(new GroupColumn(name, cuts)));
    }

    /**
     * Names the column of weights that correct a known shift: how many times as common each row is among new rows as
     * among the training rows (a likelihood ratio). It is never a feature.
     */
    public Columns withWeights(String name) {
        return with(Role.WEIGHTS, name);
    }

    /** Names the column that marks rows which belong together. It is never a feature. */
    public Columns withCluster(String name) {
        return with(Role.CLUSTER, name);
    }

    /**
     * Names the column of fitting weights, which say how much the learner should heed each training row. It is never a
     * feature, and a test file does not need it.
     */
    public Columns withFitWeights(String name) {
        return with(Role.FIT_WEIGHTS, name);
    }

    /**
     * Makes reading fail on a target outside the domain, with an error that names its line. This only checks the file;
     * to restrict the sets, give the domain to the plan too.
     */
    public Columns withDomain(TargetDomain domain) {
        return new Columns(choice.withTarget(domain, choice.kind()));
    }

    /**
     * Says whether the target holds labels (true) or numbers (false). By default it holds labels if most of its cells
     * are words.
     */
    public Columns withLabels(boolean labels) {
        return new Columns(choice.withTarget(choice.domain(), Optional.of(TargetCells.of(labels))));
    }

    private Columns with(Role role, String name) {
        return new Columns(choice.withRole(role, Stream.ofNullable(name).toList()));
    }
}
