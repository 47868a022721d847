package io.multisplit.cli;

import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.evaluation.TestRun;
import io.multisplit.io.internal.Requests;
import io.multisplit.io.internal.report.Report;
import io.multisplit.io.table.Block;
import io.multisplit.io.table.TableReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** A test file that has been streamed through some predictors, with what the summary and the report need. */
record TestFile(NamedPredictor shown, TestRun.Outcome outcome, Optional<Block> firstBlock) {
    /** Predicts and formats the blocks on all threads, hands their bytes to {@code sink} in order, and sums up. */
    static TestFile run(
            TableReader reader,
            List<NamedPredictor> predictors,
            boolean lambdaCheck,
            Optional<Requests> measured,
            Narrator narrator,
            Bar bar,
            BiFunction<Block, List<List<Prediction>>, byte[]> format,
            Consumer<byte[]> sink) {
        @SuppressWarnings("ArrayRecordComponent") // A local carrier that is never compared.
        record Predicted(Block block, List<List<Prediction>> predictions, byte[] bytes) {}
        TestRun run = TestRun.of(
                predictors.stream().map(named -> named.card(lambdaCheck)).toList());
        measured.ifPresent(requests -> run.measureDistributions(requests.levels(), requests.values()));
        boolean hasLabels = !predictors.get(0).predictor().classes().isEmpty();
        AtomicLong read = new AtomicLong();
        AtomicLong predicted = new AtomicLong();
        List<Block> first = new ArrayList<>();
        try (bar) {
            reader.process(
                    block -> {
                        long total = (long) (read.addAndGet(block.rows().size())
                                / reader.progress().orElse(-1));
                        List<List<Prediction>> predictions = run.predict(
                                block.rows(),
                                block.firstRow() - 1,
                                more -> bar.count(predicted.addAndGet(more), Math.max(-1, total)));
                        return new Predicted(block, predictions, format.apply(block, predictions));
                    },
                    done -> {
                        if (first.isEmpty()) {
                            first.add(done.block());
                        }
                        if (hasLabels) {
                            run.add(done.block().rows(), done.block().labels(), done.predictions());
                        } else {
                            run.add(done.block().rows(), done.block().targets(), done.predictions());
                        }
                        sink.accept(done.bytes());
                    });
        }
        TestFile file =
                new TestFile(predictors.get(0), run.finish(), first.stream().findFirst());
        narrator.splits(file.shown.predictor(), file.firstBlock.map(Block::rows).orElseGet(Rows::of));
        predictors.forEach(named -> named.announce(narrator));
        file.outcome.notes().forEach(note -> narrator.say("note: " + note));
        narrator.warn(reader.warnings());
        narrator.warn(file.outcome.warnings());
        return file;
    }

    Optional<Report.Sample> sample(String target) {
        return firstBlock.map(block -> Report.Sample.of(shown.method(), shown.predictor(), target, block));
    }
}
