package io.multisplit.internal.encode;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.crossfit.Folds;
import io.multisplit.internal.crossfit.TargetScale;
import io.multisplit.internal.numerics.Select;
import io.multisplit.internal.ridge.Ridge;
import io.multisplit.internal.rows.ClassCounts;
import io.multisplit.internal.rows.Features;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a row's features into the rich features that were chosen and learnt on one training part. Immutable. */
record Encoder(List<Derived> features) {
    /** The folds for out-of-fold category means. With more folds, a training row's value is more like a new row's. */
    private static final int FOLDS = 10;

    private static final int MOST_CLASS_SHARES = 10;

    private static final List<Derived.Kind> DATE_PARTS =
            List.copyOf(EnumSet.range(Derived.Kind.MONTH, Derived.Kind.DAY_COSINE));

    /** An encoder, with its own training rows as the learner should see them. */
    record Learnt(Encoder encoder, Dataset training) {}

    /** Learns an encoder from a training part, which must have at least one row. */
    static Learnt learn(Dataset training, long seed) {
        Rows rows = training.rows();
        List<SourceColumn> columns = rows.columns();
        int[] starts = Features.starts(columns);
        List<Derived> features = new ArrayList<>();
        List<double[]> values = new ArrayList<>();
        // A feature that is constant on these rows is dropped, as it says nothing. As a result, a category that these
        // rows lack is treated like a new one.
        BiConsumer<Derived, double[]> keep = (feature, column) -> {
            if (Arrays.stream(column).anyMatch(value -> value != column[0])) {
                features.add(feature);
                values.add(column);
            }
        };
        for (int c = 0; c < columns.size(); c++) {
            withoutTarget(rows, columns.get(c), starts[c])
                    .forEach(feature -> keep.accept(feature, column(feature, rows)));
        }
        int[] coded = IntStream.range(0, columns.size())
                .filter(c -> columns.get(c).kind() == SourceColumn.Kind.CODE)
                .map(c -> starts[c])
                .toArray();
        if (coded.length > 0) {
            Folds folds = Folds.of(rows, FOLDS, seed);
            List<double[]> signals = signals(training, values);
            for (int source : coded) {
                CategoryMeans means = new CategoryMeans(rows, source);
                List<Function<int[], Derived>> lookups = new ArrayList<>();
                signals.forEach(signal -> lookups.add(some -> means.mean(signal, some)));
                lookups.add(means::frequency);
                for (Function<int[], Derived> lookup : lookups) {
                    keep.accept(
                            lookup.apply(IntStream.range(0, rows.size()).toArray()), outOfFold(lookup, rows, folds));
                }
            }
        }
        return new Learnt(new Encoder(List.copyOf(features)), training.withRows(table(values, rows)));
    }

    /**
     * Returns the per-row values whose means by category will replace the category's code. For numbers they are the
     * target, and what the other features leave unexplained of it. For labels they mark each of the commonest classes.
     */
    private static List<double[]> signals(Dataset training, List<double[]> otherFeatures) {
        if (training.classes().isEmpty()) {
            double[] targets = TargetScale.of(training).standardise(training);
            return List.of(targets, unexplained(targets, otherFeatures, training.rows()));
        }
        int[] counts = ClassCounts.of(training);
        return IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.comparingInt(label -> -counts[label]))
                .limit(counts.length == 2 ? 1 : MOST_CLASS_SHARES)
                .map(label -> Arrays.stream(training.targets())
                        .map(y -> y == label ? 1 : 0)
                        .toArray())
                .toList();
    }

    private static List<Derived> withoutTarget(Rows rows, SourceColumn column, int start) {
        Stream<Derived> known =
                switch (column.kind()) {
                    case NUMBER -> Stream.of(Derived.of(Derived.Kind.VALUE, start, typical(rows, start)));
                    case DATE -> {
                        double typical = typical(rows, start);
                        yield Stream.concat(Stream.of(Derived.Kind.VALUE), DATE_PARTS.stream())
                                .map(kind -> Derived.of(kind, start, typical));
                    }
                    case INDICATORS ->
                        IntStream.range(start, start + column.width())
                                .mapToObj(j -> Derived.of(Derived.Kind.VALUE, j, 0));
                    case CODE -> Stream.empty();
                };
        return Stream.concat(known, Stream.of(Derived.of(Derived.Kind.IS_MISSING, start, 0)))
                .toList();
    }

    /**
     * Returns the median, to fill in for missing values. Unlike a rounded mean, it is one of the values, so it cannot
     * make a constant column vary.
     */
    private static double typical(Rows rows, int feature) {
        double[] known = Arrays.stream(rows.column(feature))
                .filter(value -> !Double.isNaN(value))
                .toArray();
        return known.length == 0 ? 0 : Select.nth(known, known.length, known.length / 2);
    }

    /**
     * Returns what a linear model of the other features leaves unexplained. That is less noisy than the target, so a
     * category's own effect shows with fewer rows.
     */
    private static double[] unexplained(double[] targets, List<double[]> values, Rows rows) {
        Rows others = table(values, rows);
        double[] explained = new Ridge.Entry()
                .create("penalty=1")
                .fit(Dataset.of(others, targets), 0)
                .predict(others);
        Arrays.setAll(explained, row -> targets[row] - explained[row]);
        return explained;
    }

    /**
     * Encodes each training row from the other folds. If a row's own target went into its category mean, the learner
     * would trust that feature far more than it can for a new row.
     */
    private static double[] outOfFold(Function<int[], Derived> lookup, Rows rows, Folds folds) {
        double[] column = new double[rows.size()];
        for (int fold = 0; fold < folds.count(); fold++) {
            Derived feature = lookup.apply(folds.training(fold));
            for (int row : folds.heldOut(fold)) {
                column[row] = feature.of(rows, row);
            }
        }
        return column;
    }

    private static double[] column(Derived feature, Rows rows) {
        double[] column = new double[rows.size()];
        Arrays.setAll(column, row -> feature.of(rows, row));
        return column;
    }

    /** If nothing varies, there is one feature of zeros, since a learner may need one. */
    private static Rows table(List<double[]> columns, Rows original) {
        double[][] table = new double[original.size()][Math.max(1, columns.size())];
        for (int row = 0; row < table.length; row++) {
            for (int j = 0; j < columns.size(); j++) {
                table[row][j] = columns.get(j)[row];
            }
        }
        return Features.replace(original, table, List.of(), List.of());
    }

    Rows encode(Rows rows) {
        return table(features.stream().map(feature -> column(feature, rows)).toList(), rows);
    }

    void write(DataOutput out) throws IOException {
        out.writeByte(1);
        Binary.writeList(out, features, Derived::write);
    }

    static Encoder read(DataInput in) throws IOException {
        Binary.readVersion(in, 1);
        return new Encoder(Binary.readList(in, Derived::read));
    }
}
