package io.multisplit.internal.calibration;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.Rows;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.numerics.Ranks;
import io.multisplit.internal.plan.TargetKind;
import io.multisplit.internal.plan.TargetMap;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the warnings for splits whose radius is infinite, so that they give the whole number line (or all labels). It
 * works from the radii that a rule asked for.
 */
public final class WholeLineWarnings {
    private final Strata strata;
    private final List<Radii> used;

    /** The smallest positive training weight. If even a row this light gets the whole line, the fit is to blame. */
    private final double lightest;

    /** For each stratum, the largest weight of a row to which every split gives a finite radius. */
    private final double[] heaviest;

    /** Takes the radii of all splits. */
    public WholeLineWarnings(Strata strata, List<Radii> used) {
        this.strata = strata;
        this.used = used;
        lightest = strata.lightest();
        heaviest = IntStream.range(0, strata.count())
                .mapToDouble(stratum -> used.stream()
                        .mapToDouble(radii -> radii.of(stratum).heaviest())
                        .min()
                        .orElse(Double.MAX_VALUE))
                .toArray();
    }

    /** Returns the warning for a method that has too few rows to drop any y. */
    public static Diagnostic tooFew(Fraction alpha, String what, int has, List<String> classes) {
        return Diagnostic.warning(
                        "too-few-rows",
                        "alpha = " + alpha + " needs at least " + Ranks.scoresNeeded(alpha) + " " + what + ", not "
                                + has + ", so every set is "
                                + TargetKind.of(classes, TargetMap.NONE).everythingInWords(),
                        "")
                .about("alpha " + alpha);
    }

    /** Returns the warnings that do not depend on which rows are predicted. */
    public List<Diagnostic> ofFit() {
        return Diagnostic.merged(IntStream.range(0, strata.count())
                .filter(stratum -> heaviest[stratum] < lightest)
                .mapToObj(stratum -> ofStratum(stratum).about(strata.name(stratum))));
    }

    private Diagnostic ofStratum(int stratum) {
        List<Radii> infinite = used.stream()
                .filter(radii -> radii.of(stratum).heaviest() < lightest)
                .toList();
        Radii strictest = Collections.min(infinite, Comparator.comparing(Radii::tailLevel));

        BigInteger needed = strictest.scoresNeeded();
        long fewest = infinite.stream()
                .mapToLong(radii -> radii.of(stratum).units())
                .min()
                .orElseThrow();
        String start = strata.prefix(stratum) + infinite.size() + " of " + Figures.count(used.size(), "split")
                + (infinite.size() == 1 ? " gives " : " give ") + strata.unbounded();
        return !strata.hasWeights() && needed.compareTo(BigInteger.valueOf(fewest)) <= 0
                ? Diagnostic.warning(
                        "infinite-scores",
                        start + ", since too many calibration scores are infinite for a miss rate of "
                                + strictest.tailLevelInWords(),
                        "choose another score")
                : Diagnostic.warning(
                        "too-few-rows",
                        start + ", since the miss rate asked of a split, " + strictest.tailLevelInWords()
                                + ", needs at least " + needed + " calibration " + strata.unitName()
                                + ", and a split has as few as " + fewest,
                        "add rows, calibrate on more of them, or raise alpha");
    }

    /** Returns the warnings for particular rows. They hold no counts, so those of several batches can be merged. */
    public List<Diagnostic> ofRows(Rows rows) {
        Set<String> unseen = new LinkedHashSet<>();
        Set<Integer> outweighed = new LinkedHashSet<>();
        for (int row = 0; row < rows.size() && (strata.hasGroups() || strata.hasWeights()); row++) {
            for (int place = 0; place < strata.groups().perRow() * strata.perGroup(); place++) {
                int column = place / strata.perGroup();
                int stratum = strata.of(rows, row, column, place % strata.perGroup());
                if (stratum == Strata.UNSEEN) {
                    unseen.add(strata.groups().name(rows, row, column));
                } else if (strata.hasWeights()
                        && heaviest[stratum] >= lightest
                        && rows.weight(row) > heaviest[stratum]) {
                    outweighed.add(stratum);
                }
            }
        }
        return Diagnostic.merged(Stream.concat(
                unseen.stream().map(this::unseen), outweighed.stream().map(this::outweighed)));
    }

    private Diagnostic unseen(String group) {
        String subject = "group '" + group + "'";
        return Diagnostic.warning(
                        "unknown-group",
                        subject + " was not seen in fitting, so its rows get "
                                + strata.kind().everythingInWords(),
                        "")
                .about(subject);
    }

    private Diagnostic outweighed(int stratum) {
        String finding = strata.prefix(stratum) + "a row with a weight above "
                + String.format(Locale.ROOT, "%.4g", heaviest[stratum])
                + " is too heavy beside the calibration rows' total weight, so some or all splits give it "
                + strata.unbounded();
        return Diagnostic.warning("heavy-row", finding, "add rows, or raise alpha")
                .about(strata.name(stratum));
    }
}
