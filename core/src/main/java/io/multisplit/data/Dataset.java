package io.multisplit.data;

import io.multisplit.internal.api.Internal;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rows with a finite target each. Where the targets are labels, each is the index of its class in {@link #classes}.
 *
 * <p>Immutable and thread-safe: arrays are copied on the way in and out.
 */
public final class Dataset {
    private final Rows rows;
    private final double[] targets;

    private final int leftOutRows;

    private final List<String> classes;

    private final @Nullable Object attachment;

    private Dataset(Rows rows, double[] targets, int leftOutRows, List<String> classes) {
        this(rows, targets, leftOutRows, classes, null);
    }

    private Dataset(Rows rows, double[] targets, int leftOutRows, List<String> classes, @Nullable Object attachment) {
        this.attachment = attachment;
        this.classes = classes;
        this.leftOutRows = leftOutRows;
        this.rows = rows;
        this.targets = targets;
    }

    /**
     * Copies one array of features and one target per row.
     *
     * @throws InputException if the rows are ragged, a value is not finite, or there is not one target per row
     */
    public static Dataset of(double[][] features, double[] targets) {
        return of(Rows.of(features), targets);
    }

    /**
     * Gives each row its target.
     *
     * @throws InputException if a target is not finite, or there is not one per row
     */
    public static Dataset of(Rows rows, double[] targets) {
        rows.requireOnePerRow("target", targets.length);
        double[] copy = targets.clone();
        for (int i = 0; i < copy.length; i++) {
            if (!Double.isFinite(copy[i])) {
                throw new InputException(
                        "the target of row " + (i + 1) + " is " + copy[i] + "; targets must be finite");
            }
        }
        return new Dataset(rows, copy, 0, List.of());
    }

    /**
     * Gives each row its label. The classes are the distinct labels, in sorted order.
     *
     * @throws InputException if a label is null or empty, or there is not one per row
     */
    public static Dataset ofLabels(Rows rows, List<String> labels) {
        rows.requireOnePerRow("label", labels.size());
        Set<String> distinct = new HashSet<>(labels);
        if (distinct.contains(null) || distinct.contains("")) {
            throw new InputException("a row has no label; leave such rows out");
        }
        List<String> classes = distinct.stream().sorted().toList();
        return new Dataset(
                rows,
                labels.stream()
                        .mapToDouble(label -> Collections.binarySearch(classes, label))
                        .toArray(),
                0,
                classes);
    }

    /**
     * Returns the names of the classes, or an empty list if the targets are numbers. A selection of rows keeps all
     * classes of the data that it came from.
     */
    public List<String> classes() {
        return classes;
    }

    /**
     * Returns the same labels, with the classes numbered as listed. A class that some row has and the list lacks comes last.
     *
     * @throws InputException if the targets are numbers, or a class is listed twice
     */
    public Dataset withClasses(List<String> listed) {
        if (classes.isEmpty() && size() > 0) {
            throw new InputException(
                    "the targets are numbers, so they have no classes; give labels with Dataset.ofLabels");
        }
        Map<String, Integer> numbers = new LinkedHashMap<>();
        listed.forEach(name -> numbers.putIfAbsent(name, numbers.size()));
        if (numbers.size() < listed.size()) {
            throw new InputException("a class is listed twice in " + listed);
        }
        double[] renumbered = Arrays.stream(targets)
                .map(y -> numbers.computeIfAbsent(classes.get((int) y), other -> numbers.size()))
                .toArray();
        return new Dataset(rows, renumbered, leftOutRows, List.copyOf(numbers.keySet()));
    }

    /**
     * Returns the same targets or labels, with other features.
     *
     * @throws InputException unless there are as many rows
     */
    public Dataset withRows(Rows others) {
        others.requireOnePerRow("target", targets.length);
        return new Dataset(others, targets, leftOutRows, classes);
    }

    /**
     * Returns a copy that records how many other rows were left out because they had no target. Those may be the rows
     * that are hard to predict, so a fit warns of them, and its guarantee assumes that they are like the rest. Data
     * read from a table already have this number.
     *
     * @throws InputException if the number is negative
     */
    public Dataset withLeftOutRows(int count) {
        if (count < 0) {
            throw new InputException("the number of rows that were left out cannot be " + count);
        }
        return new Dataset(rows, targets, count, classes);
    }

    /**
     * Returns the number of rows that were left out for having no target. A selection of rows keeps the number of the
     * data that it came from.
     */
    public int leftOutRows() {
        return leftOutRows;
    }

    /**
     * Returns a copy that carries an object computed from exactly these rows, such as a fitted model, so that later
     * code need not compute it again. Selections and changed copies drop the object, since it would not match them.
     *
     * @hidden
     */
    @Internal
    public Dataset withAttachment(Object computed) {
        return new Dataset(rows, targets, leftOutRows, classes, computed);
    }

    /**
     * Returns the attachment, if there is one of this type.
     *
     * @hidden
     */
    @Internal
    public <T> Optional<T> attachment(Class<T> type) {
        return Optional.ofNullable(attachment).filter(type::isInstance).map(type::cast);
    }

    /** Says in a few words how large these data are and what they predict, given the target's name. */
    public String describe(String target) {
        return Counts.of(size(), "row") + " and " + Counts.of(rows.featureCount(), "feature") + ", to predict " + target
                + (classes.isEmpty()
                        ? ""
                        : ", which has " + classes.size() + (classes.size() == 1 ? " class" : " classes"));
    }

    /** Returns the rows without their targets. */
    public Rows rows() {
        return rows;
    }

    /** Returns the number of rows. */
    public int size() {
        return targets.length;
    }

    /**
     * Returns one row's target.
     *
     * @throws IndexOutOfBoundsException if a row does not exist
     */
    public double target(int row) {
        return targets[row];
    }

    /** Returns a copy of all targets. */
    public double[] targets() {
        return targets.clone();
    }

    /**
     * Returns a view of the given rows, in the given order. A row may repeat.
     *
     * @throws IndexOutOfBoundsException if a row does not exist
     */
    public Dataset select(int... selected) {
        double[] picked = new double[selected.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = targets[selected[i]];
        }
        return new Dataset(rows.select(selected), picked, leftOutRows, classes);
    }

    /**
     * Returns a view of the rows from {@code from} up to, but not including, {@code to}.
     *
     * @throws IndexOutOfBoundsException if a row does not exist
     */
    public Dataset slice(int from, int to) {
        return new Dataset(rows.slice(from, to), Arrays.copyOfRange(targets, from, to), leftOutRows, classes);
    }
}
