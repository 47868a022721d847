package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.provider.LearnerInput;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tribuo.Output;
import org.tribuo.hash.HashedFeatureMap;

/**
 * A trained Tribuo model that finds its features by name. Rows without names are taken to have the {@code columns} of
 * the rows that were calibrated on.
 *
 * @param version decides how absent features are passed. A loaded model keeps the version that it was saved with, since
 *     it must predict as it did when it was calibrated
 */
record ByName<T extends Output<T>>(org.tribuo.Model<T> model, List<String> columns, int version) {
    private static final int VERSION = 2;

    /** The version of saved models that pass Tribuo a zero for an absent feature. */
    private static final int ABSENT_IS_ZERO = 1;

    static <T extends Output<T>> ByName<T> of(org.tribuo.Model<T> model, Dataset training) {
        List<String> columns = training.rows().names();
        if (!columns.isEmpty() || training.size() > 0) {
            ColumnMatch.of(model.getFeatureIDMap(), columns);
        }
        return new ByName<>(model, columns, VERSION);
    }

    static List<String> features(org.tribuo.Model<?> model) {
        return isHashed(model) ? List.of() : Examples.sortedNames(model.getFeatureIDMap());
    }

    static boolean canSave(org.tribuo.Model<?> model) {
        return !isHashed(model) && Protos.canSave(model.getProvenance().toString());
    }

    private static boolean isHashed(org.tribuo.Model<?> model) {
        return model.getFeatureIDMap() instanceof HashedFeatureMap;
    }

    Stream<org.tribuo.Prediction<T>> predict(Rows rows, T unknown) {
        if (rows.size() == 0) {
            return Stream.empty();
        }
        ColumnMatch match = ColumnMatch.of(model.getFeatureIDMap(), namesOf(rows));
        return IntStream.range(0, rows.size()).mapToObj(row -> predict(match, rows, row, unknown));
    }

    private org.tribuo.Prediction<T> predict(ColumnMatch match, Rows rows, int row, T unknown) {
        match.check(rows, row);
        Map<String, Integer> all = match.columns();
        List<Map.Entry<String, Integer>> present = all.entrySet().stream()
                .filter(column -> version == ABSENT_IS_ZERO || !Examples.isAbsent(rows.get(row, column.getValue())))
                .toList();
        String[] names = present.stream().map(Map.Entry::getKey).toArray(String[]::new);
        double[] values = present.stream()
                .mapToDouble(column -> rows.get(row, column.getValue()))
                .toArray();
        try {
            return Examples.predict(model, unknown, names, values);
        } catch (IllegalArgumentException e) {
            if (!present.isEmpty()) {
                throw e;
            }
            // Most of Tribuo's models refuse an example without features. Zeros are the nearest that they take.
            return Examples.predict(model, unknown, all.keySet().toArray(String[]::new), new double[all.size()]);
        }
    }

    private List<String> namesOf(Rows rows) {
        if (!rows.names().isEmpty()) {
            return rows.names();
        }
        if (!columns.isEmpty()) {
            LearnerInput.requireWidth(rows, columns.size());
        }
        return columns;
    }

    void write(DataOutput out) throws IOException {
        out.writeByte(version);
        Binary.writeTexts(out, columns);
        Protos.write(model, out);
    }

    static <T extends Output<T>> ByName<T> read(DataInput in, Class<T> output) throws IOException {
        int version = Binary.readVersionUpTo(in, VERSION);
        List<String> columns = Binary.readTexts(in, Integer.MAX_VALUE);
        return new ByName<>(Protos.read(in, output), columns, version);
    }
}
