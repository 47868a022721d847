package io.multisplit.internal.label;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.message.Names;
import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.provider.ChecksFeatures;
import io.multisplit.internal.provider.ReadsClasses;
import io.multisplit.internal.provider.ReadyMade;
import io.multisplit.internal.rows.ClassCounts;
import io.multisplit.internal.rows.Features;
import io.multisplit.spi.Codec;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads ready-made probabilities from the features that are named by a prefix and a class. */
public record ProbabilityColumns(String prefix, Optional<String> spec)
        implements ProbabilityLearner, ChecksFeatures, ReadyMade, ReadsClasses {
    /** Stands for the column of the second of two classes, where only the first has one. */
    private static final String REST = "";

    /** Probabilities in a file may be rounded, but a sum above this is no rounding. */
    private static final double MOST = 1.05;

    @Override
    public List<String> features() {
        return prefix.isEmpty() ? List.of() : List.of(prefix + "*");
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

    /**
     * Other tools often write their predicted class too, in a column whose name starts with the same prefix. So a
     * column that names no training label counts as a class only if it is numeric, is never negative, and does not push
     * a row's sum of probabilities clearly above 1.
     */
    @Override
    public List<String> knownClasses(Dataset data) {
        Rows rows = data.rows();
        List<SourceColumn> sources = Features.columnOfEach(rows.columns());
        Map<Boolean, List<Integer>> byUse = IntStream.range(0, rows.names().size())
                .filter(j ->
                        isProbability(rows.names().get(j)) && sources.get(j).kind() == SourceColumn.Kind.NUMBER)
                .boxed()
                .collect(Collectors.partitioningBy(j -> data.classes()
                        .contains(ClassCounts.speltAsIn(
                                data.classes(), classOf(rows.names().get(j))))));
        List<Integer> ofLabels = byUse.getOrDefault(true, List.of());
        double[] sums = new double[rows.size()];
        ofLabels.forEach(j -> Dense.add(sums, 1, rows.column(j)));
        Predicate<Integer> fits = j -> ofLabels.isEmpty()
                || IntStream.range(0, sums.length)
                        .noneMatch(row -> rows.get(row, j) < 0 || sums[row] + rows.get(row, j) > MOST);
        return Stream.concat(
                        ofLabels.stream(),
                        byUse.getOrDefault(false, List.of()).stream().filter(fits))
                .map(j -> classOf(rows.names().get(j)))
                .toList();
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
        training.rows().names().stream()
                .filter(this::isProbability)
                .forEach(name -> columns.put(ClassCounts.speltAsIn(training.classes(), classOf(name)), name));
        if (training.classes().size() == 2 && training.classes().stream().anyMatch(columns::containsKey)) {
            training.classes().forEach(label -> columns.putIfAbsent(label, REST));
        }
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
                boolean isRest = columns.get(label).equals(REST);
                int feature = Names.indexOf("feature", columns.get(isRest ? 1 - label : label), rows.names());
                for (int row = 0; row < probabilities.length; row++) {
                    probabilities[row][label] = isRest ? 1 - rows.get(row, feature) : rows.get(row, feature);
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
