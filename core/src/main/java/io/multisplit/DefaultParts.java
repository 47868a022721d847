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

/**
 * The learners and scores that the library picks for each kind of target. There are three uses: a plan that names none,
 * the plan of {@link Auto}, and the cheap fit that the checks on the data make.
 */
enum DefaultParts {
    /** One vote puts a value in the set, because asking for more votes makes the sets wider. */
    NUMBERS(21, 1, 2000, false, false) {
        @Override
        String autoLearner(Size size, boolean withKernel) {
            String kernel = size == Size.VOTE ? "centres=700,tuning-rows=300" : "centres=1000,tuning-rows=1000";
            // The forest gets only about a tenth of the stack's weight, and adds little to the prediction. But on a
            // large table its clues (extra outputs that tell the score how hard a row is) narrow the sets.
            return "stack:drop=" + (size == Size.VOTE ? "0.001" : "0.0002") + ",of=[ridge]"
                    + (withKernel ? "[kernel-ridge:" + kernel + ",unskew=true]" : "")
                    + switch (size) {
                        case VOTE -> "[extra-trees:trees=25,min-leaf=2][boosting:trees=150,rate=0.2,depth=4]";
                        case LARGE -> "[extra-trees][boosting:trees=1000,rate=0.06]" + NETWORKS;
                        case HUGE -> "[extra-trees][boosting:trees=500,rate=0.1]" + NETWORKS;
                    };
        }

        @Override
        String autoScore(Size size) {
            return size == Size.VOTE ? "shaped:trees=40,scale=[boosting:trees=30,rate=0.2,depth=3,clip=4]" : "shaped";
        }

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
     * A label is either in a set or out, so the seed still changes sets of labels on fairly large tables. A vote
     * steadies them and hardly enlarges them, so labels get a vote up to more rows than numbers do.
     */
    LABELS(33, 2, 5000, true, true) {
        @Override
        String autoLearner(Size size, boolean withKernel) {
            String kernel = size == Size.VOTE ? "centres=800,tuning-rows=400" : "centres=2000,tuning-rows=1500";
            return "stack:of=[logistic]" + (withKernel ? "[kernel-ridge:" + kernel + "]" : "")
                    + switch (size) {
                        case VOTE -> "[extra-trees:trees=100][boosting:trees=400,rate=0.12]";
                        case LARGE -> "[extra-trees][boosting:trees=1200,rate=0.05]";
                        case HUGE -> "[extra-trees][boosting:trees=600,rate=0.08]";
                    };
        }

        @Override
        String autoScore(Size size) {
            return "lac";
        }

        @Override
        @SuppressWarnings("ReferenceEquality") // A ridge that the user chose equals the placeholder, but must stay.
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

        /**
         * The fallback gives all classes the same probability. It counts as a ready-made model, so that the checks
         * never refuse a list of classes that the real fit accepted.
         */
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

    static final String NETWORKS = "[small-networks]";

    /**
     * Placeholders for a plan that names no learner or score. They are replaced if the targets turn out to be labels.
     */
    static final Learner LEARNER = Learners.ridge();

    static final Score SCORE = Scores.absolute();

    /**
     * How costly a learner the automatic plan can afford. A vote fits many splits, so each must be cheap. A single
     * split can take all the time, but gets fewer rounds of boosting on a huge table.
     */
    enum Size {
        VOTE,
        LARGE,
        HUGE
    }

    /** The number of splits in the automatic plan's vote. */
    final int voters;

    /** How many of them must hold a value for it to be in the set. */
    final int votes;

    /**
     * The most rows (or clusters) for which the automatic plan votes. Up to here, the luck of a single split matters
     * more than the width that a vote adds.
     */
    final int mostForAVote;

    /**
     * Whether a set may rest on only a part of the calibration rows, such as those of one class. A single split then
     * holds out more rows.
     */
    final boolean dividesCalibration;

    /** Whether the automatic plan always puts the likeliest label in the set, since an empty set looks like a bug. */
    final boolean keepsLikeliest;

    DefaultParts(int voters, int votes, int mostForAVote, boolean dividesCalibration, boolean keepsLikeliest) {
        this.keepsLikeliest = keepsLikeliest;
        this.voters = voters;
        this.votes = votes;
        this.mostForAVote = mostForAVote;
        this.dividesCalibration = dividesCalibration;
    }

    static DefaultParts of(Dataset data) {
        return data.classes().isEmpty() ? NUMBERS : LABELS;
    }

    /**
     * Returns the automatic plan's learner, as text for the catalog. Kernel ridge is optional because it cannot use
     * fitting weights.
     */
    abstract String autoLearner(Size size, boolean withKernel);

    abstract String autoScore(Size size);

    /** Returns a recipe with this kind's learner and score, where the user has named none. */
    abstract Recipe fillIn(Recipe recipe);

    /**
     * Returns the learner for {@link StandInFit}, whose errors the checks on the data examine. If a real fit would be
     * too costly, it predicts a constant.
     */
    abstract Learner standIn(boolean isCheap, boolean readyMade);
}
