package io.multisplit.evaluation;

import io.multisplit.Internals;
import io.multisplit.JointFit;
import io.multisplit.JointPredictor;
import io.multisplit.JointSplit;
import io.multisplit.Progress;
import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.JointData;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.Proofs;
import io.multisplit.internal.engine.RunDesign;
import io.multisplit.internal.message.ByTarget;
import io.multisplit.internal.plan.Plan;
import io.multisplit.spi.FitException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Measures joint sets over repeated random divisions into rows to fit on and rows to test on. It divides as an {@link
 * Evaluation} does. Test rows that lack a target are not counted.
 *
 * <p>Immutable and thread-safe: each {@code with} method returns a changed copy.
 */
public final class JointEvaluation {
    private final JointData data;

    /**
     * Makes the random divisions. Its targets are the row numbers, so the real targets of a drawn row can be looked up.
     */
    private final Evaluation divisions;

    private JointEvaluation(JointData data, Evaluation divisions) {
        this.data = data;
        this.divisions = divisions;
    }

    /**
     * Returns an evaluation that fits on {@code trainSize} random rows and tests on the rest, {@code repeats} times.
     *
     * @throws InputException as {@link Evaluation#repeated} does
     */
    public static JointEvaluation repeated(JointData data, int trainSize, int repeats) {
        return new JointEvaluation(data, Evaluation.repeated(numbered(data.rows()), trainSize, repeats));
    }

    private static Dataset numbered(Rows rows) {
        return Dataset.of(rows, IntStream.range(0, rows.size()).asDoubleStream().toArray());
    }

    /** Sets the seed of the draws and of the fits. */
    public JointEvaluation withSeed(long seed) {
        return new JointEvaluation(data, divisions.withSeed(seed));
    }

    /**
     * Like {@link Evaluation#withEncoding}: the function gets the indices of a draw's training rows, and encodes all
     * rows.
     */
    public JointEvaluation withEncoding(Function<int[], Rows> encoding) {
        return new JointEvaluation(data, divisions.withEncoding(encoding.andThen(JointEvaluation::numbered)));
    }

    /**
     * Returns one result for each level.
     *
     * @param firstRepeat is given the first repeat's predictors and test rows, to look at one draw more closely
     * @throws InputException if the rule has no proof on these rows, or no test row has all targets
     * @throws FitException if a learner or score fails
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public List<JointResult> run(
            JointSplit plan,
            String rule,
            List<Fraction> alphas,
            Progress progress,
            BiConsumer<List<JointPredictor>, JointData> firstRepeat) {
        List<List<JointTally>> byLevel = alphas.stream()
                .<List<JointTally>>map(alpha -> new ArrayList<>())
                .toList();
        RunDesign design = Internals.layout(plan, data).design();
        Plan first = design.plan();
        alphas.forEach(alpha -> Proofs.of(first.catalog().rule(rule), design, alpha));
        for (int repeat = 0; repeat < divisions.repeats(); repeat++) {
            progress.update(repeat, divisions.repeats());
            Holdout holdout = divisions.draw(repeat);
            JointData training = withTargets(holdout.training());
            JointData test = withTargets(holdout.test());
            JointFit fit = plan.withSeed(divisions.fittingSeed(repeat)).fit(training);
            List<JointPredictor> predictors = alphas.stream()
                    .map(alpha -> fit.predictorNamed(rule, alpha))
                    .toList();
            if (repeat == 0) {
                firstRepeat.accept(predictors, test);
            }
            TestRows complete = holdout.test(0, test.rows().size()).select(test.completeRows());
            List<List<List<Prediction>>> boxes = Internals.predictBoxes(predictors, test.rows(), 0, Integer.MAX_VALUE);
            for (int level = 0; level < alphas.size(); level++) {
                JointTally tally = new JointTally(predictors.get(level), divisions.repeats(), holdout.testUnits());
                tally.observe(predictors.get(level), test.rows());
                tally.count(complete, test, boxes.get(level));
                if (!tally.isEmpty()) {
                    byLevel.get(level).add(tally);
                }
            }
        }
        if (byLevel.stream().anyMatch(List::isEmpty)) {
            throw new InputException("no test row of any draw has all the targets; leave more rows to test on");
        }
        List<Diagnostic> ofData = first.checksData() ? findings(first.hasReadyMadeModel()) : List.of();
        return byLevel.stream()
                .map(tallies -> JointTally.result(tallies, divisions.distinctUnits(), ofData))
                .toList();
    }

    private JointData withTargets(Dataset numbered) {
        return data.select(Arrays.stream(numbered.targets())
                        .mapToInt(row -> (int) row)
                        .toArray())
                .withRows(numbered.rows());
    }

    /** The repeats shuffle the rows, which hides any order in them. So the checks look at the data as they were given. */
    private List<Diagnostic> findings(boolean readyMade) {
        int[] complete = data.completeRows();
        return ByTarget.merged(
                data.names(),
                IntStream.range(0, data.names().size())
                        .mapToObj(j -> Internals.findings(data.dataset(j, complete), readyMade).stream()
                                .flatMap(found -> found.diagnostics(true))
                                .toList())
                        .toList());
    }
}
