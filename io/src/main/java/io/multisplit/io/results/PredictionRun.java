package io.multisplit.io.results;

import io.multisplit.Predictor;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Scorecard;
import io.multisplit.evaluation.TestRun;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.internal.report.KeptRows;
import io.multisplit.io.internal.report.Sample;
import io.multisplit.io.internal.sink.Cell;
import io.multisplit.io.internal.sink.Heading;
import io.multisplit.io.internal.sink.Sink;
import io.multisplit.io.table.Schema;
import io.multisplit.io.table.TableReader;
import io.multisplit.spi.Vote;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One pass of test rows through {@link Predictions}. It predicts and formats on many threads, and writes in order. */
final class PredictionRun {
    static final String ONE_RULE =
            "a table of sets tells its lines apart by their level alone; write each rule to a file of its own";

    private final Predictions job;
    private final Predictor first;
    private final Schema schema;
    private final SetLines layout;

    /** Absent in an evaluation, which writes no sets. */
    private final Optional<Sink> sink;

    /**
     * The extra columns that are scored against the true targets. There are none when sets are written: the columns are
     * then only filled in.
     */
    private final DistributionColumns measured;

    private final List<FurtherColumns> further;
    private final TestRun run;
    private final KeptRows kept;
    private Optional<Batch> firstBatch = Optional.empty();
    private volatile boolean hasInfiniteQuantile;
    private long predicted;

    PredictionRun(Predictions job, Schema schema, Optional<Output> sets) {
        this.job = job;
        this.schema = schema;
        first = job.predictors.get(0);
        if (sets.isPresent()
                && job.predictors.stream().anyMatch(other -> !other.name().equals(first.name()))) {
            throw new InputException(ONE_RULE);
        }
        boolean forPage = sets.isPresent() && !job.isBrief;
        run = TestRun.of(job.predictors.stream()
                .map(predictor -> card(predictor, forPage))
                .toList());
        measured = sets.isEmpty() ? job.asked : DistributionColumns.NONE;
        if (sets.isEmpty() || forPage) {
            run.measureDistributions(measured.levels(), measured.values()).measureProbabilities();
        }
        further = job.asked.of(first);
        if (measured.probabilities) {
            job.predictors.forEach(Predictor::probabilities);
        }
        layout = new SetLines(TargetView.of(first.classes()));
        kept = new KeptRows(schema.target(), layout.view().words(), schema.ids(), 1);
        sink = sets.map(output -> output.sink(layout.headings(
                schema.ids(),
                further.stream()
                        .flatMap(columns -> columns.names().stream())
                        .map(name -> Heading.number(name, TargetView.NUMBER_WIDTH))
                        .toList(),
                !job.asked.isEmpty())));
    }

    private Scorecard card(Predictor predictor, boolean forPage) {
        boolean restsOnLambda = predictor.vote().map(Vote::lambda).orElse(0) > 0;
        return job.checksLambda || (forPage && restsOnLambda)
                ? Scorecard.withLambdaCheck(predictor.name(), predictor)
                : Scorecard.of(predictor.name(), predictor);
    }

    Report run(TableReader reader) {
        AtomicLong read = new AtomicLong();
        reader.process(
                block -> predict(Batch.of(block), (long)
                        (read.addAndGet(block.rows().size()) / reader.progress().orElse(-1))),
                (row, problem) -> sink.ifPresent(
                        table -> Output.run(table.prepareError(row, problem, job.predictors.size())::write)),
                Runnable::run);
        return finish(reader.toString(), reader.diagnostics());
    }

    Report run(Batch batch) {
        if (batch.rows().size() > 0) {
            predict(batch, batch.rows().size()).run();
        }
        return finish("the test table", List.of());
    }

    /**
     * Predicts and formats a batch, which any thread may do. Returns the rest of the work, which must run in the order
     * of the table's rows.
     */
    private Runnable predict(Batch batch, long total) {
        List<List<Prediction>> byLevel = run.predict(batch.rows(), batch.firstRow() - 1, more -> count(more, total));
        Optional<Sink.Pending> lines = sink.map(table -> table.prepare(lines(batch, byLevel)));
        return () -> {
            firstBatch = firstBatch.or(() -> Optional.of(batch));
            run.add(batch.rows(), batch.known(), batch.labelled(), byLevel);
            if (!job.isBrief) {
                batch.addTo(kept, first, byLevel.get(0));
            }
            lines.ifPresent(pending -> Output.run(pending::write));
        };
    }

    private synchronized void count(int more, long total) {
        predicted += more;
        job.progress.update(
                (int) Math.min(Integer.MAX_VALUE, predicted), (int) Math.max(-1, Math.min(Integer.MAX_VALUE, total)));
    }

    private Stream<List<Cell>> lines(Batch batch, List<List<Prediction>> byLevel) {
        List<List<double[]>> answers =
                further.stream().map(columns -> columns.answers().apply(batch)).toList();
        List<Cell> alphas = job.predictors.stream()
                .map(predictor -> Cell.number(predictor.alpha().doubleValue()))
                .toList();
        return IntStream.range(0, batch.rows().size() * alphas.size()).mapToObj(place -> {
            int row = place / alphas.size();
            int level = place % alphas.size();
            List<Cell> line = layout.line(
                    batch.firstRow() + row,
                    batch.ids().apply(row),
                    alphas.get(level),
                    byLevel.get(level).get(row));
            for (List<double[]> byRow : answers) {
                for (double answer : byRow.get(row)) {
                    line.add(Cell.number(answer));
                    if (Double.isInfinite(answer)) {
                        hasInfiniteQuantile = true;
                    }
                }
            }
            return line;
        });
    }

    private Report finish(String table, List<Diagnostic> ofReading) {
        TestRun.Outcome outcome = run.finish();
        if (sink.isEmpty() && outcome.labelledRows() == 0) {
            throw new InputException(table + " has no values in a column '" + schema.target()
                    + "'; an evaluation needs the true targets");
        }
        sink.ifPresent(sets -> Output.run(sets::finish));
        List<Diagnostic> found = new ArrayList<>(ofReading);
        found.addAll(run.diagnostics());
        if (hasInfiniteQuantile) {
            found.add(Diagnostic.warning(
                    "infinite-quantiles",
                    "some quantiles are infinite, since a level p needs about 1/min(p, 1 - p) calibration rows in each split and group",
                    "add rows, or ask for levels nearer 0.5"));
        }
        if (job.asked.pValues
                && outcome.rows() > 0
                && outcome.labelledRows() == 0
                && layout.view().ofEveryValue(first.pValues()).isEmpty()) {
            found.add(Diagnostic.warning(
                    "no-p-values",
                    table + " has no values in a column '" + schema.target() + "', so every p-value is empty",
                    "add the values whose p-values you want"));
        }
        if (outcome.rows() == 0) {
            found.add(Diagnostic.warning("no-rows", table + " has no rows", ""));
        }
        long without = outcome.rows() - outcome.labelledRows();
        String tested = "Tested on " + Figures.count(outcome.labelledRows(), "row")
                + (without == 0 ? "" : "; " + without + (without == 1 ? " more has" : " more have") + " no target");
        Optional<Sample> sample = firstBatch.map(batch -> batch.sample(first.name(), first, schema.target()));
        SetsFindings findings = new SetsFindings(
                schema.target(),
                job.predictors,
                outcome.results(),
                measured,
                sample,
                Tested.of(List.of(kept), outcome.labelledRows()),
                sink.map(any -> remarks(outcome)));
        return Report.of(
                findings,
                firstBatch.map(Batch::rows).orElseGet(Rows::of),
                sink.isPresent() ? List.of() : List.of(tested),
                found.stream());
    }

    private List<String> remarks(TestRun.Outcome outcome) {
        List<String> lines = new ArrayList<>();
        if (job.asked.asksDistributions()) {
            lines.add("Distributions: " + first.distributions().guarantee());
        }
        if (job.asked.probabilities) {
            lines.add("Probabilities: " + first.probabilities().guarantee());
        }
        for (Result result : outcome.results()) {
            lines.add("Observed (alpha " + result.alpha() + "): "
                    + Figures.percent(result.coverage().mean()) + " of the " + outcome.labelledRows()
                    + " test rows with a target are covered"
                    + (schema.cluster().isPresent() ? ", counting any clusters equally" : "") + "; the mean "
                    + layout.view().sizeName() + " is "
                    + Figures.number(result.width().mean()));
        }
        return lines;
    }
}
