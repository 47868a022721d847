package io.multisplit.internal.learner;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.crossfit.ClassFit;
import io.multisplit.internal.crossfit.CrossFit;
import io.multisplit.internal.crossfit.CrossFitting;
import io.multisplit.internal.crossfit.Folds;
import io.multisplit.internal.label.Logistic;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.plan.NamedPart;
import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.internal.provider.Configured;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A weighted mean of any learners, with the weights that predict best on rows that the learners have not seen. */
public record Stack(Arguments arguments) implements CrossFitting, Configured {
    private static final Parameter<List<Learner>> OF = Parameter.parts(
                    "of",
                    "the learners to weight; put the simplest first, since it wins unless others are clearly better",
                    Catalog::learner)
            .withDefault("[ridge][kernel-ridge]");

    @Override
    public CrossFit crossFit(Dataset training, Folds folds, long seed) {
        List<Learner> learners = arguments.get(OF);
        List<CrossFit> fits = Parallel.mapInside(
                learners.size(),
                member -> CrossFit.of(learners.get(member), training, folds, Seeds.derive(seed, member)));
        double[] weights = StackWeights.of(
                fits.stream().map(fit -> fit.honestErrors(training, folds)).toArray(double[][]::new), folds);
        List<StackModel.Member> members = new ArrayList<>();
        List<double[][]> outOfSample = new ArrayList<>();
        for (int place = 0; place < weights.length; place++) {
            if (weights[place] > 0) {
                CrossFit fit = fits.get(place);
                members.add(new StackModel.Member(
                        place, name(place), weights[place], fit.model(), fit.outOfSample().length));
                outOfSample.add(fit.outOfSample());
            }
        }
        StackModel model = new StackModel(List.copyOf(members));
        IntStream tuned =
                members.stream().mapToInt(member -> 1 + fits.get(member.place()).tuned());
        return new CrossFit(model, model.combine(outOfSample), tuned.sum() - 1);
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
            super(Stack::new, "stack", "weights any learners by their out-of-sample errors", OF);
        }
    }
}
