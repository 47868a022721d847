package io.multisplit.internal.numerics;

import io.multisplit.data.Fraction;
import java.math.BigInteger;
import java.util.List;

/** The exact ranks of split conformal prediction. */
public final class Ranks {
    private Ranks() {}

    /** Returns the rank of the radius among the scores, from 1. Above {@code scores} the radius is infinite. */
    public static long of(Fraction level, long scores) {
        // This is ⌈(1 − level)(scores + 1)⌉, without the cost of reducing fractions for every split.
        BigInteger missed =
                level.numerator().multiply(BigInteger.valueOf(scores + 1)).divide(level.denominator());
        return scores + 1 - missed.longValueExact();
    }

    /** Returns the warning for a method that has too few rows to drop any y. */
    public static String tooFew(Fraction alpha, String what, int has, List<String> classes) {
        return "alpha = " + alpha + " needs at least " + scoresNeeded(alpha) + " " + what + ", not " + has
                + ", so every set is " + everything(classes);
    }

    /** Returns the set that holds every target, in words. There are no classes if the targets are numbers. */
    public static String everything(List<String> classes) {
        return classes.isEmpty() ? "the whole line" : "the whole list of labels";
    }

    /** Returns the fewest scores that give a finite radius. */
    public static BigInteger scoresNeeded(Fraction level) {
        return level.denominator().subtract(BigInteger.ONE).divide(level.numerator());
    }
}
