package io.multisplit.evaluation;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.spi.Guarantee;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How one method did at one level. Only this library implements it.
 *
 * <p>Over several repeats a standard error comes from the spread of the repeats' means. With one fit it comes from the
 * spread of the rows, and so leaves out how much another fit would differ. Immutable and thread-safe.
 */
public sealed interface Result permits MeasuredResult {
    /** Returns the method's name. */
    String method();

    /** Returns the miss rate that was asked for. */
    Fraction alpha();

    /** Returns what is proven. */
    Guarantee guarantee();

    /** Returns the number of fits that were tested. */
    int repeats();

    /** Returns the share of sets that hold their target, with quartiles and extremes over the repeats. */
    Summary coverage();

    /** Returns the sets' width, with quartiles and extremes over the test rows of all repeats. */
    Summary width();

    /**
     * Returns the mean interval score: the width, plus 2/α times the distance from the target to the set, or to the
     * point prediction if the set is empty. Lower is better.
     */
    double intervalScore();

    /** Returns whether the sets are of labels. Their {@link #width} is then their size, and they have no interval score. */
    default boolean hasLabels() {
        return !byClass().isEmpty();
    }

    /** Returns the coverage of each true class among the test rows, in order of name, if the targets are labels. */
    default List<Subset> byClass() {
        return List.of();
    }

    /** Returns the share of sets in one piece, which for labels is the share with a single label. */
    default double singleShare() {
        return Math.max(0, 1 - emptyShare() - severalPiecesShare());
    }

    /** Returns the share of empty sets. */
    double emptyShare();

    /** Returns the share of sets in several pieces. */
    double severalPiecesShare();

    /** Returns the share of unbounded sets. */
    double unboundedShare();

    /** Returns the coverage in up to four bands of width, cut at its quartiles, from narrow to wide; for labels, at each size. */
    List<Subset> byWidth();

    /** Returns the coverage in each group, in order of name, if the test rows have groups. With several group columns, a name is {@code column=group}. */
    List<Subset> byGroup();

    /** Returns the coverage in up to ten bins of the point prediction, from low to high, from a sample of the rows. */
    default List<Subset> byPrediction() {
        return List.of();
    }

    /**
     * Returns, for each column, the bin or category with the lowest coverage, lowest first. The guaranteed coverage is
     * an average over all rows, so it promises nothing for these parts. Also, the lowest of many figures is somewhat
     * low by chance alone.
     */
    default List<Subset> worstByFeature() {
        return List.of();
    }

    /**
     * Returns the coverage of the fifth of the test rows that looks hardest in advance, and which rows those are. The first
     * call searches a sample of the rows, which can take a second or two. This result keeps that sample until then.
     */
    default WorstFifth worstFifth() {
        return new WorstFifth(Double.NaN, Double.NaN, false, "not measured");
    }

    /**
     * Returns how much the sets depend on the seed, if that was asked for. It is the mean length of the symmetric
     * difference between the sets of two seeds: the values that one set holds and the other does not.
     */
    OptionalDouble seedVariation();

    /** Returns the λ check, if it was asked for and the method is a vote. */
    Optional<LambdaCheck> lambdaCheck();

    /** Returns how well the predictive distributions did, if that was asked for and the method has any. */
    default Optional<DistributionResult> distribution() {
        return Optional.empty();
    }

    /** Returns how well the probabilities of the labels did, if that was asked for and the method has any. */
    default Optional<ProbabilityResult> probabilities() {
        return Optional.empty();
    }

    /** Returns remarks on the sets that are no warning, such as that their bounds are negative. */
    default List<String> notes() {
        return Diagnostic.texts(diagnostics(), false);
    }

    /** Returns the {@link #warnings} and the {@link #notes} as values with a stable code, to which a program can react. */
    default List<Diagnostic> diagnostics() {
        return List.of();
    }

    /** Returns the predictors' distinct warnings, and those of the checks on the data. */
    List<String> warnings();
}
