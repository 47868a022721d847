package io.multisplit.internal.ahead;

import io.multisplit.data.Fraction;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.numerics.Select;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.track.Band;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Series that are forecast together, with the past origins that they learn from. Immutable and thread-safe. */
public final class Panel {
    /** More origins cost time and change little, so larger panels are sampled. */
    private static final int MOST_ORIGINS = 4000;

    private static final int FEWEST_ORIGINS = 2000;

    private static final int FEWEST_ERRORS = 20;

    /** Each origin keeps its window of outcomes, and all together keep at most so many. */
    private static final int MOST_KEPT = 4_000_000;

    private static final int LONGEST_SEASON_SOUGHT = 60;
    private static final int SERIES_SEARCHED = 30;

    private final List<History> histories;
    private final List<Integer> seasons;
    private final List<Origin> latest;
    private final List<Origin> earlier;
    private final DoubleUnaryOperator borrowed;

    /**
     * The forecast for one series at one lead, on the scale of the fit.
     *
     * @param margins the past errors, which say how far to widen the band for a given level
     * @param isLearnt whether there was enough history for the learner. If not, the band is around the simple forecast
     */
    public record Outlook(Band band, Margins margins, boolean isLearnt) {
        /** Returns the value below which a share of the outcomes should fall. It is infinite if the errors are too few. */
        public double quantile(Fraction share) {
            return margins.quantile(band, share);
        }
    }

    /**
     * Builds each series' origins: its last step, to forecast from, and earlier ones, to learn from.
     *
     * @param calendar the lengths of the calendar's seasons, shortest first, or none to have one found in the outcomes
     */
    public Panel(List<History> histories, List<Integer> calendar, int steps, long seed, int threads) {
        this.histories = histories;
        int longest = histories.stream().mapToInt(History::length).max().orElseThrow();
        seasons = calendar.isEmpty()
                ? likeliestSeason(histories)
                : calendar.stream()
                        .filter(length -> length > 1 && Season.fits(length, longest))
                        .toList();
        int season = seasons.isEmpty() ? 1 : seasons.get(0);
        // Recent origins are most like the future. But with few series, we must reach further back for enough errors.
        int span = steps + Math.max(3 * Math.max(season, 3), FEWEST_ORIGINS / histories.size());
        long offered = histories.stream()
                .mapToLong(one -> Math.min(span, one.length() - 1))
                .sum();
        double share = Math.min(MOST_ORIGINS, Math.max(500, MOST_KEPT / Origin.window(seasons))) / (double) offered;
        List<List<Origin>> all = Parallel.map(histories.size(), threads, index -> {
            History history = histories.get(index);
            double[] filled = history.filled(season);
            Seeds random = new Seeds(Seeds.derive(seed, index));
            // Origins from before the season can be seen are unlike the latest one. They are used only if the longest
            // lead would otherwise have too few examples.
            int room = history.length() - steps;
            int early = Math.min(2 * season, Math.min(room / 2, room - FEWEST_ERRORS / histories.size()));
            int first = Math.max(Math.max(1, history.length() - span), early);
            return IntStream.rangeClosed(first, history.length())
                    .filter(end -> end == history.length()
                            || (random.nextDouble() < share && !Double.isNaN(history.outcomes()[end - 1])))
                    .mapToObj(end -> new Origin(index, history, filled, end, seasons))
                    .toList();
        });
        latest = all.stream().map(own -> own.get(own.size() - 1)).toList();
        // The errors of constant series are nearly all 0, and would make the sets of the others too narrow.
        boolean allConstant = latest.stream().allMatch(Origin::isConstant);
        earlier = all.stream()
                .flatMap(List::stream)
                .filter(origin -> origin.age() > 0 && (allConstant || !origin.isConstant()))
                .toList();
        double[] scales = latest.stream()
                .mapToDouble(Origin::ownScale)
                .filter(scale -> scale > 0)
                .toArray();
        double[] shares = latest.stream()
                .mapToDouble(origin -> origin.ownScale() / Math.abs(origin.level()))
                .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
                .toArray();
        double smallScale = scales.length == 0 ? 1 : Select.nth(scales, scales.length, scales.length / 10);
        double usualShare = shares.length == 0 ? 0.1 : Select.median(shares, shares.length);
        borrowed = level -> Math.max(smallScale, usualShare * Math.abs(level));
    }

    /**
     * Returns the season length that most lowers the forecast errors on a sample of the series. A longer season has
     * more parameters, so it is penalised for its length.
     */
    private static List<Integer> likeliestSeason(List<History> histories) {
        double[] gains = new double[LONGEST_SEASON_SOUGHT + 1];
        for (int i = 0; i < histories.size(); i += 1 + histories.size() / SERIES_SEARCHED) {
            double[] all = histories.get(i).filled(1);
            double[] outcomes =
                    Arrays.copyOfRange(all, Math.max(0, all.length - 10 * LONGEST_SEASON_SOUGHT), all.length);
            double without = new Smoothed(outcomes, List.of()).meanError(1, 0);
            for (int length = 2; without > 0 && length < gains.length && 2 * length <= outcomes.length; length++) {
                double with = Math.max(1e-3 * without, new Smoothed(outcomes, List.of(length)).meanError(1, 0));
                gains[length] += Math.max(0, (outcomes.length - length) * StrictMath.log(without / with) - length - 2);
            }
        }
        int best = Select.largest(gains);
        return best == 0 ? List.of() : best == 24 ? List.of(24, 168) : List.of(best);
    }

    /** Returns the lengths of the seasons that are looked for, in steps. */
    public List<Integer> seasons() {
        return seasons;
    }

    /**
     * Returns whether a series is too short or too constant to estimate its own scale, and so borrows one from the
     * others.
     */
    public boolean borrowsScale(int series) {
        return latest.get(series).ownScale() == 0;
    }

    /**
     * Returns each series' outlook at a lead. Series share a model if the same features are known for them at that
     * step.
     */
    public List<Outlook> forecast(Plan plan, int lead) {
        Map<BitSet, List<Origin>> alike = latest.stream()
                .collect(Collectors.groupingBy(
                        origin -> histories.get(origin.series).blankAt(lead), LinkedHashMap::new, Collectors.toList()));
        List<Origin> known =
                earlier.stream().filter(origin -> origin.hasOutcomeAt(lead)).toList();
        Outlook[] outlooks = new Outlook[latest.size()];
        alike.forEach((blank, origins) -> {
            List<Origin.Example> examples = Stream.concat(known.stream(), origins.stream())
                    .map(origin -> origin.example(lead, borrowed, blank))
                    .toList();
            List<Outlook> found = new Lead(lead, examples, known.size()).forecast(plan);
            IntStream.range(0, origins.size()).forEach(i -> outlooks[origins.get(i).series] = found.get(i));
        });
        return List.of(outlooks);
    }
}
