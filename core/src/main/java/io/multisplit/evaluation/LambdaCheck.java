package io.multisplit.evaluation;

import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.spi.Vote;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Tests the λ condition on labelled rows that the fit has not seen. A {@link Vote} with λ above 0 gives narrower sets,
 * but its guarantee then assumes this condition.
 *
 * <p>Let V count the splits that miss the true target, p_j = P(V = j), and let k be the number of misses that puts a
 * value out of the set. The condition is Σ_{j&lt;k} j·p_j ≥ Σ_{k≤j&lt;k+λ} (k + λ − j)·p_j. A λ is supported if the
 * one-sided 95% lower bound of the difference is at least 0, for it and for every smaller λ that was tried. The bound
 * counts one extra row of the worst kind, so a small sample cannot pass for want of a bad row.
 *
 * <p>This is evidence and not proof. Choosing λ on rows that then calibrate voids the guarantee. Immutable and
 * thread-safe.
 */
public final class LambdaCheck {
    private static final double ONE_SIDED_95 = 1.6448536269514722;

    private final Vote vote;
    private final List<Condition> conditions;

    /**
     * The estimated condition for one λ.
     *
     * @param lambda the λ
     * @param distribution P(V = j) for j from 0 to B, at the splits' level for this λ
     * @param left the left side, which has to be the larger
     * @param leftError its standard error
     * @param right the right side
     * @param rightError its standard error
     * @param margin the lower confidence bound of left minus right
     */
    public record Condition(
            int lambda,
            List<Double> distribution,
            double left,
            double leftError,
            double right,
            double rightError,
            double margin) {
        /** Returns whether the data support this λ by itself. At λ = 0 there is nothing to assume. */
        public boolean holds() {
            return lambda == 0 || margin >= 0;
        }
    }

    private LambdaCheck(Vote vote, List<Condition> conditions) {
        this.vote = vote;
        this.conditions = conditions;
    }

    /**
     * Checks the vote of one predictor, at its τ. The uncertainty is that of the test rows, given this one fit.
     *
     * @throws InputException if the predictor is no vote, or the rows are none or do not match the fit
     */
    public static LambdaCheck of(Predictor predictor, Dataset labelled) {
        return Scorecard.withLambdaCheck("", predictor)
                .add(labelled)
                .result()
                .lambdaCheck()
                .orElseThrow(() -> new InputException("the lambda check needs a vote, such as majority or leftskewed"));
    }

    /**
     * Pools several fits, or returns nothing if their votes differ. The fits share test rows, so the sample size is
     * {@code rows}, and not the sum over the fits.
     */
    static Optional<LambdaCheck> over(List<MissCounts> fits, Pool pool, double rows) {
        MissCounts first = fits.get(0);
        if (!fits.stream().allMatch(fit -> fit.vote().equals(first.vote()))) {
            return Optional.empty();
        }
        List<Condition> conditions = new ArrayList<>();
        for (int lambda : first.lambdas()) {
            List<double[]> shares =
                    fits.stream().map(fit -> fit.shares(conditions.size())).toList();
            conditions.add(condition(lambda, first.vote().missesToDrop(), shares, pool, rows));
        }
        return Optional.of(new LambdaCheck(first.vote(), List.copyOf(conditions)));
    }

    private static Condition condition(int lambda, int k, List<double[]> fits, Pool pool, double rows) {
        double[] pooled = new double[fits.get(0).length];
        Arrays.setAll(
                pooled,
                v -> pool.mean(fits.stream().mapToDouble(shares -> shares[v]).toArray()));
        double[] padded =
                Arrays.stream(pooled).map(share -> share * rows / (rows + 1)).toArray();
        padded[k] += 1 / (rows + 1);
        IntToDoubleFunction left = v -> v < k ? v : 0;
        IntToDoubleFunction right = v -> v < k ? 0 : Math.max(0, k + lambda - v);
        IntToDoubleFunction difference = v -> left.applyAsDouble(v) - right.applyAsDouble(v);
        return new Condition(
                lambda,
                Arrays.stream(pooled).boxed().toList(),
                expected(pooled, left),
                error(padded, fits, pool, rows, left),
                expected(pooled, right),
                error(padded, fits, pool, rows, right),
                expected(padded, difference) - ONE_SIDED_95 * error(padded, fits, pool, rows, difference));
    }

    private static double expected(double[] shares, IntToDoubleFunction term) {
        return IntStream.range(0, shares.length)
                .mapToDouble(v -> shares[v] * term.applyAsDouble(v))
                .sum();
    }

    /** Adds the uncertainty of the rows and that of the fits. */
    private static double error(
            double[] shares, List<double[]> fits, Pool pool, double rows, IntToDoubleFunction term) {
        double mean = expected(shares, term);
        double ofRows = expected(shares, v -> Math.pow(term.applyAsDouble(v) - mean, 2)) / rows;
        double ofFits = fits.size() == 1
                ? 0
                : pool.varianceOfMean(
                        fits.stream().mapToDouble(fit -> expected(fit, term)).toArray());
        return Math.sqrt(ofRows + ofFits);
    }

    /** Returns the vote that was checked. Its τ fixes k. */
    public Vote vote() {
        return vote;
    }

    /** Returns the condition for each λ from 0 to B − 1 that is valid, or for about a hundred of them if B is large. */
    public List<Condition> conditions() {
        return conditions;
    }

    /**
     * Returns the condition for the vote's own λ. If that is 0, it returns the one for the λ of the rule
     * {@code leftskewed}, which the user is most likely to consider next.
     */
    public Condition inQuestion() {
        int wanted = vote.lambda() > 0 ? vote.lambda() : vote.splits() / 2;
        return conditions.stream()
                .filter(condition -> condition.lambda() <= wanted)
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    /** Returns the largest λ that the data support, which is at least 0. */
    public int largestSupported() {
        return conditions.stream()
                .takeWhile(Condition::holds)
                .mapToInt(Condition::lambda)
                .max()
                .orElse(0);
    }

    /** Returns the finding in plain words. */
    @Override
    public String toString() {
        Condition asked = inQuestion();
        boolean supported = largestSupported() >= asked.lambda();
        boolean leftskewed = vote.splits() % 2 == 1
                && vote.tau().equals(Fraction.of(vote.splits() / 2, vote.splits()))
                && asked.lambda() == vote.splits() / 2;
        return String.format(
                Locale.ROOT,
                "The data support lambda up to %d at tau = %s, so they %s %s. The condition weighs two kinds of row. True values that the vote keeps although some splits miss them count for %.3f (standard error %.3f). That has to be at least the figure for those that it only just drops, %.3f (%.3f). This is evidence, not proof.",
                largestSupported(),
                vote.tau(),
                supported ? "support" : "do not support",
                leftskewed ? "leftskewed (lambda = " + asked.lambda() + ")" : "lambda = " + asked.lambda(),
                asked.left(),
                asked.leftError(),
                asked.right(),
                asked.rightError());
    }
}
