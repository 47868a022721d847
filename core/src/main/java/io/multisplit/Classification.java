package io.multisplit;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.spi.FitException;
import io.multisplit.spi.Rule;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Rows with labels of your own type, such as an enum. Its methods fit predictors that give sets of those labels.
 *
 * <pre>{@code
 * Set<Species> set = Classification.of(x, species).auto(0.1).predict(row);
 * }</pre>
 *
 * <p>A label's class is named by its {@code toString}. Immutable and thread-safe, if the labels are.
 *
 * @param <L> the type of the labels
 */
public final class Classification<L> {
    private final Dataset data;
    private final Map<String, L> byName;

    private Classification(Dataset data, Map<String, L> byName) {
        this.data = data;
        this.byName = byName;
    }

    /**
     * Copies one array of features and one label per row.
     *
     * @throws InputException as {@link Rows#of} and {@link #of(Rows, List)} do
     */
    public static <L> Classification<L> of(double[][] features, List<L> labels) {
        return of(Rows.of(features), labels);
    }

    /**
     * Gives each row its label.
     *
     * @throws InputException if a label is null, there is not one per row, or two that are not equal have one name
     */
    public static <L> Classification<L> of(Rows rows, List<L> labels) {
        List<String> names =
                labels.stream().map(label -> Objects.toString(label, "")).toList();
        return new Classification<>(Dataset.ofLabels(rows, names), named(labels));
    }

    /**
     * Returns a copy that also knows these labels, even if no row has them. A trained model may have such classes.
     *
     * @throws InputException if two labels that are not equal have one name
     */
    public Classification<L> withLabels(Collection<L> more) {
        Map<String, L> all =
                named(Stream.concat(byName.values().stream(), more.stream()).toList());
        return new Classification<>(data.withClasses(List.copyOf(all.keySet())), all);
    }

    private static <L> Map<String, L> named(List<L> labels) {
        Map<String, L> byName = new TreeMap<>();
        for (L label : labels) {
            L other = byName.putIfAbsent(label.toString(), label);
            if (other != null && !other.equals(label)) {
                throw new InputException("two different labels are both named '" + label
                        + "'; give each class one label, with its own toString");
            }
        }
        return byName;
    }

    /** Returns the rows with the names of their labels, to fit, evaluate or save. */
    public Dataset data() {
        return data;
    }

    /**
     * Fits the plan of {@link Auto}, and returns its predictor at the miss rate {@code alpha}.
     *
     * @throws InputException as {@link Auto#predictor} does, or if there is one class only
     */
    public LabelPredictor<L> auto(double alpha) {
        return predictor(Auto.predictor(data, alpha));
    }

    /**
     * Fits a plan, and returns a rule's predictor at the miss rate {@code alpha}.
     *
     * @throws InputException if the plan is for regression, or the rule has no proof for it
     * @throws FitException if a learner or score fails
     */
    public LabelPredictor<L> predictor(MultiSplit plan, Rule rule, double alpha) {
        DrawnSplits splits = plan.draw(data);
        splits.guarantee(rule, Fraction.of(alpha));
        return predictor(splits.fit(Progress.NONE).predictor(rule, alpha));
    }

    /**
     * Wraps a predictor that was fitted on {@link #data}, so that its sets hold your own labels. Use it to try several
     * rules and levels on one fit.
     *
     * @throws InputException if it has a class that none of the labels names
     */
    public LabelPredictor<L> predictor(Predictor fitted) {
        return new LabelPredictor<>(fitted, name -> Optional.ofNullable(byName.get(name))
                .orElseThrow(() -> new InputException(
                        "the model knows the class '" + name + "', which no row has; add its label with withLabels")));
    }
}
