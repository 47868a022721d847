package io.multisplit.internal.plan;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.rows.ClassCounts;
import io.multisplit.spi.LabelBands;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.Provider;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Refuses plans, classes and probabilities that make no sense for labels. */
final class LabelFaults {
    /** Probabilities in a file may be rounded to two decimals each. */
    private static final double ROUNDING = 0.00501;

    private static final double MOST_ROUNDING = 0.05;

    /** Beyond so many classes, most must have several rows: else the targets are amounts, names or free text. */
    private static final int FEW_CLASSES = 20;

    private static final int MOST_NUMERIC_CLASSES = 1000;

    private LabelFaults() {}

    static Set<String> of(Plan plan) {
        Set<String> problems = new LinkedHashSet<>();
        for (Recipe recipe : plan.recipes()) {
            if (!(recipe.learner().part() instanceof ProbabilityLearner)) {
                problems.add("the learner " + recipe.learner().name()
                        + " is for regression, but the targets are labels; these can give probabilities: "
                        + plan.catalog().learners().stream()
                                .filter(LearnerProvider::hasProbabilities)
                                .map(Provider::name)
                                .collect(Collectors.joining(", ")));
            }
            if (!recipe.score().part().needsProbabilities()) {
                problems.add("the score " + recipe.score().name()
                        + " is for regression, but the targets are labels; use lac, aps, raps or top-k");
            }
        }
        if (plan.target().hasDomain()) {
            problems.add("labels have no minimum, maximum, transform or whole numbers; leave those out");
        }
        return problems;
    }

    static void checkClasses(Dataset data, boolean readyMade) {
        List<String> classes = data.classes();
        int count = classes.size();
        long present = Arrays.stream(data.targets()).distinct().count();
        if (count == 1 || (present == 1 && !readyMade)) {
            throw new InputException("all rows have the one class '" + classes.get((int) data.target(0))
                    + "', so there is nothing to tell apart; add rows of another class");
        }
        boolean numeric = ClassCounts.areNumbers(classes);
        if (count > Limits.CLASSES
                || (!readyMade
                        && ((present > FEW_CLASSES && 2 * present > data.size())
                                || (numeric && count > MOST_NUMERIC_CLASSES)))) {
            throw new InputException(
                    "the target has " + count + " distinct values in " + data.size() + " rows, too many to be classes; "
                            + (numeric
                                    ? "to predict numbers, leave out " + Setting.LABELS
                                    : "check that it is the right column, or merge rare labels"));
        }
    }

    /**
     * Refuses numbers that are not probabilities. The proofs would hold for any numbers, but these point to a mistake.
     */
    static void checkRow(LabelBands bands, int row, List<String> classes, long number) {
        if (bands.classCount(row) != classes.size()) {
            throw new IllegalStateException("the model gave " + bands.classCount(row) + " probabilities for "
                    + Figures.count(classes.size(), "class"));
        }
        double sum = 0;
        for (int label = 0; label < classes.size(); label++) {
            double probability = bands.probability(row, label);
            if (!(probability >= 0)) {
                throw new InputException("the probability of '" + classes.get(label) + "' in row " + number + " is "
                        + (probability < 0 ? "negative, " + probability : "missing or NaN")
                        + "; probabilities must be at least 0 and add up to 1");
            }
            sum += probability;
        }
        if (!(Math.abs(sum - 1) <= Math.min(MOST_ROUNDING, ROUNDING * classes.size()))) {
            throw new InputException("the probabilities of row " + number + " add up to " + Figures.number(sum)
                    + ", not to 1; give one for each class, as a share and not as a percentage or a logit");
        }
        for (int label = 0; label < classes.size(); label++) {
            if (Double.isNaN(bands.score(row, label))) {
                throw new IllegalStateException(
                        "the score of '" + classes.get(label) + "' in row " + number + " is NaN");
            }
        }
    }
}
