package io.multisplit.internal.label;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.message.Names;
import io.multisplit.internal.provider.ChecksFeatures;
import io.multisplit.internal.provider.ReadyMade;
import io.multisplit.internal.rows.ClassCounts;
import io.multisplit.spi.Codec;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads ready-made probabilities from the features that are named by a prefix and a class. */
public record ProbabilityColumns(String prefix, Optional<String> spec)
        implements ProbabilityLearner, ChecksFeatures, ReadyMade {
    @Override
    public List<String> features() {
        return List.of(prefix + "*");
    }

    @Override
    public void checkFeatures(List<String> names) {
        if (knownClasses(names).isEmpty()) {
            throw new InputException(
                    "no column starts with '" + prefix + "'; name one for each class, as in " + prefix + "LABEL");
        }
    }

    @Override
    public List<String> knownClasses(List<String> features) {
        return features.stream().filter(this::isProbability).map(this::classOf).toList();
    }

    private boolean isProbability(String feature) {
        return feature.startsWith(prefix) && feature.length() > prefix.length();
    }

    private String classOf(String feature) {
        return ClassCounts.name(feature.substring(prefix.length()));
    }

    @Override
    public ProbabilityModel fitProbabilities(Dataset training, long seed) {
        Map<String, String> columns = new HashMap<>();
        training.rows().names().stream().filter(this::isProbability).forEach(name -> columns.put(classOf(name), name));
        for (String label : training.classes()) {
            if (!columns.containsKey(label)) {
                throw new InputException("the label '" + label + "' has no column of probabilities '" + prefix + label
                        + "'; correct the label, or add a column of zeros if the model does not know it");
            }
        }
        return new Reader(training.classes().stream().map(columns::get).toList());
    }

    private record Reader(List<String> columns) implements ProbabilityModel {
        @Override
        public double[][] predict(Rows rows) {
            double[][] probabilities = new double[rows.size()][columns.size()];
            for (int label = 0; label < columns.size() && rows.size() > 0; label++) {
                int feature = Names.indexOf("feature", columns.get(label), rows.names());
                for (int row = 0; row < probabilities.length; row++) {
                    probabilities[row][label] = rows.get(row, feature);
                }
            }
            return probabilities;
        }
    }

    @Override
    public Optional<Codec<ProbabilityModel>> probabilityCodec() {
        return Optional.of(Binary.versioned(
                1,
                Reader.class,
                (reader, out) -> Binary.writeTexts(out, reader.columns),
                in -> new Reader(Binary.readTexts(in, Limits.CLASSES))));
    }
}
