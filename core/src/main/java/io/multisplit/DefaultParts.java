package io.multisplit;

import io.multisplit.data.Dataset;
import io.multisplit.internal.encode.RichScore;
import io.multisplit.internal.label.LabelScore;
import io.multisplit.internal.label.Logistic;
import io.multisplit.internal.plan.NamedPart;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Score;

/** The parts of a plan that names none. They depend on the task, which only the data tell. */
final class DefaultParts {
    static final Learner LEARNER = Learners.ridge();
    static final Score SCORE = Scores.absolute();

    private DefaultParts() {}

    /** Returns the plan with the defaults for labels, if the data have labels. */
    static Plan suitedTo(Dataset data, Plan plan) {
        return data.classes().isEmpty() ? plan : plan.withRecipes(DefaultParts::forLabels);
    }

    @SuppressWarnings("ReferenceEquality") // A ridge that the user has asked for is equal, but must be refused.
    private static Recipe forLabels(Recipe recipe) {
        Recipe plain = new Recipe(
                recipe.count(),
                recipe.calibration(),
                recipe.learner().part() == LEARNER ? NamedPart.of(new Logistic.Entry().create("")) : recipe.learner(),
                recipe.score().part() == SCORE ? NamedPart.of(new LabelScore.Lac().create("")) : recipe.score());
        return recipe.encoded().isPresent() ? plain.encodedBy(RichScore::new) : plain;
    }
}
