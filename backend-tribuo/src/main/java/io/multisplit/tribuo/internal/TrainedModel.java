package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.provider.ChecksFeatures;
import io.multisplit.internal.util.Binary;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tribuo.hash.HashedFeatureMap;
import org.tribuo.regression.Regressor;

/** A trained Tribuo model as a learner: fitting ignores the rows and returns that model. */
public final class TrainedModel implements Learner, ChecksFeatures {
    private static final int VERSION = 2;

    /** The version of saved models that pass Tribuo a zero for an absent feature. */
    private static final int ABSENT_IS_ZERO = 1;

    private final org.tribuo.Model<Regressor> model;

    /** Refuses a model with several outputs. */
    public TrainedModel(org.tribuo.Model<Regressor> model) {
        int outputs = model.getOutputIDInfo().size();
        if (outputs != 1) {
            throw new InputException("the Tribuo model has " + outputs + " outputs; pass a model with one");
        }
        this.model = model;
    }

    /**
     * Rows without names are taken to have the {@code columns} of the rows that were calibrated on.
     *
     * @param version a saved model keeps its own, since it must predict as it did when it was calibrated
     */
    private record ByName(org.tribuo.Model<Regressor> model, List<String> columns, int version) implements Model {
        @Override
        public double[] predict(Rows rows) {
            double[] predictions = new double[rows.size()];
            if (rows.size() > 0) {
                ColumnMatch match = ColumnMatch.of(model.getFeatureIDMap(), namesOf(rows));
                Arrays.setAll(predictions, i -> predict(match, rows, i));
            }
            return predictions;
        }

        private double predict(ColumnMatch match, Rows rows, int row) {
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
                return Examples.predict(model, names, values);
            } catch (IllegalArgumentException e) {
                if (!present.isEmpty()) {
                    throw e;
                }
                // Most of Tribuo's models refuse an example without features. Zeros are the nearest that they take.
                return Examples.predict(model, all.keySet().toArray(String[]::new), new double[all.size()]);
            }
        }

        private List<String> namesOf(Rows rows) {
            if (!rows.names().isEmpty()) {
                return rows.names();
            }
            if (!columns.isEmpty() && columns.size() != rows.featureCount()) {
                throw new InputException("expected " + columns.size() + " features, but got " + rows.featureCount());
            }
            return columns;
        }

        void write(DataOutput out) throws IOException {
            out.writeByte(version);
            out.writeInt(columns.size());
            for (String column : columns) {
                Binary.writeText(out, column);
            }
            Protos.write(model, out);
        }

        static ByName read(DataInput in) throws IOException {
            int version = in.readUnsignedByte();
            if (version != VERSION && version != ABSENT_IS_ZERO) {
                throw new IOException(
                        "a model in layout " + version + ", where this release knows layouts up to " + VERSION);
            }
            List<String> columns = new ArrayList<>();
            for (int left = Binary.readCount(in, Integer.MAX_VALUE); left > 0; left--) {
                columns.add(Binary.readText(in));
            }
            return new ByName(Protos.read(in), List.copyOf(columns), version);
        }
    }

    @Override
    public void checkFeatures(List<String> names) {
        ColumnMatch.of(model.getFeatureIDMap(), names);
    }

    @Override
    public Model fit(Dataset training, long seed) {
        List<String> columns = training.rows().names();
        if (!columns.isEmpty() || training.size() > 0) {
            checkFeatures(columns);
        }
        return new ByName(model, columns, VERSION);
    }

    @Override
    public boolean isPretrained() {
        return true;
    }

    @Override
    public List<String> features() {
        return isHashed() ? List.of() : Examples.sortedNames(model.getFeatureIDMap());
    }

    @Override
    public Optional<Codec<Model>> codec() {
        return isHashed() || !Protos.canSave(model.getProvenance().toString())
                ? Optional.empty()
                : Optional.of(Codec.of(ByName.class, ByName::write, ByName::read));
    }

    private boolean isHashed() {
        return model.getFeatureIDMap() instanceof HashedFeatureMap;
    }
}
