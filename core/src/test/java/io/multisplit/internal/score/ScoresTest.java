package io.multisplit.internal.score;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.Fixtures;
import io.multisplit.data.Dataset;
import io.multisplit.internal.label.LabelScore;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Model;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.spi.ScoreProvider;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ScoresTest {
    @Property(tries = 500, seed = "13")
    void eachScoreAgreesWithItsInverse(@ForAll long seed, @ForAll @IntRange(min = -8, max = 8) int exponent) {
        Random random = new Random(seed);
        double unit = Math.pow(10, exponent);
        QuantileLearner learner = (training, levels, own) -> rows -> Arrays.stream(levels)
                .mapToObj(
                        level -> Model.perRow(x -> unit * (x[0] + level * x[1])).predict(rows))
                .toArray(double[][]::new);
        Dataset data = Dataset.of(
                Fixtures.linear(10, 2, seed).rows(),
                random.doubles(10, unit / 10, unit).toArray());
        for (ScoreProvider provider : Catalog.load().scores()) {
            if (provider.getClass().getEnclosingClass() == LabelScore.class) {
                continue;
            }
            Bands bands = Catalog.load()
                    // The trees that it uses by default are in another module.
                    .score(provider.name().equals("adaptive") ? "adaptive:scale=[ridge]" : provider.name())
                    .fit(learner, data, seed)
                    .bands(data.rows());
            for (int row = 0; row < 10; row++) {
                double y = unit * random.nextGaussian() * (row < 5 ? 3 : 1e-9);
                double score = bands.score(row, y);
                assertThat(y).as(provider.name()).isBetween(bands.lower(row, score), bands.upper(row, score));
                double less = score - 1e-9 * Math.abs(score);
                assertThat(bands.lower(row, less) <= y && y <= bands.upper(row, less))
                        .as(provider.name())
                        .isFalse();
            }
        }
    }

    @Property(tries = 2000, seed = "14")
    void endsAreTheExactSumRoundedOutward(@ForAll long seed) {
        Random random = new Random(seed);
        double[] centre = {random.nextInt(100) / 10.0 - 5};
        double radius = random.nextInt(100) / 10.0 - 2;
        Bands bands = Bands.between(centre, centre);
        assertThat(new BigDecimal(centre[0]).add(new BigDecimal(radius)))
                .isLessThanOrEqualTo(new BigDecimal(bands.upper(0, radius)))
                .isGreaterThan(new BigDecimal(Math.nextDown(bands.upper(0, radius))));
        assertThat(new BigDecimal(centre[0]).subtract(new BigDecimal(radius)))
                .isGreaterThanOrEqualTo(new BigDecimal(bands.lower(0, radius)))
                .isLessThan(new BigDecimal(Math.nextUp(bands.lower(0, radius))));
    }
}
