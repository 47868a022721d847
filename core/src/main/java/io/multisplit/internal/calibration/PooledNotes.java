package io.multisplit.internal.calibration;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.numerics.Ranks;
import io.multisplit.spi.Tails;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;

/**
 * Writes the messages of the calibrated vote: what it chose, and what the user can do if its sets are needlessly wide.
 * {@code shortShare} is the share of rows that have fewer scores than the vote needs, because too few splits held them
 * out.
 */
public record PooledNotes(
        Strata strata,
        Radii radii,
        Tails tails,
        double shortShare,
        int votes,
        boolean votesGiven,
        int splits,
        double scoresPerRow) {
    /**
     * A row with too few scores counts as a miss at any radius, and so uses up some of the miss rate. Past this share
     * of the miss rate, such rows widen the sets noticeably.
     */
    private static final double NOTICEABLE = 0.25;

    /** The advised number of splits lets such rows use up only this share of the miss rate. */
    private static final double HARMLESS = 0.05;

    private static final int MAX_RADII_SHOWN = 5;

    /** Returns k, the radius and any share of rows with too few scores, in one sentence. */
    public Diagnostic summary() {
        String shown = IntStream.range(0, strata.count())
                .limit(MAX_RADII_SHOWN)
                .mapToObj(group ->
                        radius(radii.of(group)) + (strata.name(group).isEmpty() ? "" : " in " + strata.name(group)))
                .collect(Collectors.joining(", ", "", strata.count() > MAX_RADII_SHOWN ? " and so on" : ""));
        return Diagnostic.note(
                "chosen-radius",
                "at alpha " + radii.level() + ", a value is in the set if at least " + votes + " of "
                        + Figures.count(splits, "split") + (votes == 1 ? " accepts" : " accept")
                        + " it; the largest error score that a split accepts (the radius) is "
                        + shown + (strata.hasWeights() ? " for a row of weight 1" : "")
                        + (shortShare > 0 ? "; " + tooFewScores() : ""),
                "");
    }

    private String radius(Radii.OfGroup group) {
        String below = number(group.lower().radius(1));
        String above = number(group.upper().radius(1));
        return switch (tails) {
            case JOINT, LOWER -> below;
            case UPPER -> above;
            case SEPARATE -> below + " below and " + above + " above";
        };
    }

    private static String number(double value) {
        return Math.abs(value) >= Double.MAX_VALUE ? "infinite" : Figures.number(value);
    }

    private String tooFewScores() {
        return Figures.percent(shortShare) + " of the rows were "
                + (votes == 1
                        ? "never used for calibration"
                        : "used for calibration by too few splits (fewer than " + votes + ")");
    }

    /** Returns the warnings that do not depend on which rows are predicted. */
    public List<Diagnostic> warnings() {
        double lightest = strata.lightest();
        List<Diagnostic> unbounded = Diagnostic.merged(IntStream.range(0, strata.count())
                .filter(stratum -> radii.of(stratum).heaviest() < lightest)
                .mapToObj(stratum -> unbounded(stratum).about(strata.name(stratum))));
        if (!unbounded.isEmpty() || shortShare <= NOTICEABLE * radii.tailLevel().doubleValue()) {
            return unbounded;
        }
        long fewest = IntStream.range(0, strata.count())
                .mapToLong(stratum -> radii.of(stratum).units())
                .min()
                .orElseThrow();
        return List.of(Diagnostic.warning(
                "too-few-splits", "the sets are wider than they need to be, since " + tooFewScores(), remedy(fewest)));
    }

    private Diagnostic unbounded(int stratum) {
        Fraction level = radii.tailLevel();
        long units = radii.of(stratum).units();
        String start = strata.prefix(stratum)
                + (strata.isPerClass() ? "every set holds this label" : "every set is " + strata.unbounded())
                + ", since ";
        return shortShare > 0 && Ranks.of(level, units) <= units
                ? Diagnostic.warning("too-few-splits", start + tooFewScores(), remedy(units))
                : Diagnostic.warning(
                        "too-few-rows",
                        start + "a miss rate of " + level + " needs at least " + Ranks.scoresNeeded(level) + " "
                                + strata.unitName() + " with finite scores, and there are " + units + " in all",
                        "add rows, or raise alpha");
    }

    /** Returns the warnings for particular rows. */
    public WholeLineWarnings ofRows() {
        return new WholeLineWarnings(strata, List.of(radii));
    }

    /**
     * Returns advice on how many splits like these would leave hardly any row short of scores. The number of scores
     * that a row gets is binomial.
     */
    private String remedy(long units) {
        double chance = scoresPerRow / splits;
        double level = radii.tailLevel().doubleValue();
        // If the rows are so few that the radius is their largest score, even one row short of scores makes it
        // infinite.
        double allowed = HARMLESS * Math.min(level, (units - Ranks.of(radii.tailLevel(), units) + 1.0) / units);
        String fewerVotes = votesGiven && votes > 1 ? ", or fewer votes" : "";
        for (int more = splits + 1; more <= Limits.SPLITS && chance > 0; more += 1 + more / 100) {
            int needed = votesGiven ? votes : (int) Math.max(1, more * chance / 3);
            if (Beta.regularizedBeta(1 - chance, more - needed + 1, needed) <= allowed) {
                return "use at least " + more + " splits" + fewerVotes;
            }
        }
        return "calibrate each split on more rows" + fewerVotes;
    }
}
