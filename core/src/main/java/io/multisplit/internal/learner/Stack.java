package io.multisplit.internal.learner;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.crossfit.ClassFit;
import io.multisplit.internal.crossfit.CrossFit;
import io.multisplit.internal.crossfit.CrossFitting;
import io.multisplit.internal.crossfit.Folds;
import io.multisplit.internal.crossfit.Trial;
import io.multisplit.internal.label.Logistic;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.plan.NamedPart;
import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.internal.provider.Configured;
import io.multisplit.internal.provider.Declared;
import io.multisplit.internal.rows.Features;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A weighted mean of any learners, with the weights that predict best on rows that the learners have not seen. */
public record Stack(Arguments arguments) implements CrossFitting.AndClasses, Configured {
    private static final Parameter<List<Learner>> OF = Parameter.parts(
                    "of",
                    "the learners to combine; put the simplest first, since it wins unless others are clearly better",
                    Catalog::learner)
            .withDefault("[ridge][kernel-ridge]");
    private static final Parameter<Double> DROP = Parameter.real(
                    "drop",
                    "[0, 1)",
                    "for numbers, drop a learner that lowers the stack's loss by less than this share, after one fold if that shows it")
            .withDefault("0");

    private static final int FEWEST_TO_DROP_EARLY = 30;

    @Override
    public Trial start(Dataset training, Folds folds, long seed) {
        List<Learner> learners = arguments.get(OF);
        double drop = arguments.get(DROP);
        IntFunction<Trial> start = place -> Trial.of(learners.get(place), training, folds, Seeds.derive(seed, place));
        if (drop == 0) {
            return Trial.done(
                    weigh(
                            IntStream.range(0, learners.size()).toArray(),
                            place -> start.apply(place).finish(),
                            training,
                            folds),
                    folds);
        }
        int[] held = folds.heldOut(0);
        double[] fitWeights = Features.relativeFitWeights(training.rows());
        double[][] errors = new double[learners.size()][held.length];
        List<Trial> trials = Parallel.mapInside(learners.size(), place -> {
            Trial trial = start.apply(place);
            double[] predictions = trial.firstFold();
            Arrays.setAll(errors[place], i -> fitWeights[held[i]] * (training.target(held[i]) - predictions[i]));
            return trial;
        });
        // With only a few held-out rows, good learners would be dropped by chance, so all are kept.
        int[] kept = held.length < FEWEST_TO_DROP_EARLY
                ? IntStream.range(0, learners.size()).toArray()
                : StackWeights.worthKeeping(errors, drop);
        return Trial.done(weigh(kept, place -> trials.get(place).finish(), training, folds), folds);
    }

    /** Fits the learners at some places, and gives them their weights. */
    private CrossFit weigh(int[] places, IntFunction<CrossFit> fitOf, Dataset training, Folds folds) {
        List<CrossFit> fits = Parallel.mapInside(places.length, i -> fitOf.apply(places[i]));
        double[][] errors =
                fits.stream().map(fit -> fit.honestErrors(training, folds)).toArray(double[][]::new);
        int[] kept = StackWeights.worthKeeping(errors, arguments.get(DROP));
        double[] weights =
                StackWeights.of(Arrays.stream(kept).mapToObj(i -> errors[i]).toArray(double[][]::new), folds);
        int tuned = -1;
        List<StackModel.Member> members = new ArrayList<>();
        List<double[][]> outOfSample = new ArrayList<>();
        for (int i = 0; i < kept.length; i++) {
            if (weights[i] > 0) {
                CrossFit fit = fits.get(kept[i]);
                int place = places[kept[i]];
                members.add(
                        new StackModel.Member(place, name(place), weights[i], fit.model(), fit.outOfSample().length));
                outOfSample.add(fit.outOfSample());
                tuned += 1 + fit.tuned();
            }
        }
        StackModel model = new StackModel(List.copyOf(members));
        return new CrossFit(model, model.combine(outOfSample), tuned);
    }

    @Override
    public ClassFit crossFitClasses(Dataset training, Folds folds, long seed) {
        List<ProbabilityLearner> learners = classifiers();
        return StackedProbabilities.of(
                Parallel.mapInside(
                        learners.size(),
                        member -> ClassFit.of(learners.get(member), training, folds, Seeds.derive(seed, member))),
                learners,
                training);
    }

    /** Returns the members for labels, which by default have logistic regression in the place of ridge. */
    private List<ProbabilityLearner> classifiers() {
        return arguments
                .find(OF)
                .orElseGet(() -> List.of(
                        new Logistic.Entry().create(""), arguments.get(OF).get(1)))
                .stream()
                .map(learner -> {
                    if (learner instanceof ProbabilityLearner classifier) {
                        return classifier;
                    }
                    throw new InputException(
                            "the learner " + NamedPart.of(learner).name()
                                    + " in the stack is for regression, but the targets are labels");
                })
                .toList();
    }

    @Override
    public Optional<Codec<ProbabilityModel>> probabilityCodec() {
        List<ProbabilityLearner> learners = classifiers();
        return codecs(learners, ProbabilityLearner::probabilityCodec)
                .map(codecs -> Binary.versioned(
                        1,
                        StackedProbabilities.class,
                        (model, out) -> model.write(codecs, out),
                        in -> StackedProbabilities.read(codecs, learners, in)));
    }

    private String name(int place) {
        return NamedPart.of(arguments.get(OF).get(place)).name();
    }

    @Override
    public boolean takesFitWeights() {
        return arguments.get(OF).stream().allMatch(Learner::takesFitWeights);
    }

    @Override
    public Optional<Codec<Model>> codec() {
        return codecs(arguments.get(OF), Learner::codec)
                .map(codecs -> Binary.versioned(
                        1,
                        StackModel.class,
                        (model, out) -> model.write(codecs, out),
                        in -> StackModel.read(codecs, this::name, in)));
    }

    /** Returns each member's codec, or nothing unless all have one. */
    private static <L, M> Optional<List<Codec<M>>> codecs(List<L> members, Function<L, Optional<Codec<M>>> codec) {
        List<Codec<M>> codecs =
                members.stream().map(codec).flatMap(Optional::stream).toList();
        return codecs.size() < members.size() ? Optional.empty() : Optional.of(codecs);
    }

    /** Registers {@code stack}. */
    public static final class Entry extends Declared<Learner> implements BuiltIn.WithProbabilities {
        public Entry() {
            super(
                    Stack::new,
                    "stack",
                    "a weighted average of any learners, with weights chosen from their out-of-sample errors",
                    OF,
                    DROP);
        }
    }
}
