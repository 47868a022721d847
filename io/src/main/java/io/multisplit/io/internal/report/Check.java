package io.multisplit.io.internal.report;

import io.multisplit.internal.message.Figures;
import io.multisplit.series.Ahead;
import io.multisplit.series.Fan;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The result of a forecast's check, in which the last known steps are hidden, forecast from the earlier history, and
 * compared with their outcomes.
 *
 * @param outcomes the number of steps that have an outcome and a bounded set. Unbounded sets are not counted, since
 *     they would make the coverage look better than it is
 */
public record Check(int outcomes, double coverage, double meanWidth) {
    public static final String NOT_PROVEN =
            "Nothing is proven for the future, which need not be like the past. The check on the last known steps is the evidence.";

    static final String ROUGH =
            "So few outcomes give only a rough idea, and can be far from the aim by chance, since neighbouring steps tend to miss together.";

    private static final int MOST_TOLD = 12;
    private static final int FEWEST_TO_JUDGE = 100;

    /** A range of leads (numbers of steps ahead), with both ends included. */
    record Leads(int first, int last) {
        /**
         * Divides the leads into at most {@code most} ranges. A single series has only one outcome per lead, so it gets
         * at most four, to have more outcomes in each.
         */
        static List<Leads> of(Ahead.Outcome outcome, int most) {
            int leads = count(outcome);
            int each = (leads - 1) / (outcome.fans().size() == 1 ? 4 : most) + 1;
            return IntStream.iterate(1, first -> first <= leads, first -> first + each)
                    .mapToObj(first -> new Leads(first, Math.min(leads, first + each - 1)))
                    .toList();
        }

        static int count(Ahead.Outcome outcome) {
            return outcome.fans().get(0).steps().size();
        }

        @Override
        public String toString() {
            return first == last ? Integer.toString(first) : first + "-" + last;
        }
    }

    static Check of(List<Fan> fans, Leads leads, int level) {
        List<Fan.Step> steps = fans.stream()
                .filter(fan -> !fan.check().isEmpty())
                .flatMap(fan -> fan.check().subList(leads.first - 1, leads.last).stream())
                .filter(step -> !Double.isNaN(step.outcome())
                        && Double.isFinite(step.sets().get(level).width()))
                .toList();
        return new Check(
                steps.size(),
                steps.stream()
                        .mapToInt(step -> step.sets().get(level).contains(step.outcome()) ? 1 : 0)
                        .average()
                        .orElse(Double.NaN),
                steps.stream()
                        .mapToDouble(step -> step.sets().get(level).width())
                        .average()
                        .orElse(Double.NaN));
    }

    static Check ofAll(Ahead.Outcome outcome, int level) {
        return of(outcome.fans(), new Leads(1, Leads.count(outcome)), level);
    }

    boolean isRough() {
        return outcomes < FEWEST_TO_JUDGE;
    }

    /** Returns one level's check in a line. */
    public static String summary(Ahead.Outcome outcome, int level) {
        Check all = ofAll(outcome, level);
        String start = "Check (alpha " + outcome.alphas().get(level) + "): ";
        if (all.outcomes == 0) {
            return start + "there is too little history to test the method on the last known steps";
        }
        int leads = Leads.count(outcome);
        boolean isPartial = all.outcomes < (long) leads * outcome.fans().size();
        return start + "with the last " + (leads == 1 ? "step" : leads + " steps")
                + " hidden and then forecast, the sets covered "
                + all.percent() + " of " + Figures.count(all.outcomes, "outcome")
                + (isPartial ? " (the other steps had no outcome or no finite set)" : "") + "; by steps ahead, "
                + Leads.of(outcome, MOST_TOLD).stream()
                        .map(range ->
                                range + ": " + of(outcome.fans(), range, level).percent())
                        .collect(Collectors.joining(", "));
    }

    String percent() {
        return outcomes == 0 ? "-" : Figures.percent(coverage);
    }
}
