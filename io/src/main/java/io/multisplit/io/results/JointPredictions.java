package io.multisplit.io.results;

import io.multisplit.Internals;
import io.multisplit.JointPredictor;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.JointData;
import io.multisplit.data.Prediction;
import io.multisplit.evaluation.JointResult;
import io.multisplit.evaluation.JointScorecard;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.internal.report.KeptRows;
import io.multisplit.io.internal.report.TestRow;
import io.multisplit.io.internal.sink.Cell;
import io.multisplit.io.internal.sink.Heading;
import io.multisplit.io.internal.sink.Sink;
import io.multisplit.io.internal.sink.Spelling;
import io.multisplit.io.table.Block;
import io.multisplit.io.table.TableReader;
import io.multisplit.spi.FitException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Does for several targets what {@link Predictions} does for one. It writes a line for each row, level and target.
 *
 * <p>Every run throws an {@link InputException} if a file cannot be read or written or its rows do not match the fit,
 * and a {@link FitException} if a model fails. Immutable and thread-safe.
 */
public final class JointPredictions {
    private static final SetLines LINES = new SetLines(new TargetView.Numbers());

    private final List<JointPredictor> predictors;
    private final List<String> targets;

    private JointPredictions(List<JointPredictor> predictors) {
        this.predictors = predictors;
        targets = predictors.get(0).targets();
    }

    /**
     * Uses several predictors. To write sets, they must be one rule at different levels. An evaluation takes any rules.
     *
     * @throws InputException if there is no predictor, or they have different targets
     */
    public static JointPredictions of(List<JointPredictor> predictors) {
        if (predictors.stream().map(JointPredictor::targets).distinct().count() != 1) {
            throw new InputException("give at least one predictor, and only ones that were fitted on the same targets");
        }
        return new JointPredictions(List.copyOf(predictors));
    }

    /** Writes the sets of an open test file. The caller commits the output. */
    public Report write(TableReader test, Output sets) {
        if (predictors.stream().map(JointPredictor::name).distinct().count() > 1) {
            throw new InputException(PredictionRun.ONE_RULE);
        }
        int width = targets.stream().mapToInt(Spelling::width).max().orElseThrow();
        List<Heading> columns = LINES.headings(
                test.schema().ids(), List.of(Heading.text("target", width).fitted(Heading.Fit.KEY)), true);
        columns.add(1, columns.remove(columns.size() - 1));
        return run(test, Optional.of(sets.sink(columns)));
    }

    /**
     * Measures the predictors on the rows of an open test file in which all targets are known. There must be at least
     * one such row.
     */
    public Report evaluate(TableReader test) {
        return run(test, Optional.empty());
    }

    /** Reports what the predictors prove, before there are test rows. */
    public Report report() {
        return report(
                List.of(),
                Optional.empty(),
                Tested.NONE,
                List.of(),
                predictors.stream().flatMap(predictor -> predictor.diagnostics().stream()));
    }

    /**
     * Reports results that were measured already. The HTML page shows the first predictor's sets for {@code rows}, and
     * draws the box of one of them.
     */
    public Report report(List<JointResult> results, JointData rows) {
        Tested tested = new Tested(
                () -> {
                    List<KeptRows> kept = kept(List.of());
                    keep(kept, 1, rows, predictors.get(0).predict(rows.rows()), row -> List.of());
                    return kept;
                },
                rows.completeRows().length,
                true);
        return report(
                results,
                Optional.of(rows),
                tested,
                List.of(),
                results.stream().flatMap(one -> one.diagnostics().stream()));
    }

    private Report report(
            List<JointResult> results,
            Optional<JointData> rows,
            Tested tested,
            List<String> lines,
            Stream<Diagnostic> found) {
        return Report.of(new JointFindings(predictors, results, rows, tested), lines, Diagnostic.merged(found));
    }

    private List<KeptRows> kept(List<String> ids) {
        return targets.stream()
                .map(target -> new KeptRows(target, LINES.view().words(), ids, targets.size()))
                .toList();
    }

    private static void keep(
            List<KeptRows> kept,
            long firstRow,
            JointData data,
            List<List<Prediction>> byTarget,
            IntFunction<List<String>> ids) {
        IntStream.range(0, kept.size()).forEach(target -> kept.get(target)
                .add(
                        firstRow,
                        data.rows(),
                        byTarget.get(target),
                        ids,
                        row -> TestRow.Truth.of(data.target(row, target))));
    }

    private Report run(TableReader test, Optional<Sink> sink) {
        List<JointScorecard> cards = predictors.stream().map(JointScorecard::of).toList();
        List<JointData> first = new ArrayList<>();
        List<KeptRows> kept = kept(test.schema().ids());
        AtomicLong counted = new AtomicLong();
        test.process(
                block -> {
                    JointData data = block.jointData();
                    List<List<List<Prediction>>> byLevel = predict(block);
                    Optional<Sink.Pending> lines = sink.map(table -> table.prepare(lines(block, byLevel)));
                    return (Runnable) () -> {
                        if (first.isEmpty()) {
                            first.add(data);
                        }
                        counted.addAndGet(data.completeRows().length);
                        IntStream.range(0, cards.size())
                                .forEach(level -> cards.get(level).add(data, byLevel.get(level)));
                        keep(kept, block.firstRow(), data, byLevel.get(0), block::ids);
                        lines.ifPresent(pending -> Output.run(pending::write));
                    };
                },
                Runnable::run);
        long complete = counted.get();
        long others = kept.get(0).count() - complete;
        if (sink.isEmpty() && complete == 0) {
            throw new InputException(test + " has no row with all of the targets " + targets
                    + "; an evaluation needs their true values");
        }
        sink.ifPresent(sets -> Output.run(sets::finish));
        List<Diagnostic> found = new ArrayList<>(test.diagnostics());
        cards.forEach(card -> found.addAll(card.diagnostics()));
        if (first.isEmpty()) {
            found.add(Diagnostic.warning("no-rows", test + " has no rows", ""));
        }
        String tested = "Tested on " + Figures.count(complete, "row")
                + (others == 0 ? "" : "; " + others + (others == 1 ? " more lacks" : " more lack") + " a target");
        return report(
                cards.stream().flatMap(card -> card.result().stream()).toList(),
                first.stream().findFirst(),
                Tested.of(kept, complete),
                complete == 0 ? List.of() : List.of(tested),
                found.stream());
    }

    /** Returns the predictions by level, target and row. Each target's models run once for all levels. */
    private List<List<List<Prediction>>> predict(Block block) {
        long before = block.firstRow() - 1;
        return Internals.predictBoxes(predictors, block.rows(), before, before == 0 ? Integer.MAX_VALUE : 1);
    }

    private Stream<List<Cell>> lines(Block block, List<List<List<Prediction>>> byLevel) {
        int perRow = predictors.size() * targets.size();
        return IntStream.range(0, block.rows().size() * perRow).mapToObj(place -> {
            int row = place / perRow;
            int level = place % perRow / targets.size();
            int target = place % targets.size();
            List<Cell> line = LINES.line(
                    block.firstRow() + row,
                    block.ids(row),
                    Cell.number(predictors.get(level).alpha().doubleValue()),
                    byLevel.get(level).get(target).get(row));
            line.add(1, Cell.text(targets.get(target)));
            return line;
        });
    }
}
