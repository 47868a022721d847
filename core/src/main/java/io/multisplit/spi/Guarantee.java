package io.multisplit.spi;

import io.multisplit.data.Fraction;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The coverage that is proven for a predictor, and what the proof assumes. Coverage is marginal: an average over the
 * training rows and the new row, not a promise for one row. It is a promise for one particular fit only if it has a
 * {@link #confidence}.
 *
 * <p>Immutable and thread-safe.
 */
public final class Guarantee {
    private static final String EXCHANGEABLE = "the rows are exchangeable";

    private final Fraction floor;
    private final Optional<Fraction> confidence;
    private final String sampling;
    private final List<String> assumptions;
    private final List<String> notes;

    private Guarantee(
            Fraction floor,
            Optional<Fraction> confidence,
            String sampling,
            List<String> assumptions,
            List<String> notes) {
        this.confidence = confidence;
        this.floor = floor;
        this.sampling = sampling;
        this.assumptions = assumptions;
        this.notes = notes;
    }

    /** Returns a guarantee of coverage at least {@code floor} for exchangeable rows. A negative value counts as 0. */
    public static Guarantee atLeast(Fraction floor) {
        return new Guarantee(
                floor.compareTo(Fraction.ZERO) < 0 ? Fraction.ZERO : floor,
                Optional.empty(),
                EXCHANGEABLE,
                List.of(),
                List.of());
    }

    /** Returns this guarantee with a clause on how the rows arise, in place of "the rows are exchangeable". */
    public Guarantee withSampling(String clause) {
        return new Guarantee(floor, confidence, clause, assumptions, notes);
    }

    /** Returns this guarantee as a promise for one fit, which is kept with at least the given probability. */
    public Guarantee withConfidence(Fraction probability) {
        return new Guarantee(floor, Optional.of(probability), sampling, assumptions, notes);
    }

    /** Returns this guarantee with one more assumption: a clause that can follow "provided that". */
    public Guarantee assuming(String clause) {
        return new Guarantee(floor, confidence, sampling, append(assumptions, clause), notes);
    }

    /** Returns this guarantee with one more whole sentence on what is, or is not, proven. */
    public Guarantee noting(String sentence) {
        return new Guarantee(floor, confidence, sampling, assumptions, append(notes, sentence));
    }

    private static List<String> append(List<String> texts, String text) {
        return Stream.concat(texts.stream(), Stream.of(text)).toList();
    }

    /** Returns the guaranteed coverage: the proven lower bound on the probability that a set holds its true target. */
    public Fraction floor() {
        return floor;
    }

    /**
     * Returns the least probability, over the training rows, that the fit covers a share {@link #floor} of all new
     * rows. If it is empty, the guaranteed coverage is an average over fits.
     */
    public Optional<Fraction> confidence() {
        return confidence;
    }

    /**
     * Returns what the proof assumes about how the rows were sampled. That is exchangeability, unless a
     * {@link Refinement} such as weights or clusters calls for another assumption.
     */
    public String sampling() {
        return sampling;
    }

    /** Returns what the proof needs beyond {@link #sampling}. */
    public List<String> assumptions() {
        return assumptions;
    }

    /** Returns sentences on what is, or is not, proven. */
    public List<String> notes() {
        return notes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Guarantee that
                && floor.equals(that.floor)
                && confidence.equals(that.confidence)
                && sampling.equals(that.sampling)
                && assumptions.equals(that.assumptions)
                && notes.equals(that.notes);
    }

    @Override
    public int hashCode() {
        return Objects.hash(floor, confidence, sampling, assumptions, notes);
    }

    /** Returns the guarantee in plain words. The coverage is rounded down, so the words never promise too much. */
    @Override
    public String toString() {
        BigDecimal shown =
                new BigDecimal(floor.numerator()).divide(new BigDecimal(floor.denominator()), 6, RoundingMode.FLOOR);
        StringBuilder text = new StringBuilder("coverage >= ")
                .append(shown.stripTrailingZeros().toPlainString());
        confidence.ifPresent(
                chance -> text.append(" for this very fit, with confidence ").append(chance));
        boolean isPlain = sampling.equals(EXCHANGEABLE);
        text.append(isPlain && assumptions.isEmpty() ? ", provided only that " : ", provided that ")
                .append(sampling)
                .append(isPlain ? " (as when old and new rows are one random sample)" : "");
        assumptions.forEach(assumption -> text.append(", and that ").append(assumption));
        text.append('.');
        notes.forEach(note -> text.append(' ').append(note));
        return text.toString();
    }
}
