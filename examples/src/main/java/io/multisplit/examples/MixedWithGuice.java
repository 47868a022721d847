package io.multisplit.examples;

import com.google.inject.Guice;
import com.google.inject.Inject;
import io.multisplit.FittedSplits;
import io.multisplit.Learners;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.Rules;
import io.multisplit.Scores;
import io.multisplit.data.Dataset;
import io.multisplit.evaluation.Scorecard;
import io.multisplit.guice.MultiSplitModule;
import io.multisplit.io.table.Columns;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import java.nio.file.Path;
import java.util.Arrays;

/** Mixes a forest, a grid of quantile learners and an injected learner in one fit. */
public final class MixedWithGuice {
    private MixedWithGuice() {}

    /** A setting that the injector hands to a learner. */
    record Penalty(double strength) {}

    /** Ridge on the logarithm of the target. */
    static final class LogRidge implements Learner {
        private final Learner ridge;

        @Inject
        LogRidge(Penalty penalty) {
            ridge = Learners.ridge(penalty.strength(), true);
        }

        @Override
        public Model fit(Dataset training, long seed) {
            Model logs = ridge.fit(
                    Dataset.of(
                            training.rows(),
                            Arrays.stream(training.targets()).map(Math::log).toArray()),
                    seed);
            return rows -> Arrays.stream(logs.predict(rows)).map(Math::exp).toArray();
        }
    }

    static final class Mixed extends MultiSplitModule {
        @Override
        protected void configureSplits() {
            bind(Penalty.class).toInstance(new Penalty(1));
            splits(3).learner("tribuo-forest");
            splits(4).learner(LogRidge.class).score(Scores.relative());
            for (double gamma : new double[] {0.05, 0.15}) {
                for (double calibration : new double[] {0.3, 0.5}) {
                    splits(2)
                            .calibration(calibration)
                            .learner("quantile-boosting")
                            .score(Scores.cqr(gamma));
                }
            }
        }
    }

    /** Takes the path of examples/data/train.csv. */
    public static void main(String[] args) {
        Dataset data = Table.read(Path.of(args[0]), Columns.target("price"), TableOptions.defaults())
                .data();
        Dataset test = data.slice(400, data.size());

        FittedSplits fitted =
                Guice.createInjector(new Mixed()).getInstance(MultiSplit.class).fit(data.slice(0, 400));
        Predictor predictor = fitted.predictor(Rules.majority(), 0.1);

        fitted.summary(test.rows(), predictor.alpha()).forEach(System.out::println);
        System.out.println(predictor.guarantee());
        System.out.println("observed coverage: "
                + Scorecard.of("mixed", predictor).add(test).result().coverage().mean());
    }
}
