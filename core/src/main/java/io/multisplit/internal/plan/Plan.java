package io.multisplit.internal.plan;

import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.data.TargetDomain;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.provider.RanksUnknownLabels;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Learner;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.Provider;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.spi.Score;
import io.multisplit.spi.SplitStrategy;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * All that decides a fit, whether it came from a builder, Guice, flags or a file.
 *
 * @param confidence the probability with which this very fit must reach its guaranteed coverage, if an average over
 *     fits is not enough. Only calibration reads it, so it can be changed after fitting
 */
public record Plan(
        NamedPart<SplitStrategy> strategy,
        List<Recipe> recipes,
        long seed,
        Catalog catalog,
        boolean checksData,
        TargetKind kind,
        LabelSettings labels,
        Optional<Fraction> confidence) {

    /** Refuses, all at once, what is wrong whatever the data. */
    public Plan {
        recipes = List.copyOf(recipes);
        confidence = confidence.map(Limits::confidence);
        Set<String> problems = new LinkedHashSet<>();
        for (Recipe recipe : recipes) {
            missingQuantiles(recipe.learner(), recipe.score(), catalog).ifPresent(problems::add);
            if (recipe.calibration().isPresent() && !strategy.part().takesCalibrationSize()) {
                problems.add("the split " + strategy.name()
                        + " fixes its own calibration sizes; leave them out of the plan, or use the split random");
            }
            if (recipe.count().isPresent() != recipes.get(0).count().isPresent()) {
                problems.add("give a count for every group of splits, or for none");
            }
        }
        refuse(problems);
    }

    /** Creates a plan that checks its data, and knows nothing of its target. */
    public Plan(NamedPart<SplitStrategy> strategy, List<Recipe> recipes, long seed, Catalog catalog) {
        this(
                strategy,
                recipes,
                seed,
                catalog,
                true,
                new NumberTarget(TargetMap.NONE),
                LabelSettings.NONE,
                Optional.empty());
    }

    /** Returns this plan, which must not have one yet, with a domain for its target. */
    public Plan withTarget(TargetDomain domain) {
        TargetMap map = new TargetMap(domain);
        List<Recipe> rescaled =
                recipes.stream().map(recipe -> recipe.onScale(map)).toList();
        return new Plan(strategy, rescaled, seed, catalog, checksData, new NumberTarget(map), labels, confidence);
    }

    /** Returns the map between the target's own units and the scale of the fit. */
    public TargetMap target() {
        return kind.map();
    }

    /** Refuses a plan that is for another kind of target, and returns the data with all classes that the fit will know. */
    public Dataset admit(Dataset data) {
        TargetKind ofData = TargetKind.of(data.classes(), target());
        refuse(ofData.objections(this));
        return ofData.training(this, data);
    }

    /** Returns this plan for labels of these classes, or for numbers if there are none. */
    public Plan withClasses(List<String> classes) {
        return new Plan(
                strategy, recipes, seed, catalog, checksData, TargetKind.of(classes, target()), labels, confidence);
    }

    /** Returns this plan with other settings for sets of labels. */
    public Plan withLabels(LabelSettings settings) {
        return new Plan(strategy, recipes, seed, catalog, checksData, kind, settings, confidence);
    }

    /** Returns this plan with another confidence, or with none. */
    public Plan withConfidence(Optional<Fraction> other) {
        return new Plan(strategy, recipes, seed, catalog, checksData, kind, labels, other);
    }

    /** Refuses a confidence, on behalf of a method that has no such proof. */
    public void refuseConfidence(String method) {
        if (confidence.isPresent()) {
            throw new InputException(method + " has no proof of coverage for one fit; leave out " + Setting.CONFIDENCE);
        }
    }

    /** Returns whether every score gives a label that no training row has its highest possible value. */
    public boolean scoresUnknownLabelsHighest() {
        return recipes.stream()
                .allMatch(recipe ->
                        recipe.score().part() instanceof RanksUnknownLabels score && score.scoresUnknownHighest());
    }

    /** Returns this plan with each recipe changed. */
    public Plan withRecipes(UnaryOperator<Recipe> change) {
        return new Plan(
                strategy, recipes.stream().map(change).toList(), seed, catalog, checksData, kind, labels, confidence);
    }

    /** Returns this plan with each recipe {@link Recipe#encodedBy} an encoding. */
    public Plan encodedBy(UnaryOperator<Score> encoding) {
        return withRecipes(recipe -> recipe.encodedBy(encoding));
    }

    /** Returns whether some recipe has an encoding. */
    public boolean isEncoded() {
        return recipes.stream().anyMatch(recipe -> recipe.encoded().isPresent());
    }

    /** Returns this plan without the checks on the data. */
    public Plan withoutChecks() {
        return new Plan(strategy, recipes, seed, catalog, false, kind, labels, confidence);
    }

    /** Returns the complaint if the score needs quantiles that the learner lacks. */
    public static Optional<String> missingQuantiles(
            NamedPart<Learner> learner, NamedPart<Score> score, Catalog catalog) {
        if (!score.part().needsQuantiles() || learner.part() instanceof QuantileLearner) {
            return Optional.empty();
        }
        String able = catalog.learners().stream()
                .filter(LearnerProvider::hasQuantiles)
                .map(Provider::name)
                .collect(Collectors.joining(", "));
        return Optional.of("the score " + score.name() + " needs quantiles, which the learner " + learner.name()
                + " does not give; these can: " + able);
    }

    /** Throws one error with all the problems, if there are any. */
    public static void refuse(Collection<String> problems) {
        if (!problems.isEmpty()) {
            throw new InputException(String.join("\n", problems));
        }
    }

    /** Returns this plan with another seed. */
    public Plan withSeed(long other) {
        return new Plan(strategy, recipes, other, catalog, checksData, kind, labels, confidence);
    }

    /** Returns this plan with another strategy. */
    public Plan withStrategy(NamedPart<SplitStrategy> other) {
        return new Plan(other, recipes, seed, catalog, checksData, kind, labels, confidence);
    }

    /** Returns the number of splits that the recipes' counts add up to, if they have counts. */
    public OptionalInt count() {
        return recipes.get(0).count().isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(Limits.splits(recipes.stream()
                        .mapToLong(recipe -> recipe.count().orElseThrow())
                        .sum()));
    }

    /** Returns the place of each split's recipe. The recipes take the splits in turn until each has its count. */
    public int[] recipeOfEachSplit(int splits) {
        if (count().isPresent() && count().getAsInt() != splits) {
            throw new InputException("the plan's counts add up to " + count().getAsInt() + ", but the split "
                    + strategy.name() + " gives " + Figures.count(splits, "split") + "; make them agree");
        }
        if (splits < recipes.size()) {
            throw new InputException("there are " + recipes.size() + " pairs of learner and score, but the split "
                    + strategy.name() + " gives only " + Figures.count(splits, "split")
                    + "; use more splits, or give each pair a count in a plan");
        }
        int[] recipeOf = new int[splits];
        int[] taken = new int[recipes.size()];
        Deque<Integer> turn =
                IntStream.range(0, recipes.size()).boxed().collect(Collectors.toCollection(ArrayDeque::new));
        for (int b = 0; b < splits; b++) {
            int recipe = turn.removeFirst();
            recipeOf[b] = recipe;
            if (++taken[recipe] < recipes.get(recipe).count().orElse(splits)) {
                turn.addLast(recipe);
            }
        }
        return recipeOf;
    }

    /** Returns whether some learner was trained elsewhere. */
    public boolean hasReadyMadeModel() {
        return recipes.stream().anyMatch(recipe -> recipe.learner().part().isPretrained());
    }

    /** Returns whether every learner was trained elsewhere. */
    public boolean isAllReadyMade() {
        return recipes.stream().allMatch(recipe -> recipe.learner().part().isPretrained());
    }

    /** Returns the only features that are read, or an empty list if some learner reads them all. */
    public List<String> features() {
        List<List<String>> read = recipes.stream()
                .map(recipe -> recipe.learner().part().features())
                .toList();
        return read.contains(List.of())
                ? List.of()
                : read.stream().flatMap(List::stream).distinct().toList();
    }

    /** Returns the seed from which split {@code index} is drawn. The streams of one run never overlap. */
    public long drawingSeed(int index) {
        return Seeds.derive(Seeds.derive(seed, 0), index);
    }

    /** Returns the seed with which split {@code index} is fitted. */
    public long fittingSeed(int index) {
        return Seeds.derive(Seeds.derive(seed, 1), index);
    }

    /** Returns the seed with which the training rows of split {@code index} are shuffled. */
    public long shufflingSeed(int index) {
        return Seeds.derive(Seeds.derive(seed, 2), index);
    }

    /** Returns the seed for what a strategy draws once for all splits. */
    public long strategySeed() {
        return Seeds.derive(seed, 3);
    }

    /** Returns the seed for a rule's own randomness. */
    public long ruleSeed() {
        return Seeds.derive(seed, 4);
    }
}
