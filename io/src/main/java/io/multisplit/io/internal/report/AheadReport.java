package io.multisplit.io.internal.report;

import io.multisplit.data.PredictionSet;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.internal.report.SortableTable.Column;
import io.multisplit.io.internal.report.SortableTable.Entry;
import io.multisplit.io.table.SeriesTable;
import io.multisplit.series.Ahead;
import io.multisplit.series.Fan;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The HTML report of a forecast. With a few series, each gets a chart and a table. With many, the page gives overall
 * figures, and charts only for the series that were predicted worst.
 */
public record AheadReport(SeriesTable table, Ahead.Outcome outcome) {
    private static final int MAX_DRAWN = 6;
    private static final int MAX_LEADS = 24;

    /** Returns the page. */
    public String html(About about) {
        List<Fan> fans = outcome.fans();
        String title = "Forecast of " + table.target() + ", " + leads() + (leads() == 1 ? " step" : " steps") + " ahead"
                + (fans.size() > 1 ? ", for " + fans.size() + " series" : "");
        if (fans.size() <= MAX_DRAWN) {
            return Frame.around(
                    title,
                    about,
                    answer(),
                    Markup.join(fans.stream().map(this::section).toList()),
                    check());
        }
        List<Fan> unusual = fans.stream()
                .sorted(Comparator.comparingDouble(fan -> -surprise(fan)))
                .limit(MAX_DRAWN)
                .toList();
        return Frame.around(
                title,
                about,
                answer(),
                Markup.section("The next steps", steps(fans)),
                Markup.section(
                        "The least usual series",
                        Markup.paragraph(
                                "aside",
                                "Their last known steps lay furthest from what the method had expected, so look at them first."),
                        Markup.join(IntStream.range(0, MAX_DRAWN / 2)
                                .mapToObj(pair -> Markup.sideBySide(
                                        small(unusual.get(2 * pair)), small(unusual.get(2 * pair + 1))))
                                .toList()),
                        Markup.paragraph("aside", legend())),
                check());
    }

    private int leads() {
        return Check.Leads.count(outcome);
    }

    private IntStream levels() {
        return IntStream.range(0, outcome.alphas().size());
    }

    private String aim(int level) {
        return Words.aim(outcome.alphas().get(level));
    }

    /** Says how the intervals at all levels but the first did in the check. */
    private String otherLevels() {
        return levels().skip(1)
                .filter(level -> Check.ofAll(outcome, level).outcomes() > 0)
                .mapToObj(level -> " The " + aim(level) + " intervals held "
                        + Check.ofAll(outcome, level).percent() + ".")
                .collect(Collectors.joining());
    }

    /**
     * Returns the opening text: how the method did on the last known steps, and for a single series also its first and
     * last forecast.
     */
    private Markup answer() {
        List<Fan> fans = outcome.fans();
        Check check = Check.ofAll(outcome, 0);
        String checked = check.outcomes() == 0
                ? "There is too little history to check the " + aim(0) + " intervals on the last known steps."
                : "In a check on the last known steps, the " + aim(0) + " intervals held " + check.percent() + " of "
                        + Words.count(check.outcomes(), "outcome") + ", and were " + Figures.number(check.meanWidth())
                        + " wide on average." + otherLevels() + (check.isRough() ? " " + Check.ROUGH : "");
        String caveat = "Nothing is proven for the future, which need not be like the past.";
        if (fans.size() > 1) {
            return Markup.join(
                    Markup.paragraph(
                            "answer",
                            "Each of the " + fans.size() + " series has a forecast of " + table.target() + " for "
                                    + Words.count(leads(), "step") + ". " + checked),
                    Markup.tag("p", caveat));
        }
        Fan fan = fans.get(0);
        String ends = IntStream.of(0, leads() - 1)
                .distinct()
                .mapToObj(fan.steps()::get)
                .map(step -> rounded(step.point(), decimals(fan), RoundingMode.HALF_EVEN) + " for "
                        + (table.times().isEmpty() ? "step " : "") + new FanChart(table, fan).time(step.time()) + " ("
                        + aim(0) + " interval: " + range(step.sets().get(0), decimals(fan)) + ")")
                .collect(Collectors.joining(", and "));
        return Markup.join(
                Markup.paragraph("answer", "The forecast of " + table.target() + " is " + ends + "."),
                Markup.tag("p", checked + " " + caveat));
    }

    private String legend() {
        return "The history is left of the dashed line, and the blue line is the forecast. "
                + (outcome.alphas().size() == 1 ? "The band aims" : "The bands aim") + " to hold "
                + levels().boxed()
                        .sorted(Comparator.comparing(outcome.alphas()::get).reversed())
                        .map(this::aim)
                        .collect(Collectors.joining(" and "))
                + " of the outcomes" + (outcome.alphas().size() == 1 ? "." : ", from the inside out.");
    }

    private Markup section(Fan fan) {
        return Markup.section(
                table.group().map(name -> name + " " + fan.group()).orElse("The next steps"),
                Markup.figure(Chart.atBothWidths(new FanChart(table, fan)::ofForecast), legend()),
                steps(List.of(fan)));
    }

    private Markup steps(List<Fan> fans) {
        List<Column> columns = new ArrayList<>(List.of(
                Column.ofText(table.group().orElse("")),
                Column.ofText(table.times().isEmpty() ? "Step" : String.join(" ", table.times())),
                Column.ofNumbers("Steps ahead").optional(),
                fans.size() > 1 ? Column.ofNumbers("Forecast").optional() : Column.ofNumbers("Forecast"),
                Column.ofNumbers(aim(0) + " interval"),
                Column.ofNumbers("Width")));
        levels().skip(1).forEach(level -> columns.add(Column.ofNumbers(aim(level) + " interval")));
        List<List<Entry>> lines = fans.stream()
                .flatMap(fan -> {
                    int decimals = decimals(fan);
                    return fan.steps().stream()
                            .map(step -> line(fans.size() > 1 ? fan.group() : "", fan, step, decimals));
                })
                .limit(SortableTable.MAX_LINES)
                .toList();
        long all = (long) fans.size() * leads();
        return Markup.join(
                lines.size() == all
                        ? Markup.NOTHING
                        : Markup.paragraph("aside", SortableTable.onlySome("first", lines.size(), all, "forecast")),
                SortableTable.of(columns, lines));
    }

    private List<Entry> line(String series, Fan fan, Fan.Step step, int decimals) {
        List<Entry> line = new ArrayList<>(List.of(
                Entry.text(series),
                Entry.number(new FanChart(table, fan).time(step.time()), step.time()),
                Entry.whole(step.lead()),
                Entry.number(rounded(step.point(), decimals, RoundingMode.HALF_EVEN), step.point())));
        step.sets().forEach(set -> line.add(Entry.number(range(set, decimals), set.lower())));
        double width = step.sets().get(0).width();
        // The first level's width follows its interval, before those of any further levels.
        line.add(
                line.size() - step.sets().size() + 1,
                Entry.number(rounded(width, decimals, RoundingMode.HALF_EVEN), width));
        return line;
    }

    private static String range(PredictionSet set, int decimals) {
        return rounded(set.lower(), decimals, RoundingMode.FLOOR) + " to "
                + rounded(set.upper(), decimals, RoundingMode.CEILING);
    }

    /** Returns the decimals that show a series' narrowest set with two digits or more. */
    private static int decimals(Fan fan) {
        double narrowest = fan.steps().stream()
                .flatMap(step -> step.sets().stream())
                .mapToDouble(PredictionSet::width)
                .filter(width -> width > 0 && Double.isFinite(width))
                .min()
                .orElse(1);
        return Math.max(0, 1 - (int) Math.floor(Math.log10(narrowest)));
    }

    private static String rounded(double value, int decimals, RoundingMode mode) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).setScale(decimals, mode).toPlainString()
                : Figures.number(value);
    }

    private Markup small(Fan fan) {
        Check own = Check.of(List.of(fan), new Check.Leads(1, leads()), 0);
        return Markup.figure(
                new FanChart(table, fan).ofForecast(Chart.NARROW),
                table.group().orElse("") + " " + fan.group()
                        + (own.outcomes() == 0
                                ? ""
                                : ": in the check, its " + aim(0) + " band held "
                                        + Math.round(own.coverage() * own.outcomes()) + " of "
                                        + Figures.count(own.outcomes(), "outcome") + "."));
    }

    /** Returns how far a series' checked outcomes lay from their point forecasts, in widths of their sets. */
    private static double surprise(Fan fan) {
        return fan.check().stream()
                .mapToDouble(step -> Math.abs(step.outcome() - step.point())
                        / step.sets().get(0).width())
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    private Markup check() {
        Markup claim = Markup.paragraph("claim", Check.NOT_PROVEN);
        if (levels().allMatch(level -> Check.ofAll(outcome, level).outcomes() == 0)) {
            return Markup.section(
                    "How far to trust it",
                    claim,
                    Markup.paragraph("caution", "There is too little history for that check."));
        }
        List<Fan> fans = outcome.fans();
        return Markup.section(
                "How far to trust it",
                claim,
                Markup.tag(
                        "p",
                        "For that check, the last " + (leads() == 1 ? "step was" : leads() + " steps were")
                                + " hidden, and the same method forecast " + (leads() == 1 ? "it" : "them")
                                + " from what came before."),
                fans.size() > 1
                        ? Markup.NOTHING
                        : Markup.figure(
                                Chart.atBothWidths(new FanChart(table, fans.get(0))::ofCheck),
                                "The check. Each dot is a hidden outcome, and a red one lies outside every band."),
                Markup.join(levels().mapToObj(this::byLead).toList()));
    }

    /** Each level gets a table of its own, since a phone has no room for several side by side. */
    private Markup byLead(int level) {
        Stream<List<String>> parts =
                Check.Leads.of(outcome, MAX_LEADS).stream().map(leads -> line(leads.toString(), leads, level));
        return Markup.table(
                List.of("Steps ahead", "Held by the " + aim(level) + " band", "Mean width", "Outcomes"),
                Stream.concat(Stream.of(line("All", new Check.Leads(1, leads()), level)), parts)
                        .toList());
    }

    private List<String> line(String name, Check.Leads leads, int level) {
        Check check = Check.of(outcome.fans(), leads, level);
        return List.of(name, check.percent(), Figures.number(check.meanWidth()), Integer.toString(check.outcomes()));
    }
}
