package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;

/** Converts between labelled rows and Tribuo's examples of labels. */
public final class LabelExamples {
    private LabelExamples() {}

    /** Copies a data set with the given features. */
    public static Dataset fromTribuo(org.tribuo.Dataset<Label> data, List<String> features) {
        return Dataset.ofLabels(
                Examples.rows(data, features),
                data.getData().stream()
                        .map(example -> example.getOutput().getLabel())
                        .toList());
    }

    /** A trainer knows each class by its number. */
    static org.tribuo.Dataset<Label> toTribuo(Dataset numbered) {
        return Examples.toTribuo(numbered, new LabelFactory(), y -> new Label(Integer.toString((int) y)));
    }

    static List<String> numbers(int classes) {
        return IntStream.range(0, classes).mapToObj(Integer::toString).toList();
    }

    /** A tree's leaf lists only the classes that it holds. */
    static double[] probabilities(org.tribuo.Prediction<Label> prediction, List<String> classes) {
        if (!prediction.hasProbabilities()) {
            throw new InputException(
                    "the Tribuo model gives scores but no probabilities; use one that does, such as a forest or LogisticRegressionTrainer");
        }
        Map<String, Label> scores = prediction.getOutputScores();
        return classes.stream()
                .map(scores::get)
                .mapToDouble(label -> label == null ? 0 : label.getScore())
                .toArray();
    }
}
