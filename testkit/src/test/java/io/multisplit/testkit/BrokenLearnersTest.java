package io.multisplit.testkit;

import static io.multisplit.testkit.Stubs.assertFails;
import static io.multisplit.testkit.Stubs.learner;

import io.multisplit.Learners;
import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Downdater;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.QuantileLearner;
import java.io.DataInput;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Each check of the learner's contract fails for a learner with that fault. */
class BrokenLearnersTest {
    private record Constant(double value) implements Model {
        @Override
        public double[] predict(Rows rows) {
            return Model.perRow(row -> value).predict(rows);
        }
    }

    private static class Mean implements Learner {
        @Override
        public Model fit(Dataset training, long seed) {
            return new Constant(Arrays.stream(training.targets()).average().orElse(0));
        }
    }

    private static LearnerContract saved(Codec.Writer<Constant> writer, Codec.Reader<Constant> reader) {
        return learner(new Mean() {
            @Override
            public Optional<Codec<Model>> codec() {
                return Optional.of(Codec.of(Constant.class, writer, reader));
            }
        });
    }

    private static LearnerContract quantiles(UnaryOperator<double[][]> fault) {
        QuantileLearner broken = (data, levels, seed) -> {
            var model = new ShiftedRidge().fitQuantiles(data, levels, seed);
            return rows -> fault.apply(model.predict(rows));
        };
        return learner(broken);
    }

    @Test
    void aBadDeclaration() {
        assertFails(learner("My Learner", new Mean())::declaresItsNameAndParameters, "lower-case");
        Parameter<String> twice = Parameter.text("a", "help");
        assertFails(learner("stub", new Mean(), twice, twice)::declaresItsNameAndParameters, "two parameters");
        assertFails(learner(new Mean())::isRegisteredAsAService, "META-INF/services");
        assertFails(learner(Learners.ridge())::hasASpecThatMakesItAgain, "provider's name");
        assertFails(learner(new ShiftedRidge())::declaresItsQuantiles, "hasQuantiles");
    }

    @Test
    void seedZeroMeansTheClock() {
        AtomicInteger clock = new AtomicInteger();
        assertFails(
                learner((data, seed) -> new Constant(seed == 0 ? clock.incrementAndGet() : 1))
                        ::givesTheSameModelForTheSameRowsAndSeed,
                "with seed 0");
    }

    @Test
    void modelsShareTheirLearnersState() {
        AtomicInteger size = new AtomicInteger();
        Learner broken = (data, seed) -> {
            size.set(data.size());
            return Model.perRow(row -> size.get());
        };
        assertFails(learner(broken)::givesTheSameModelForTheSameRowsAndSeed, "when another was fitted");
    }

    @Test
    void aFitDependsOnItsThread() {
        Thread home = Thread.currentThread();
        assertFails(
                learner((data, seed) -> new Constant(home.equals(Thread.currentThread()) ? 1 : 2))
                        ::fitsOnSeveralThreadsAtOnce,
                "side by side");
    }

    @Test
    void theLastBitDependsOnTheBatch() {
        Model broken = rows -> new Constant(rows.size() == 1 ? Math.nextUp(1.0) : 1).predict(rows);
        assertFails(learner((data, seed) -> broken)::givesARowTheSameBitsInAnyBatch, "in a batch of 1");
    }

    @Test
    void aBufferIsReused() {
        double[] buffer = new double[Samples.TEST.size()];
        assertFails(learner((data, seed) -> rows -> buffer)::returnsNewArrays, "new arrays");
    }

    @Test
    void aConstantColumnDividesByZero() {
        Learner broken = (data, seed) -> {
            var column = Arrays.stream(data.rows().column(0)).summaryStatistics();
            return Model.perRow(row -> row[0] / (column.getMax() - column.getMin()));
        };
        assertFails(learner(broken)::predictsFiniteNumbersOnAwkwardData, "a constant column");
    }

    @Test
    void quantilesHaveTheWrongShape() {
        assertFails(
                quantiles(q -> new double[q[0].length][q.length])::givesQuantilesInTheOrderOfTheirLevels, "per level");
        assertFails(
                quantiles(q -> q.length == 2 ? new double[][] {q[1], q[0]} : q)::givesQuantilesInTheOrderOfTheirLevels,
                "lies above");
    }

    @Test
    void aCodecIsFaulty() {
        assertFails(
                saved((model, out) -> out.writeFloat((float) model.value), in -> new Constant(in.readFloat()))
                        ::predictsTheSameBitsAfterLoading,
                "other bits once loaded");
        assertFails(
                saved((model, out) -> out.write(new byte[9]), in -> new Constant(in.readDouble()))
                        ::predictsTheSameBitsAfterLoading,
                "exactly the bytes");
        assertFails(
                saved((model, out) -> out.writeInt(0xACED0005), in -> new Constant(in.readInt()))
                        ::predictsTheSameBitsAfterLoading,
                "Java serialisation");
        assertFails(
                saved((model, out) -> out.writeDouble(model.value), BrokenLearnersTest::readOrZero)::refusesCutBytes,
                "must be refused");
    }

    private static Constant readOrZero(DataInput in) throws IOException {
        try {
            return new Constant(in.readDouble());
        } catch (EOFException e) {
            return new Constant(0);
        }
    }

    @Test
    void aPretrainedLearnerLearns() {
        Learner broken = new Mean() {
            @Override
            public boolean isPretrained() {
                return true;
            }
        };
        assertFails(learner(broken)::ignoresTheRowsIfPretrained, "must not learn");
    }

    @Test
    void aDowndaterKeepsTheRows() {
        Learner broken = new Mean() {
            @Override
            public Optional<Downdater> downdater(Dataset all) {
                return Optional.of(rows -> Optional.of(fit(all, 0)));
            }
        };
        assertFails(learner(broken)::downdatesToWhatARefitGives, "differs from fitting without them");
    }
}
