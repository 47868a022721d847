package io.multisplit.python;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.provider.Declared;
import io.multisplit.internal.provider.RanksUnknownLabels;
import io.multisplit.internal.score.LearningScore;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Codec;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.Score;
import io.multisplit.spi.ScoreProvider;
import io.multisplit.spi.Tails;
import java.util.Optional;

/** Wraps another score, and hides the {@link RowNumbers} from it and from its learners. */
public record UnnumberedScore(Arguments arguments) implements LearningScore, RanksUnknownLabels {
    private static final Parameter<Score> OF = Parameter.part("of", "the score itself", Catalog::score);

    private Score inner() {
        return arguments.get(OF);
    }

    private static Dataset unnumbered(Dataset data) {
        return data.withRows(RowNumbers.moveToWeights(data.rows()));
    }

    @Override
    public FittedScore fit(Learner learner, Dataset training, long seed) {
        return new Fitted(inner().fit(learner, unnumbered(training), seed));
    }

    @Override
    public void check(Learner learner, Dataset data) {
        inner().check(learner, unnumbered(data));
    }

    @Override
    public boolean needsQuantiles() {
        return inner().needsQuantiles();
    }

    @Override
    public boolean needsProbabilities() {
        return inner().needsProbabilities();
    }

    @Override
    public Tails tails() {
        return inner().tails();
    }

    @Override
    public boolean hasDistribution() {
        return inner().hasDistribution();
    }

    @Override
    public boolean scoresUnknownHighest() {
        return inner() instanceof RanksUnknownLabels score && score.scoresUnknownHighest();
    }

    @Override
    public Optional<Codec<FittedScore>> codec(Learner learner) {
        return inner().codec(learner)
                .map(codec -> Codec.of(
                        Fitted.class,
                        (fitted, out) -> codec.write(fitted.score, out),
                        in -> new Fitted(codec.read(in))));
    }

    private record Fitted(FittedScore score) implements FittedScore {
        @Override
        public Bands bands(Rows rows) {
            return score.bands(RowNumbers.moveToWeights(rows));
        }
    }

    /** Registers {@code unnumbered}. */
    public static final class Entry extends Declared<Score> implements ScoreProvider {
        public Entry() {
            super(UnnumberedScore::new, "unnumbered", "another score, without the Python package's row numbers", OF);
        }
    }
}
