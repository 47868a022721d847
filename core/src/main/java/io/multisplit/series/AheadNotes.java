package io.multisplit.series;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.Setting;
import io.multisplit.internal.ahead.History;
import io.multisplit.internal.ahead.Panel;
import io.multisplit.internal.ahead.Panel.Outlook;
import io.multisplit.internal.message.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Collects what a user should know about one run of {@link Ahead}. Not thread-safe. */
final class AheadNotes {
    /** Larger outcomes could not be squared and summed. */
    private static final double LARGEST = 1e100;

    private final Series series;
    private final List<Diagnostic> found = new ArrayList<>();

    AheadNotes(Series series) {
        this.series = series;
    }

    void tell(Diagnostic diagnostic) {
        found.add(diagnostic);
    }

    /** Returns whether a series can be forecast. If not, it records a warning that names the series. */
    boolean canForecast(int[] rows) {
        String fault = Arrays.stream(rows).noneMatch(series::hasOutcome)
                ? "no row has a target"
                : Arrays.stream(rows).anyMatch(row -> Math.abs(series.outcome(row)) > LARGEST)
                        ? "a target is beyond 1e100"
                        : "";
        if (!fault.isEmpty()) {
            tell(series.about(rows[0], Diagnostic.warning("series-left-out", fault + ", so there are no sets", "")));
        }
        return fault.isEmpty();
    }

    String lastTold() {
        return found.isEmpty()
                ? "there are no rows"
                : found.get(found.size() - 1).toString();
    }

    void ofForecast(
            List<Aligned> all, List<History> histories, int[] features, Panel panel, List<List<Outlook>> outlooks) {
        tell(Diagnostic.note(
                "chosen-season",
                panel.seasons().isEmpty()
                        ? "no seasonal pattern is used"
                        : panel.seasons().stream()
                                .map(String::valueOf)
                                .collect(Collectors.joining(
                                        " and ",
                                        "patterns that repeat every ",
                                        " steps are used where a series shows them")),
                ""));
        long gaps = histories.stream()
                .flatMapToDouble(one -> Arrays.stream(one.outcomes()))
                .filter(Double::isNaN)
                .count();
        if (gaps > 0) {
            tell(Diagnostic.note(
                    "time-gaps",
                    Figures.count(gaps, "step") + " inside the series "
                            + (gaps == 1 ? "has no outcome, and is" : "have no outcome, and are")
                            + " filled from earlier ones",
                    "if a missing row means a value of 0, add those rows"));
        }
        BitSet used = new BitSet();
        for (int i = 0; i < all.size(); i++) {
            History history = histories.get(i);
            int row = all.get(i).rows()[0];
            if (panel.borrowsScale(i)) {
                tell(series.about(
                        row,
                        Diagnostic.warning(
                                "borrowed-scale",
                                "the series is too short or too constant to show how much it varies, so the width of its sets is not based on its own variation",
                                "")));
            }
            BitSet blank = new BitSet();
            IntStream.rangeClosed(1, outlooks.size()).forEach(lead -> blank.or(history.blankAt(lead)));
            // A column that is constant within a series cannot help its forecast, so blanks in it do not matter.
            int[] varying = IntStream.range(0, history.features().size())
                    .filter(j -> Arrays.stream(history.features().get(j))
                                    .filter(Double::isFinite)
                                    .distinct()
                                    .limit(2)
                                    .count()
                            > 1)
                    .toArray();
            Arrays.stream(varying).filter(j -> !blank.get(j)).forEach(used::set);
            List<String> unknown = KnownColumns.names(
                    series.rows(), Arrays.stream(varying).filter(blank::get).map(j -> features[j]));
            if (!unknown.isEmpty()) {
                tell(series.about(
                        row,
                        Diagnostic.warning(
                                "unknown-in-advance",
                                "some steps ahead have no value for " + String.join(", ", unknown)
                                        + ", so only past values of that are used for those steps",
                                "if it is known in advance, give it in rows without a target")));
            }
        }
        List<String> known = KnownColumns.names(series.rows(), used.stream().map(j -> features[j]));
        int[] firstUnlearnt =
                firstLead(outlooks, lead -> !lead.get(0).isLearnt()).toArray();
        if (firstUnlearnt.length == 0 || firstUnlearnt[0] > 1) {
            KnownColumns.note(series.rows(), used.stream().map(j -> features[j]))
                    .ifPresent(this::tell);
        }
        if (firstUnlearnt.length > 0 && !known.isEmpty()) {
            tell(Diagnostic.warning(
                            "known-columns-unused",
                            "from step " + firstUnlearnt[0] + " of the forecast on, it ignores "
                                    + String.join(", ", known)
                                    + ", since there is too little history to learn their effect",
                            "give more history, or more series")
                    .inColumns(known));
        }
        Arrays.stream(firstUnlearnt)
                .forEach(lead -> tell(Diagnostic.note(
                        "learner-unused",
                        "from step " + lead
                                + " of the forecast on, there is too little history to train the learner, so only exponential smoothing is used, without other columns",
                        "")));
    }

    /** Adds warnings about the finished sets, such as that they are infinite, and returns all that was collected. */
    List<Diagnostic> ofSets(List<Fan> fans, List<Fraction> alphas, List<List<Outlook>> outlooks) {
        List<Fan.Step> steps = fans.get(0).steps();
        for (int level = 0; level < alphas.size(); level++) {
            Fraction alpha = alphas.get(level);
            Fraction tail = alpha.times(Fraction.of(1, 2));
            firstLead(outlooks, lead -> Double.isInfinite(lead.get(0).quantile(tail)))
                    .forEach(lead -> tell(Diagnostic.warning(
                            "too-few-errors",
                            "the " + outlooks.get(lead - 1).get(0).margins().count() + " past errors for forecast step "
                                    + lead
                                    + " are too few for alpha " + alpha
                                    + ", so from there on its sets hold every value",
                            "add history or series, raise alpha, or lower " + Setting.AHEAD)));
        }
        if (steps.stream().flatMap(step -> step.quantiles().stream()).anyMatch(value -> value.isInfinite())) {
            tell(Diagnostic.warning(
                    "infinite-quantiles",
                    "some quantiles are infinite, since there are too few past errors for their level",
                    "add history or series"));
        }
        if (IntStream.range(0, series.rows().size()).noneMatch(row -> series.outcome(row) < 0)
                && fans.stream()
                        .flatMap(fan -> fan.steps().stream())
                        .flatMap(step -> step.sets().stream())
                        .anyMatch(set -> set.lower() < 0)) {
            tell(Diagnostic.note(
                    "negative-bounds",
                    "some sets reach below 0, although no target does",
                    "if none can, give " + Setting.MIN.to(0)));
        }
        return Diagnostic.merged(found.stream());
    }

    private static IntStream firstLead(List<List<Outlook>> outlooks, Predicate<List<Outlook>> test) {
        return IntStream.rangeClosed(1, outlooks.size())
                .filter(lead -> test.test(outlooks.get(lead - 1)))
                .limit(1);
    }
}
