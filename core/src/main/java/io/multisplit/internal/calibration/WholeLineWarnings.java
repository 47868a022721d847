package io.multisplit.internal.calibration;

import io.multisplit.data.Fraction;
import io.multisplit.data.Rows;
import io.multisplit.internal.numerics.Ranks;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Words the warnings for splits that give the whole line, from the radii that a rule asked for. */
public final class WholeLineWarnings {
    private static final int MAX_NAMED = 20;

    private final Strata strata;
    private final List<Radii> used;

    /** The smallest positive training weight. If even a row this light gets the whole line, the fit is to blame. */
    private final double lightest;

    private final Map<Stratum, Double> heaviest = new HashMap<>();

    /** Takes the radii of all splits. */
    public WholeLineWarnings(Strata strata, List<Radii> used) {
        this.strata = strata;
        this.used = used;
        lightest = strata.lightest();
        strata.all()
                .forEach(stratum -> heaviest.put(
                        stratum,
                        used.stream()
                                .mapToDouble(radii -> radii.of(stratum).heaviest())
                                .min()
                                .orElse(Double.MAX_VALUE)));
    }

    /** Returns the warnings that hold whatever is predicted. */
    public List<String> ofFit() {
        return capped(
                strata.all().stream()
                        .flatMap(stratum -> tooFew(stratum).stream())
                        .toList(),
                strata);
    }

    private Optional<String> tooFew(Stratum stratum) {
        List<Radii> infinite = used.stream()
                .filter(radii -> radii.of(stratum).heaviest() < lightest)
                .toList();
        if (infinite.isEmpty()) {
            return Optional.empty();
        }
        Fraction level = infinite.stream()
                .map(Radii::tailLevel)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        long fewest = infinite.stream()
                .mapToLong(radii -> radii.of(stratum).units())
                .min()
                .orElseThrow();
        String what = strata.unitName();
        if (!strata.hasWeights() && Ranks.of(level, fewest) <= fewest) {
            return Optional.of(strata.prefix(stratum) + infinite.size() + " of " + used.size()
                    + " splits give " + strata.unbounded(stratum) + ", since more than " + level
                    + " of their scores are infinite; choose another score");
        }
        return Optional.of(strata.prefix(stratum) + infinite.size() + " of " + used.size()
                + " splits give " + strata.unbounded(stratum) + ", since their level, " + level + ", needs at least "
                + Ranks.scoresNeeded(level) + " calibration " + what
                + " and they have as few as " + fewest
                + "; add rows, calibrate on more of them, or raise alpha");
    }

    /** Returns the warnings for particular rows. They hold no counts, so those of several batches can be merged. */
    public List<String> ofRows(Rows rows) {
        Set<String> warnings = new LinkedHashSet<>();
        for (int row = 0; row < rows.size() && (strata.hasGroups() || strata.hasWeights()); row++) {
            for (Stratum stratum : strata.within(strata.groupOf(rows, row))) {
                Double limit = heaviest.get(stratum);
                if (limit == null) {
                    warnings.add("group '" + stratum.group() + "' was not seen in fitting, so its rows get "
                            + Ranks.everything(strata.classes()));
                } else if (strata.hasWeights() && limit >= lightest && rows.weight(row) > limit) {
                    warnings.add(strata.prefix(stratum)
                            + String.format(
                                    Locale.ROOT,
                                    "a row that weighs more than %.4g outweighs the tail of the calibration rows, so some or all splits give it %s; add rows, or raise alpha",
                                    limit,
                                    strata.unbounded(stratum)));
                }
            }
        }
        return capped(List.copyOf(warnings), strata);
    }

    static List<String> capped(List<String> warnings, Strata strata) {
        return warnings.size() <= MAX_NAMED
                ? warnings
                : Stream.concat(
                                warnings.stream().limit(MAX_NAMED),
                                Stream.of(
                                        strata.isPerClass()
                                                ? "more classes are in the sets for the same reasons"
                                                : "more groups get " + Ranks.everything(strata.classes())
                                                        + " for the same reasons"))
                        .toList();
    }
}
