package io.multisplit;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.TargetDomain;
import io.multisplit.internal.encode.RichScore;
import io.multisplit.internal.engine.Layout;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.plan.LabelSettings;
import io.multisplit.internal.plan.NamedPart;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.internal.provider.KnowsItsCost;
import io.multisplit.internal.split.RandomSplits;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.FitException;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.Learner;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.Rule;
import io.multisplit.spi.Score;
import io.multisplit.spi.SplitStrategy;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plan for multi split conformal prediction: how to split, and what to fit on each split.
 *
 * <pre>{@code
 * FittedSplits fitted = MultiSplit.builder().learner(myLearner).splits(Splits.random(51)).build().fit(data);
 * PredictionSet set = fitted.predictor(Rules.majority(), 0.1).predict(row);
 * }</pre>
 *
 * <p>Immutable and thread-safe. The same plan, seed and rows give the same bits on any number of threads.
 */
public final class MultiSplit {

    private final Plan plan;
    private final int threads;

    private MultiSplit(Plan plan, int threads) {
        this.plan = plan;
        this.threads = threads;
    }

    /** Starts from the defaults: 51 random splits in half, {@code ridge}, {@code absolute}, seed 1 and all cores. Labels get {@code logistic} and {@code lac}. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns this plan with another seed. */
    public MultiSplit withSeed(long seed) {
        return new MultiSplit(plan.withSeed(seed), threads);
    }

    /**
     * Returns this plan with another number of threads, for fitting and for prediction.
     *
     * @throws InputException if the count is below 1
     */
    public MultiSplit withThreads(int count) {
        return new MultiSplit(plan, Limits.threads(count));
    }

    /**
     * Returns this plan with other splits.
     *
     * @throws InputException if the plan has calibration sizes, and the strategy takes none
     */
    public MultiSplit withSplits(SplitStrategy splits) {
        return new MultiSplit(plan.withStrategy(NamedPart.of(splits)), threads);
    }

    /**
     * Returns this plan with rich features, which each split derives from its own training part. It adds the parts of
     * dates and a marker for missing values. In a column with many categories, it replaces each category's code by
     * statistics of that category's training rows. {@link io.multisplit.data.Rows#columns} tells it which column is of
     * which kind.
     */
    public MultiSplit withRichFeatures() {
        return new MultiSplit(plan.encodedBy(RichScore::new), threads);
    }

    /** Returns the confidence that {@link Builder#confidence} has set, if any. */
    public Optional<Fraction> confidence() {
        return plan.confidence();
    }

    /** Returns this plan without the checks on the data, whose warnings its predictors would otherwise give. */
    public MultiSplit withoutChecks() {
        return new MultiSplit(plan.withoutChecks(), threads);
    }

    /**
     * If every learner reads only named features, returns those names. If some learner reads all, the list is empty.
     */
    public List<String> features() {
        return plan.features();
    }

    /** Returns what is worth knowing before a long fit on a table of this size, such as that another learner is far quicker. */
    public List<String> advice(int rows, int features) {
        return plan.recipes().stream()
                .flatMap(recipe -> recipe.learner().part() instanceof KnowsItsCost learner
                        ? learner.advice(rows, features).stream()
                        : Stream.empty())
                .distinct()
                .toList();
    }

    /**
     * Draws and checks the splits, without fitting anything.
     *
     * @throws InputException if the rows cannot be split as planned, or a learner or score refuses them
     */
    public DrawnSplits draw(Dataset data) {
        return new DrawnSplits(new Layout(plan.withRecipes(DefaultParts.of(data)::fillIn), data, threads), threads);
    }

    /**
     * Returns what a rule would prove on these rows, or refuses it, without fitting anything.
     *
     * @throws InputException if the rows cannot be split as planned, or the rule has no proof for the splits
     */
    public Guarantee guarantee(Dataset data, Rule rule, Fraction alpha) {
        return draw(data).guarantee(rule, alpha);
    }

    /**
     * Fits all splits. One fit serves any rule and any level.
     *
     * @throws InputException if the rows cannot be split as planned, or a learner or score refuses them
     * @throws FitException if a learner or score fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public FittedSplits fit(Dataset data) {
        return fit(data, Progress.NONE);
    }

    /**
     * Fits all splits, and reports after each.
     *
     * @throws InputException if the rows cannot be split as planned, or a learner or score refuses them
     * @throws FitException if a learner or score fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public FittedSplits fit(Dataset data, Progress progress) {
        return draw(data).fit(progress);
    }

    /** Returns each learner with its score, in words. */
    @Override
    public String toString() {
        return plan.recipes().stream().map(Recipe::describe).distinct().collect(Collectors.joining("; "));
    }

    int threads() {
        return threads;
    }

    Plan plan() {
        return plan;
    }

    /**
     * Collects a plan. Give either learners and scores, or {@link #group}s. The first learner is paired with the first
     * score, and so on; a single learner or score is used in every pair. The splits take the pairs in turn. Not
     * thread-safe.
     */
    public static final class Builder {
        private final List<UnaryOperator<SplitGroup>> learners = new ArrayList<>();
        private final List<UnaryOperator<SplitGroup>> scores = new ArrayList<>();
        private final List<SplitGroup> groups = new ArrayList<>();
        private Choice<SplitStrategy> strategy = Choice.of(new RandomSplits.Entry().create(""));
        private TargetDomain target = TargetDomain.ANY;
        private boolean perClass;
        private List<String> order = List.of();
        private boolean keepsLikeliest;
        private Optional<Fraction> confidence = Optional.empty();
        private long seed = Seeds.DEFAULT;
        private int threads = Runtime.getRuntime().availableProcessors();
        private @Nullable Catalog catalog;

        private Builder() {}

        /** Adds a learner. */
        public Builder learner(Learner learner) {
            learners.add(group -> group.learner(learner));
            return this;
        }

        /** Adds a learner by {@code name} or {@code name:key=value,key=value}. */
        public Builder learner(String spec) {
            learners.add(group -> group.learner(spec));
            return this;
        }

        /** Adds a learner of probabilities. Unlike {@link #learner(Learner)}, this takes one as a lambda. */
        public Builder classifier(ProbabilityLearner learner) {
            return learner(learner);
        }

        /** Adds a score. */
        public Builder score(Score score) {
            scores.add(group -> group.score(score));
            return this;
        }

        /** Adds a score by {@code name} or {@code name:key=value,key=value}. */
        public Builder score(String spec) {
            scores.add(group -> group.score(spec));
            return this;
        }

        /** Adds a group of splits with its own count, calibration size, learner and score. */
        public Builder group(SplitGroup group) {
            groups.add(group);
            return this;
        }

        /** Sets how the rows are split. */
        public Builder splits(SplitStrategy splits) {
            strategy = Choice.of(splits);
            return this;
        }

        /** Sets how the rows are split, by {@code name} or {@code name:key=value,key=value}. */
        public Builder splits(String spec) {
            strategy = Choice.named(spec, Catalog::split);
            return this;
        }

        /** Sets what is known of the target, and the scale to fit it on. */
        public Builder target(TargetDomain domain) {
            target = domain;
            return this;
        }

        /** Calibrates each class on its own rows, so that the coverage is guaranteed within each class. */
        public Builder calibratePerClass() {
            perClass = true;
            return this;
        }

        /** Says that the labels have this order, from low to high. A set then also holds all labels between those that it holds. */
        public Builder orderLabels(List<String> lowToHigh) {
            order = lowToHigh;
            return this;
        }

        /** Adds each row's likeliest label to its set, so that no set is empty. That can only raise the coverage. */
        public Builder keepLikeliestLabel() {
            keepsLikeliest = true;
            return this;
        }

        /**
         * Guarantees the coverage for this very fit, and not only on average over fits: with at least this probability,
         * the fit covers 1 − α of all new rows. The rule must be {@code single} or a vote without λ.
         *
         * @throws InputException unless it is from 0.5 to just below 1
         */
        public Builder confidence(Fraction probability) {
            confidence = Optional.of(Limits.confidence(probability));
            return this;
        }

        /**
         * Like {@link #confidence(Fraction)}. The number is read as its shortest decimal, so 0.9 means exactly 9/10.
         */
        public Builder confidence(double probability) {
            return confidence(Fraction.of(probability));
        }

        /** Sets the seed from which all randomness derives. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /**
         * Sets the number of threads, for fitting and for prediction.
         *
         * @throws InputException if the count is below 1
         */
        public Builder threads(int count) {
            threads = Limits.threads(count);
            return this;
        }

        /** Sets where names are looked up, in place of {@link Catalog#load()}. */
        public Builder catalog(Catalog providers) {
            catalog = providers;
            return this;
        }

        /**
         * Returns the plan, or throws one error with all that is wrong.
         *
         * @throws InputException if a name or setting is unknown or out of range, or the parts do not go together
         */
        public MultiSplit build() {
            Catalog names = catalog == null ? Catalog.load() : catalog;
            Set<String> problems = new LinkedHashSet<>();
            Optional<NamedPart<SplitStrategy>> splits = SplitGroup.attempt(strategy, names, problems);
            List<Recipe> recipes = allGroups().stream()
                    .flatMap(group -> group.resolve(names, problems).stream())
                    .toList();
            Plan.refuse(problems);
            Plan plan = new Plan(splits.orElseThrow(), recipes, seed, names)
                    .withTarget(target)
                    .withConfidence(confidence);
            return new MultiSplit(plan.withLabels(new LabelSettings(perClass, order, keepsLikeliest)), threads);
        }

        private List<SplitGroup> allGroups() {
            if (!groups.isEmpty()) {
                if (!learners.isEmpty() || !scores.isEmpty()) {
                    throw new InputException(
                            "a plan with groups of splits takes its learners and scores from them; do not give others beside it");
                }
                return groups;
            }
            if (learners.size() > 1 && scores.size() > 1 && learners.size() != scores.size()) {
                throw new InputException(learners.size() + " learners and " + scores.size()
                        + " scores cannot be paired; give as many of each, or one that serves all");
            }
            return IntStream.range(0, Math.max(1, Math.max(learners.size(), scores.size())))
                    .mapToObj(i -> pick(scores, i).apply(pick(learners, i).apply(SplitGroup.inTurn())))
                    .toList();
        }

        private static UnaryOperator<SplitGroup> pick(List<UnaryOperator<SplitGroup>> choices, int index) {
            return choices.isEmpty() ? UnaryOperator.identity() : choices.get(index % choices.size());
        }
    }
}
