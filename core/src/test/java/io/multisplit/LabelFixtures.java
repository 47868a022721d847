package io.multisplit;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.numerics.Softmax;
import io.multisplit.internal.rows.ClassCounts;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Labelled rows whose true probabilities are known. */
final class LabelFixtures {
    static final List<String> CLASSES = List.of("a", "b", "c", "d");

    /** Takes a row's features for its probabilities. */
    static final ProbabilityLearner TRUTH = Learners.pretrained(CLASSES, ProbabilityModel.perRow(row -> row));

    /** Gives each row probabilities that have nothing to do with its label, and other ones for each seed. */
    static final ProbabilityLearner USELESS = (training, seed) ->
            ProbabilityModel.perRow(row -> Softmax.inPlace(new SplittableRandom(Seeds.hash(seed, row))
                    .doubles(training.classes().size(), 0, 4)
                    .toArray()));

    /** Learns little, but from its training part: it tilts the truth by the classes' counts there. */
    static final ProbabilityLearner COUNTING = (training, seed) -> {
        double[] shares = ClassCounts.shares(training);
        return ProbabilityModel.perRow(row -> Softmax.inPlace(IntStream.range(0, shares.length)
                .mapToDouble(label -> Math.log(row[label] * shares[label]))
                .toArray()));
    };

    private LabelFixtures() {}

    /** The last class has about a twentieth of the rows. */
    static Dataset draw(int rows, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] probabilities = new double[rows][];
        List<String> labels = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            double[] logits = random.doubles(CLASSES.size(), 0, 4).toArray();
            logits[3] -= 2.2;
            probabilities[row] = Softmax.inPlace(logits);
            int label = 0;
            for (double rest = random.nextDouble() - probabilities[row][0];
                    rest > 0 && label < 3;
                    rest -= probabilities[row][label]) {
                label++;
            }
            labels.add(CLASSES.get(label));
        }
        return Dataset.ofLabels(Rows.of(probabilities), labels).withClasses(CLASSES);
    }
}
