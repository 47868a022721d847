package io.multisplit.internal.calibration;

import io.multisplit.data.Fraction;
import io.multisplit.internal.numerics.Ranks;
import io.multisplit.spi.Tails;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.special.Beta;

/**
 * Chooses which calibration score becomes the radius. The usual rank keeps the miss rate at its level on average over
 * fits. With a confidence the rank is higher, so that this very fit keeps it with that probability. Thread-safe.
 *
 * <p>If j − 1 of m scores lie above the radius, the fit's own miss rate is at most a Beta(j, m + 1 − j) variable.
 * docs/promises.md has the proofs.
 */
public final class RankChoice {
    /** The usual rank. */
    public static final RankChoice USUAL = new RankChoice(Optional.empty(), false);

    private static final int HALVINGS = 36;
    private static final long MOST_SCORES = 1L << 40;

    private record Question(Fraction level, long scores, boolean isAlone) {}

    private final Optional<Fraction> confidence;
    private final boolean isOneSplit;

    /** The chance that the promise fails, δ. */
    private final double risk;

    private final Map<Question, Fraction> answers = new ConcurrentHashMap<>();

    private RankChoice(Optional<Fraction> confidence, boolean isOneSplit) {
        this.confidence = confidence;
        this.isOneSplit = isOneSplit;
        risk = confidence.map(Fraction.ONE::minus).orElse(Fraction.ONE).doubleValue();
    }

    /** Returns the choice for a split whose answer stands alone (Vovk 2012). */
    public static RankChoice ofOneSplit(Fraction confidence) {
        return new RankChoice(Optional.of(confidence), true);
    }

    /** Returns the choice for splits whose miss rates are averaged, however those depend on each other. */
    public static RankChoice ofVote(Fraction confidence) {
        return new RankChoice(Optional.of(confidence), false);
    }

    /**
     * Returns an adjusted level: the usual rank formula, at that level and with this many scores, gives the rank that
     * this choice wants. It is 0 if no score is large enough.
     */
    Fraction level(Fraction tailLevel, long scores, Tails tails) {
        return confidence.isEmpty()
                ? tailLevel
                : answers.computeIfAbsent(new Question(tailLevel, scores, isAlone(tails)), this::answer);
    }

    /**
     * Returns whether the bound for a single split applies. With separate tails it does not: their miss rates add up,
     * like those of a vote's splits, so they need the vote's bound.
     */
    private boolean isAlone(Tails tails) {
        return isOneSplit && tails != Tails.SEPARATE;
    }

    private Fraction answer(Question asked) {
        long usual = asked.scores + 1 - Ranks.of(asked.level, asked.scores);
        long firstTooMany = Ranks.firstWhere(1, usual + 1, j -> !keeps(j, asked));
        return Fraction.of(firstTooMany - 1, asked.scores + 1);
    }

    /** Returns the fewest scores that give a finite radius at the level of one tail. */
    public BigInteger scoresNeeded(Fraction tailLevel, Tails tails) {
        BigInteger usual = Ranks.scoresNeeded(tailLevel);
        return confidence.isEmpty()
                ? usual
                : usual.max(BigInteger.valueOf(Ranks.firstWhere(
                        1, MOST_SCORES, scores -> keeps(1, new Question(tailLevel, scores, isAlone(tails))))));
    }

    /** Returns whether the j-th largest score keeps the promise. */
    private boolean keeps(long j, Question asked) {
        double a = (double) j;
        double b = (double) (asked.scores + 1 - j);
        double level = asked.level.doubleValue();
        return above(level, a, b) <= risk && (asked.isAlone || tailMean(a, b, level) <= level);
    }

    /** Returns the chance that Beta(a, b) exceeds x. */
    private static double above(double x, double a, double b) {
        // The largest score has a closed form, which stays exact for billions of scores.
        return a == 1 ? StrictMath.exp(b * StrictMath.log1p(-x)) : Beta.regularizedBeta(1 - x, b, a);
    }

    /**
     * Returns the mean of the highest share δ of Beta(a, b), whose quantile q lies below {@code limit}. It is computed
     * as q + E[max(X − q, 0)]/δ. That expression is smallest at the true q, so an inexact q can only raise the rank.
     */
    private double tailMean(double a, double b, double limit) {
        double low = 0;
        double q = limit;
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (low + q) / 2;
            if (above(middle, a, b) <= risk) {
                q = middle;
            } else {
                low = middle;
            }
        }
        double excess =
                a == 1 ? above(q, a, b) * (1 - q) / (b + 1) : a / (a + b) * above(q, a + 1, b) - q * above(q, a, b);
        return q + excess / risk;
    }

    /** Returns the words that follow a level in a message. */
    String inWords() {
        return confidence.map(chance -> " with confidence " + chance).orElse("");
    }
}
