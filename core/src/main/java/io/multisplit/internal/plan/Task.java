package io.multisplit.internal.plan;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.rows.ClassCounts;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.Provider;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Holds a plan and its data to one task: predicting numbers, or predicting labels. */
public final class Task {
    /** Beyond so many classes, most must have several rows: else the targets are amounts, names or free text. */
    private static final int FEW_CLASSES = 20;

    private static final int MOST_NUMERIC_CLASSES = 1000;

    private static final String AS_NUMBERS = "to predict numbers, leave out --task classification";

    private Task() {}

    /** Refuses a plan that is for the other task, and returns the data with all classes that the fit will know. */
    public static Dataset admit(Plan plan, Dataset data) {
        Plan.refuse(data.classes().isEmpty() ? againstNumbers(plan) : againstLabels(plan));
        if (data.classes().isEmpty()) {
            return data;
        }
        Set<String> classes = new TreeSet<>(data.classes());
        for (Recipe recipe : plan.recipes()) {
            List<String> known = ((ProbabilityLearner) recipe.learner().part())
                    .knownClasses(data.rows().names());
            if (!known.isEmpty() && Collections.disjoint(known, data.classes())) {
                throw new InputException("the learner " + recipe.learner().name() + " has classes such as '"
                        + known.get(0) + "', but the labels are such as '"
                        + data.classes().get(0) + "'; spell them alike");
            }
            classes.addAll(known);
        }
        Dataset all = data.withClasses(List.copyOf(classes));
        checkClasses(all, plan.recipes().stream().allMatch(recipe -> recipe.learner()
                .part()
                .isPretrained()));
        return all;
    }

    private static Set<String> againstNumbers(Plan plan) {
        String remedy =
                " needs labels, but the targets are numbers; if they stand for classes, add --task classification (Dataset.ofLabels)";
        Set<String> problems = new LinkedHashSet<>();
        for (Recipe recipe : plan.recipes()) {
            if (recipe.learner().part() instanceof ProbabilityLearner learner && !learner.predictsNumbers()) {
                problems.add("the learner " + recipe.learner().name() + remedy);
            }
            if (recipe.score().part().needsProbabilities()) {
                problems.add("the score " + recipe.score().name() + remedy);
            }
        }
        if (plan.perClass()) {
            problems.add("calibration per class" + remedy);
        }
        return problems;
    }

    private static Set<String> againstLabels(Plan plan) {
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

    private static void checkClasses(Dataset data, boolean readyMade) {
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
                            + (numeric ? AS_NUMBERS : "check that it is the right column, or merge rare labels"));
        }
    }
}
