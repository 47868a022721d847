package io.multisplit;

import io.multisplit.data.Dataset;
import io.multisplit.internal.encode.RichScore;
import io.multisplit.internal.label.LabelScore;
import io.multisplit.internal.label.Logistic;
import io.multisplit.internal.plan.NamedPart;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.internal.provider.PretrainedClassifier;
import io.multisplit.spi.Learner;
import io.multisplit.spi.ProbabilityModel;
import io.multisplit.spi.Score;
import java.util.List;
import java.util.stream.DoubleStream;

/** The parts that suit each kind of target, for plans that name none: the plain default, the automatic one, and the checks'. */
enum DefaultParts {
    NUMBERS("ridge", "adaptive", 2000, false, false) {
        @Override
        Recipe fillIn(Recipe recipe) {
            return recipe;
        }

        @Override
        Learner standIn(boolean isCheap, boolean readyMade) {
            return isCheap ? Learners.ridge(1, true) : (training, seed) -> rows -> new double[rows.size()];
        }
    },

    /**
     * A label is in a set or out, so sets of labels hinge on the seed for longer, while a vote costs them little.
     */
    LABELS("logistic", "lac", 5000, true, true) {
        @Override
        @SuppressWarnings("ReferenceEquality") // A ridge that the user has asked for is equal, but must be refused.
        Recipe fillIn(Recipe recipe) {
            Recipe plain = new Recipe(
                    recipe.count(),
                    recipe.calibration(),
                    recipe.learner().part() == LEARNER
                            ? NamedPart.of(new Logistic.Entry().create(""))
                            : recipe.learner(),
                    recipe.score().part() == SCORE ? NamedPart.of(new LabelScore.Lac().create("")) : recipe.score());
            return recipe.encoded().isPresent() ? plain.encodedBy(RichScore::new) : plain;
        }

        /** Even probabilities count as ready-made, so that no list of classes is refused which the real fit has taken. */
        @Override
        Learner standIn(boolean isCheap, boolean readyMade) {
            return isCheap && !readyMade
                    ? new Logistic.Entry().create("penalty=10")
                    : new PretrainedClassifier(
                            List.of(),
                            classes -> ProbabilityModel.perRow(row -> DoubleStream.generate(() -> 1.0 / classes.size())
                                    .limit(classes.size())
                                    .toArray()));
        }
    };

    /** These two stand in a plan until the data tell the kind of target. */
    static final Learner LEARNER = Learners.ridge();

    static final Score SCORE = Scores.absolute();

    /** The linear member of the automatic plan's stack. */
    final String linear;

    final String autoScore;

    /** Up to this many rows or clusters, one split's luck matters more than the width that a vote adds. */
    final int mostForAVote;

    /** Whether only a part of the calibration rows counts for each answer, so that a lone split needs more of them. */
    final boolean dividesCalibration;

    /** Whether the automatic plan adds the point prediction to each set. Users take an empty set of labels for a fault. */
    final boolean keepsLikeliest;

    DefaultParts(
            String linear, String autoScore, int mostForAVote, boolean dividesCalibration, boolean keepsLikeliest) {
        this.keepsLikeliest = keepsLikeliest;
        this.linear = linear;
        this.autoScore = autoScore;
        this.mostForAVote = mostForAVote;
        this.dividesCalibration = dividesCalibration;
    }

    static DefaultParts of(Dataset data) {
        return data.classes().isEmpty() ? NUMBERS : LABELS;
    }

    /** Returns a recipe with this kind's learner and score, where the user has named none. */
    abstract Recipe fillIn(Recipe recipe);

    /** Returns a learner whose errors the checks can look at. Unless a fit is cheap, it learns nothing. */
    abstract Learner standIn(boolean isCheap, boolean readyMade);
}
