package io.multisplit.examples.plugin;

import io.multisplit.spi.Arguments;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Model;
import io.multisplit.spi.Score;
import io.multisplit.spi.ScoreProvider;
import java.util.Arrays;

/** The score {@code counts}: the residual over the square root of the prediction, as Poisson noise suggests. */
public final class CountScoreProvider implements ScoreProvider {
    @Override
    public String name() {
        return "counts";
    }

    @Override
    public String description() {
        return "the absolute residual over the root of the prediction";
    }

    @Override
    public Score create(Arguments arguments) {
        return (learner, training, seed) -> {
            Model model = learner.fit(training, seed);
            return rows -> {
                double[] centre = model.predict(rows);
                return Bands.scaled(
                        centre,
                        Arrays.stream(centre)
                                .map(mean -> Math.sqrt(Math.max(1, mean)))
                                .toArray());
            };
        };
    }
}
