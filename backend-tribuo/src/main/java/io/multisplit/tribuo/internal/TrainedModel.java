package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.util.Binary;
import io.multisplit.internal.util.Names;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tribuo.regression.Regressor;

/** A trained Tribuo model as a learner that learns nothing. */
public final class TrainedModel implements Learner {
    private static final int VERSION = 1;

    private final org.tribuo.Model<Regressor> model;

    /** Refuses a model with several outputs. */
    public TrainedModel(org.tribuo.Model<Regressor> model) {
        int outputs = model.getOutputIDInfo().size();
        if (outputs != 1) {
            throw new InputException("the Tribuo model has " + outputs + " outputs; pass a model with one");
        }
        this.model = model;
    }

    /** Rows without names are taken to have the {@code columns} of the rows that were calibrated on. */
    private record ByName(org.tribuo.Model<Regressor> model, List<String> columns) implements Model {
        @Override
        public double[] predict(Rows rows) {
            double[] predictions = new double[rows.size()];
            if (rows.size() > 0) {
                String[] features = model.getFeatureIDMap().keySet().toArray(String[]::new);
                Arrays.sort(features);
                int[] places = places(Arrays.asList(features), namesOf(rows));
                Arrays.setAll(predictions, i -> Examples.predict(model, features, pick(rows, i, places)));
            }
            return predictions;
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

        private static double[] pick(Rows rows, int row, int[] places) {
            return Arrays.stream(places).mapToDouble(j -> rows.get(row, j)).toArray();
        }

        void write(DataOutput out) throws IOException {
            out.writeByte(VERSION);
            out.writeInt(columns.size());
            for (String column : columns) {
                Binary.writeText(out, column);
            }
            Protos.write(model, out);
        }

        static ByName read(DataInput in) throws IOException {
            Binary.readVersion(in, VERSION);
            List<String> columns = new ArrayList<>();
            for (int left = Binary.readCount(in, Integer.MAX_VALUE); left > 0; left--) {
                columns.add(Binary.readText(in));
            }
            return new ByName(Protos.read(in), List.copyOf(columns));
        }
    }

    /** Tribuo would take a missing feature for 0 without a word. */
    private static int[] places(List<String> features, List<String> columns) {
        if (columns.isEmpty()) {
            throw new InputException(
                    "a Tribuo model finds its features by name, but the rows have no names; use Rows.withNames");
        }
        return features.stream()
                .mapToInt(feature -> Names.indexOf("feature", feature, columns))
                .toArray();
    }

    @Override
    public Model fit(Dataset training, long seed) {
        List<String> columns = training.rows().names();
        if (!columns.isEmpty() || training.size() > 0) {
            places(features(), columns);
        }
        return new ByName(model, columns);
    }

    @Override
    public boolean isPretrained() {
        return true;
    }

    @Override
    public List<String> features() {
        return Examples.sortedNames(model.getFeatureIDMap());
    }

    @Override
    public Optional<Codec<Model>> codec() {
        return Protos.namesLibLinear(model.getProvenance().toString())
                ? Optional.empty()
                : Optional.of(Codec.of(ByName.class, ByName::write, ByName::read));
    }
}
