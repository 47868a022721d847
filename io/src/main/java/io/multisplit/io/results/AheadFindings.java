package io.multisplit.io.results;

import io.multisplit.data.Prediction;
import io.multisplit.evaluation.LambdaCheck;
import io.multisplit.io.internal.report.About;
import io.multisplit.io.internal.report.AheadReport;
import io.multisplit.io.internal.report.Check;
import io.multisplit.io.table.SeriesTable;
import io.multisplit.series.Ahead;
import io.multisplit.series.Fan;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The forecast of the next steps of some series. Its table has a line per series, lead (the number of steps ahead) and
 * level, and the column {@code row} numbers the steps.
 */
record AheadFindings(SeriesTable table, Ahead.Outcome outcome, List<String> quantiles) implements RunFindings {
    @Override
    public List<String> summary(Predicate<LambdaCheck> shown) {
        return Stream.concat(
                        IntStream.range(0, outcome.alphas().size()).mapToObj(level -> Check.summary(outcome, level)),
                        Stream.of(Check.NOT_PROVEN))
                .toList();
    }

    @Override
    public void writeTable(Output output) {
        int leads = outcome.fans().get(0).steps().size();
        Stream<SeriesLines.Line> lines = IntStream.range(0, outcome.fans().size() * leads)
                .boxed()
                .flatMap(step -> IntStream.range(0, outcome.alphas().size())
                        .mapToObj(level -> line(outcome.fans().get(step / leads), step % leads, level, step + 1L)));
        new SeriesLines(table, true, quantiles).write(lines, output);
    }

    private SeriesLines.Line line(Fan fan, int index, int level, long number) {
        Fan.Step step = fan.steps().get(index);
        return new SeriesLines.Line(
                number,
                step.row() < 0 ? lastingIds(fan) : table.ids(step.row()),
                outcome.alphas().get(level),
                new Prediction(step.point(), step.sets().get(level)),
                step.row() < 0 ? table.spell(step.time()) : table.times(step.row()),
                fan.group(),
                step.lead(),
                step.quantiles());
    }

    /**
     * Returns the ids for a future step that has no row in the file. An id is kept if it is the same in the first and
     * the last row of the series' history, as a name would be, and is empty otherwise.
     */
    private List<String> lastingIds(Fan fan) {
        List<String> first = table.ids(fan.history().get(0));
        List<String> last = table.ids(fan.history().get(fan.history().size() - 1));
        return IntStream.range(0, last.size())
                .mapToObj(i -> first.get(i).equals(last.get(i)) ? last.get(i) : "")
                .toList();
    }

    @Override
    public String html(About about, Predicate<LambdaCheck> shown) {
        return new AheadReport(table, outcome).html(about);
    }
}
