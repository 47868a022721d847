package io.multisplit.data;

import io.multisplit.internal.api.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows of numeric features, each optionally with a group, a weight and a cluster. Rows and columns count from 0;
 * error messages count from 1.
 *
 * <p>Immutable and thread-safe: arrays are copied on the way in and out. A selection of rows is a view that shares
 * the numbers.
 */
public final class Rows {
    private final FeatureTable table;
    private final int[] index;
    private final RowLabels labels;
    private volatile double @Nullable [][] transposed;

    private Rows(FeatureTable table, int[] index, RowLabels labels) {
        this.table = table;
        this.index = index;
        this.labels = labels;
    }

    /**
     * Copies one array per row.
     *
     * @throws InputException if the rows are ragged, or a value is not finite
     */
    public static Rows of(double[]... features) {
        return whole(FeatureTable.copyOf(features, false));
    }

    /**
     * Copies one array per row, with NaN for a missing value. Each split fills in the column's mean over its own
     * training part. Fit on such rows, even if they are complete, to predict rows that are not.
     *
     * @throws InputException if the rows are ragged, or a value is infinite
     */
    public static Rows allowingMissing(double[]... features) {
        return whole(FeatureTable.copyOf(features, true));
    }

    private static Rows whole(FeatureTable table) {
        return new Rows(table, sequence(table.size()), RowLabels.NONE);
    }

    /**
     * Returns these rows with a distinct name for each feature.
     *
     * @throws InputException unless there is one distinct name per feature
     */
    public Rows withNames(List<String> names) {
        return new Rows(table.named(names), index, labels);
    }

    /**
     * Returns these rows with a description of the source columns that their features came from, in order. Rows read
     * from a table already have one.
     *
     * @throws InputException unless the columns' widths add up to the number of features
     */
    public Rows withColumns(List<SourceColumn> columns) {
        return new Rows(table.describedBy(columns), index, labels);
    }

    /** Returns the columns that the features came from. Unless they were given, each feature is a number of its own. */
    public List<SourceColumn> columns() {
        return table.columns().isEmpty()
                ? IntStream.range(0, featureCount())
                        .mapToObj(j -> new SourceColumn(
                                names().isEmpty() ? "feature " + (j + 1) : names().get(j), SourceColumn.Kind.NUMBER, 1))
                        .toList()
                : table.columns();
    }

    /**
     * Returns these rows with a group each. A fit on them calibrates, and so covers, within each group.
     *
     * @throws InputException unless there is one label per row, and none is null
     */
    public Rows withGroups(String... groups) {
        return with(RowLabels.GROUP, RowGroups.of(new GroupColumn("", List.of()), checked("group", groups)));
    }

    /**
     * Returns these rows with one more way to group them. Groups of different columns overlap, and a fit covers within
     * each group of each column. The rows to predict need the same columns, in any order.
     *
     * @throws InputException unless the name is new and not empty, there is one label per row, and none is null
     */
    public Rows withGroupColumn(String name, String... groups) {
        return withGroupColumn(new GroupColumn(name, List.of()), checked("group", groups));
    }

    /**
     * Like {@link #withGroupColumn(String, String...)}, for a column of numbers: the groups are the ranges between the
     * given cut points. A value at a cut is in the lower range, and the rows with NaN are a group of their own. Choose
     * the cuts without looking at the data.
     *
     * @throws InputException unless the name is new and not empty, there is one value per row, and there are cuts that
     *     rise
     */
    public Rows withGroupColumn(String name, double[] values, List<Double> cuts) {
        requireOnePerRow("value", values.length);
        if (cuts.isEmpty()) {
            throw new InputException("the group column '" + name + "' needs at least one cut");
        }
        GroupColumn column = new GroupColumn(name, cuts);
        return withGroupColumn(column, column.ranges(values));
    }

    private Rows withGroupColumn(GroupColumn column, String[] groups) {
        if (column.name().isEmpty()) {
            throw new InputException("a group column needs a name");
        }
        Rows own = asOwnTable();
        return own.with(
                RowLabels.GROUP,
                own.labels.get(RowLabels.GROUP) instanceof RowGroups earlier
                        ? earlier.plus(column, groups)
                        : RowGroups.of(column, groups));
    }

    /**
     * Returns these rows with a weight each: the known ratio of the test population's density to the training
     * population's at that row, on one scale for training and test rows.
     *
     * @throws InputException unless there is one weight per row, finite and at least 0
     */
    public Rows withWeights(double... weights) {
        return with(RowLabels.WEIGHT, checked(weights));
    }

    /**
     * Returns these rows with a fitting weight each: how much a learner should heed the row. Calibration still counts
     * all rows equally, so the guaranteed coverage does not change, and new rows need no fitting weight. A learner that
     * cannot use them is refused.
     *
     * @throws InputException unless there is one weight per row, finite and at least 0
     */
    public Rows withFitWeights(double... weights) {
        return with(RowLabels.FIT_WEIGHT, checked(weights));
    }

    /**
     * Returns these rows with a cluster each, such as a patient. A split puts all rows of a cluster into the same part,
     * training or calibration.
     *
     * @throws InputException unless there is one label per row, and none is null
     */
    public Rows withClusters(String... clusters) {
        return with(RowLabels.CLUSTER, checked("cluster", clusters));
    }

    /**
     * Returns these features with the groups, weights, fitting weights and clusters of {@code others}, row by row, in
     * place of their own.
     *
     * @throws InputException unless {@code others} has as many rows
     * @hidden
     */
    @Internal
    public Rows withRolesOf(Rows others) {
        requireOnePerRow("other row", others.size());
        return new Rows(table.select(index), sequence(size()), others.labels.select(others.index));
    }

    /** Returns the number of rows. */
    public int size() {
        return index.length;
    }

    /** Returns the number of features. */
    public int featureCount() {
        return table.width();
    }

    /** Returns the features' names, or an empty list if they have none. */
    public List<String> names() {
        return table.names();
    }

    /**
     * Returns one value.
     *
     * @throws IndexOutOfBoundsException if the value does not exist
     */
    public double get(int row, int feature) {
        return table.page(index[row])[table.start(index[row]) + Objects.checkIndex(feature, table.width())];
    }

    /**
     * Returns a copy of one row.
     *
     * @throws IndexOutOfBoundsException if a row does not exist
     */
    public double[] row(int row) {
        double[] copy = new double[featureCount()];
        copyRow(row, copy);
        return copy;
    }

    /** Copies one row to the start of {@code target}, for loops that must not allocate. */
    public void copyRow(int row, double[] target) {
        System.arraycopy(table.page(index[row]), table.start(index[row]), target, 0, table.width());
    }

    /**
     * Returns a copy of one feature's values.
     *
     * @throws IndexOutOfBoundsException if the value does not exist
     */
    public double[] column(int feature) {
        double[] column = new double[size()];
        Arrays.setAll(column, row -> get(row, feature));
        return column;
    }

    /** Returns a copy of all values, one array per row. */
    public double[][] toArray() {
        double[][] copy = new double[size()][];
        Arrays.setAll(copy, this::row);
        return copy;
    }

    /**
     * Returns {@code intercept} plus each row's dot product with {@code coefficients}. This is the fast way for a
     * linear model to predict, and a row's result is exactly the same whichever other rows are predicted with it.
     *
     * @throws InputException unless there is one coefficient per feature
     */
    public double[] linear(double intercept, double[] coefficients) {
        if (coefficients.length != featureCount()) {
            throw new InputException(
                    "expected " + Counts.of(coefficients.length, "feature") + ", but got " + featureCount());
        }
        if (!LinearKernel.suitsColumns(size(), featureCount())) {
            return LinearKernel.byRows(table, index, intercept, coefficients);
        }
        // Every split predicts the same block, so it is transposed once. A race only repeats the work.
        double[][] columns = transposed;
        if (columns == null) {
            columns = LinearKernel.transpose(table, index);
            transposed = columns;
        }
        return LinearKernel.byColumns(columns, size(), intercept, coefficients);
    }

    /**
     * Returns a view of the given rows, in the given order. A row may repeat.
     *
     * @throws IndexOutOfBoundsException if a row does not exist
     */
    public Rows select(int... rows) {
        int[] selected = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            selected[i] = index[rows[i]];
        }
        return new Rows(table, selected, labels);
    }

    /**
     * Returns a view of the rows from {@code from} up to, but not including, {@code to}.
     *
     * @throws IndexOutOfBoundsException if a row does not exist
     */
    public Rows slice(int from, int to) {
        Objects.checkFromToIndex(from, to, size());
        return new Rows(table, Arrays.copyOfRange(index, from, to), labels);
    }

    /** Returns whether these rows came from {@link #allowingMissing}. */
    public boolean allowsMissing() {
        return table.allowsMissing();
    }

    /**
     * Returns whether a value is missing, or was until a split filled it in. A trained model that handles missing
     * values itself uses this to find them.
     *
     * @throws IndexOutOfBoundsException if the value does not exist
     */
    public boolean wasMissing(int row, int feature) {
        return table.wasMissing(index[row], Objects.checkIndex(feature, table.width()));
    }

    /** Returns whether some value of these rows is missing. */
    public boolean hasMissing() {
        return table.hasMissing(index);
    }

    /**
     * Like {@link #fillMissing}, but {@link #wasMissing} can still tell which values were missing. A split fills in its
     * training means this way.
     *
     * @throws InputException if a value is missing, and there is not one finite entry per feature
     * @hidden
     */
    @Internal
    public Rows withStandIns(double[] values) {
        return hasMissing()
                ? new Rows(table.filled(index, values).from(table, index), sequence(size()), labels.select(index))
                : this;
    }

    /**
     * Returns these rows with each missing value replaced by its feature's entry of {@code values}.
     *
     * @throws InputException if a value is missing, and there is not one finite entry per feature
     */
    public Rows fillMissing(double[] values) {
        if (!hasMissing()) {
            return this;
        }
        return new Rows(table.filled(index, values), sequence(size()), labels.select(index));
    }

    /** Returns whether the rows have groups. */
    public boolean hasGroups() {
        return labels.get(RowLabels.GROUP) != null;
    }

    /** Returns whether the rows have weights. */
    public boolean hasWeights() {
        return labels.get(RowLabels.WEIGHT) != null;
    }

    /** Returns whether the rows have fitting weights. */
    public boolean hasFitWeights() {
        return labels.get(RowLabels.FIT_WEIGHT) != null;
    }

    /** Returns a row's fitting weight: 1 if the rows have none. */
    public double fitWeight(int row) {
        return labels.get(RowLabels.FIT_WEIGHT) instanceof double[] weights ? weights[index[row]] : 1;
    }

    /** Returns whether the rows have clusters. */
    public boolean hasClusters() {
        return labels.get(RowLabels.CLUSTER) != null;
    }

    /** Returns a row's group: the empty string if the rows have none, and with several columns all its {@link #groups} in one text. */
    public String group(int row) {
        return labels.get(RowLabels.GROUP) instanceof RowGroups groups ? groups.combined(index[row]) : "";
    }

    /**
     * Returns a row's group in one of the {@link #groupColumns}.
     *
     * @throws InputException if there is no such column
     */
    public String group(int row, String column) {
        if (labels.get(RowLabels.GROUP) instanceof RowGroups groups) {
            return groups.get(index[row], column);
        }
        throw RowGroups.lacking(column);
    }

    /** Returns all groups that a row is in. With several group columns, each is written {@code column=group}. */
    public List<String> groups(int row) {
        return labels.get(RowLabels.GROUP) instanceof RowGroups groups ? groups.all(index[row]) : List.of();
    }

    /** Returns the ways in which the rows are grouped, or an empty list if they have no groups. */
    public List<GroupColumn> groupColumns() {
        return labels.get(RowLabels.GROUP) instanceof RowGroups groups ? groups.columns() : List.of();
    }

    /** Returns a row's weight: 1 if the rows have none. */
    public double weight(int row) {
        return labels.get(RowLabels.WEIGHT) instanceof double[] weights ? weights[index[row]] : 1;
    }

    /** Returns a row's cluster: the empty string if the rows have none. */
    public String cluster(int row) {
        return labels.get(RowLabels.CLUSTER) instanceof String[] clusters ? clusters[index[row]] : "";
    }

    void requireOnePerRow(String what, int count) {
        if (count != size()) {
            throw new InputException("got " + Counts.of(size(), "row") + " but " + Counts.of(count, what)
                    + "; give one " + what + " per row");
        }
    }

    private double[] checked(double[] weights) {
        requireOnePerRow("weight", weights.length);
        double[] copy = weights.clone();
        for (int i = 0; i < copy.length; i++) {
            if (!Double.isFinite(copy[i]) || copy[i] < 0) {
                throw new InputException(
                        "row " + (i + 1) + " has the weight " + copy[i] + "; a weight must be finite and at least 0");
            }
        }
        return copy;
    }

    private String[] checked(String what, String[] texts) {
        requireOnePerRow(what, texts.length);
        int absent = Arrays.asList(texts).indexOf(null);
        if (absent >= 0) {
            throw new InputException("row " + (absent + 1) + " has null as its " + what);
        }
        return texts.clone();
    }

    /** The new column is indexed by position in this view, so the view must first become a table of its own. */
    private Rows with(int role, Object byPosition) {
        Rows own = asOwnTable();
        return new Rows(own.table, own.index, own.labels.with(role, byPosition));
    }

    /** Copies nothing if this view is all of its table already, so that adding many columns takes linear time. */
    private Rows asOwnTable() {
        int[] all = sequence(size());
        return size() == table.size() && Arrays.equals(index, all)
                ? this
                : new Rows(table.select(index), all, labels.select(index));
    }

    private static int[] sequence(int size) {
        int[] all = new int[size];
        for (int i = 0; i < size; i++) {
            all[i] = i;
        }
        return all;
    }
}
