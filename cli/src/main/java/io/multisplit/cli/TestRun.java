package io.multisplit.cli;

import io.multisplit.FittedSplits;
import io.multisplit.Internals;
import io.multisplit.Predictor;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Scorecard;
import io.multisplit.io.internal.report.Report;
import io.multisplit.io.table.Block;
import io.multisplit.io.table.TableReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Streams a test file through some predictors, and keeps what the summary and the report need. */
final class TestRun {
    /** Full conformal can take seconds per row, so it is asked for few at a time and the bar keeps moving. */
    private static final int SLOW_ROWS_PER_THREAD = 4;

    private final List<Line> lines;
    private final List<Predictor> predictors;
    private final List<Scorecard> cards;
    private final Narrator narrator;
    private final int step;
    private final Set<String> warnings = new LinkedHashSet<>();
    private Optional<Block> first = Optional.empty();
    private final AtomicLong read = new AtomicLong();
    private final AtomicLong predicted = new AtomicLong();
    private long labelled;
    private boolean anyWeight;

    TestRun(List<Line> lines, boolean lambdaCheck, int threads, Narrator narrator) {
        this.lines = lines;
        this.narrator = narrator;
        predictors = lines.stream().map(Line::predictor).toList();
        cards = lines.stream()
                .map(line -> lambdaCheck
                        ? Scorecard.withLambdaCheck(line.method(), line.predictor())
                        : Scorecard.of(line.method(), line.predictor()))
                .toList();
        step = fitted().isPresent() ? Integer.MAX_VALUE : SLOW_ROWS_PER_THREAD * threads;
    }

    private Optional<FittedSplits> fitted() {
        return Internals.ensemble(predictors.get(0)).map(Internals::fitted);
    }

    /** Predicts and formats the blocks on all threads, hands their bytes to {@code sink} in order, and sums up. */
    void run(
            TableReader reader,
            boolean showsBar,
            BiFunction<Block, List<List<Prediction>>, byte[]> format,
            Consumer<byte[]> sink) {
        @SuppressWarnings("ArrayRecordComponent") // A local carrier that is never compared.
        record Predicted(Block block, List<List<Prediction>> predictions, byte[] bytes) {}
        try (Bar bar = narrator.bar("Predicting", showsBar)) {
            reader.process(
                    block -> {
                        List<List<Prediction>> predictions = predict(block, reader, bar);
                        return new Predicted(block, predictions, format.apply(block, predictions));
                    },
                    done -> {
                        observe(done.block(), done.predictions());
                        sink.accept(done.bytes());
                    });
        }
        if (rows() > 0 && !anyWeight) {
            throw new InputException(
                    "all weights of the test file are 0, so none of its rows can come from the test population; check the column of weights");
        }
        fitted().ifPresent(fitted -> narrator.splits(
                fitted,
                first.map(Block::rows).orElseGet(Rows::of),
                "test",
                predictors.get(0).alpha()));
        lines.forEach(line -> line.announce(narrator));
        narrator.warn(reader.warnings());
        narrator.warn(warnings);
    }

    private List<List<Prediction>> predict(Block block, TableReader reader, Bar bar) {
        int size = block.rows().size();
        long before = block.firstRow() - 1;
        long estimate =
                (long) ((double) read.addAndGet(size) / reader.progress().orElse(-1));
        // The blocks of a long file keep all threads busy by themselves, but a short one has only its first.
        int maxThreads = before == 0 ? Integer.MAX_VALUE : 1;
        List<List<Prediction>> all = predictors.stream()
                .<List<Prediction>>map(predictor -> new ArrayList<>(size))
                .toList();
        for (int from = 0; from < size; ) {
            Rows part = block.rows().slice(from, from + Math.min(step, size - from));
            List<List<Prediction>> more = Internals.predictAll(predictors, part, before + from, maxThreads);
            IntStream.range(0, all.size()).forEach(p -> all.get(p).addAll(more.get(p)));
            from += part.size();
            bar.count(predicted.addAndGet(part.size()), Math.max(-1, estimate));
        }
        return all;
    }

    private void observe(Block block, List<List<Prediction>> predictions) {
        first = first.or(() -> Optional.of(block));
        anyWeight = anyWeight
                || IntStream.range(0, block.rows().size())
                        .anyMatch(row -> block.rows().weight(row) > 0);
        if (warnings.size() < Narrator.MAX_WARNINGS) {
            predictors.forEach(predictor -> warnings.addAll(predictor.warnings(block.rows())));
        }
        double[] targets = block.targets();
        int[] known = IntStream.range(0, targets.length)
                .filter(row -> !Double.isNaN(targets[row]))
                .toArray();
        if (known.length > 0) {
            labelled += known.length;
            Dataset data = Dataset.of(
                    block.rows().select(known),
                    Arrays.stream(known).mapToDouble(row -> targets[row]).toArray());
            for (int p = 0; p < cards.size(); p++) {
                cards.get(p)
                        .add(
                                data,
                                Arrays.stream(known)
                                        .mapToObj(predictions.get(p)::get)
                                        .toList());
            }
        }
    }

    long rows() {
        return predicted.get();
    }

    long labelled() {
        return labelled;
    }

    /** Returns a result per line, or none if no row had a target. */
    List<Result> results() {
        return labelled == 0 ? List.of() : cards.stream().map(Scorecard::result).toList();
    }

    Optional<Report.Sample> sample(String target) {
        return first.map(block ->
                Report.Sample.of(lines.get(0).method(), predictors.get(0), block.rows(), target, block.targets()));
    }
}
