package io.multisplit.cli;

import io.multisplit.Predictor;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.io.model.SavedModel;
import io.multisplit.io.results.DistributionColumns;
import io.multisplit.io.results.OutputFormat;
import io.multisplit.io.results.Predictions;
import io.multisplit.io.results.Report;
import io.multisplit.io.table.Schema;
import io.multisplit.io.table.StreamListener;
import io.multisplit.io.table.TableReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "predict",
        description = "Write a prediction set for each test row.",
        customSynopsis = {
            "multisplit predict --train FILE --target COL --test FILE [OPTIONS]",
            "       multisplit predict --model FILE --test FILE [OPTIONS]"
        },
        footer = {
            "  multisplit predict --auto --train flats.csv --target price --test new.csv",
            "  multisplit predict --train fruit.xlsx --target kind --test new.csv --per-class",
            "  multisplit predict --model flats.msm --test new.csv --output sets.xlsx",
            "  tail -f new.jsonl | multisplit predict --model flats.msm --test -"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PredictCommand extends FittingCommand {
    @Option(names = "--train", paramLabel = "FILE", description = Training.FILE)
    private @Nullable Path train;

    @Option(names = "--model", paramLabel = "FILE", description = "A model from multisplit fit, in place of --train.")
    private @Nullable Path model;

    @Option(
            names = "--test",
            paramLabel = "FILE",
            required = true,
            description =
                    "The rows to predict. Columns match by name; the target may be absent. A pipe is answered line by line.")
    private Path test;

    @Mixin
    private DistributionOptions distribution;

    @Mixin
    private OutputOptions output;

    @Override
    public void run(Terminal terminal) {
        DistributionColumns asked = distribution.columns();
        method.requireOne();
        Complaints complaints = new Complaints(terminal);
        output.write(terminal, run, Arrays.asList(train, model, test, method.plan), (sets, narrator) -> {
            if (JointRun.isAsked(this, model)) {
                Report report = new JointRun(this, narrator)
                        .onTestFile(model, train, test, (job, reader) -> job.write(reader, sets));
                narrator.tell(report);
                return report;
            }
            Schema schema;
            Supplier<List<Predictor>> predictors;
            if (model != null) {
                SavedModel saved = method.open(model, run.catalog(), narrator);
                schema = columns.of(saved.schema());
                predictors = () -> method.predictors(saved, run.threads());
            } else if (train != null) {
                Training training = new Training(train, Optional.empty(), this, narrator);
                Training.warnIfSame(train, test, narrator);
                schema = training.table.schema();
                predictors = () -> training.fit(asked);
            } else {
                throw new InputException("there is nothing to predict from; give --train with --target, or --model");
            }
            // The test file's header is checked before a long fit.
            Schema wanted = schema.withNumberColumns(asked.limitColumns());
            boolean isStream = isStream(sets.format());
            try (TableReader reader = isStream
                    ? TableReader.stream(test, wanted, reading(), complaints)
                    : TableReader.open(test, wanted, reading())) {
                Predictions all = Predictions.of(predictors.get()).with(asked);
                Predictions job = output.report == null ? all.withoutPageFigures() : all;
                Report report = narrator.during(
                        "Predicting", !output.isShown(terminal) && !isStream, bar -> job.withProgress(bar)
                                .write(reader, sets));
                narrator.tell(report);
                return report;
            }
        });
        if (complaints.badLines > 0) {
            throw new InputException(complaints.badLines + (complaints.badLines == 1 ? " bad line" : " bad lines")
                    + " got no set; all other rows were answered");
        }
    }

    /**
     * Returns whether to answer rows from a pipe as they arrive. That is pointless if the answers go to a file, or are
     * a workbook or Parquet, since nobody can read them before the end.
     */
    private boolean isStream(OutputFormat format) {
        Path answers = output.output;
        return isPipe(test)
                && (answers == null || isPipe(answers) || answers.toString().equals("/dev/stdout"))
                && format != OutputFormat.XLSX
                && format != OutputFormat.PARQUET;
    }

    private static boolean isPipe(Path path) {
        return path.toString().equals("-")
                || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
    }

    /** Prints a stream's errors and warnings at once. */
    private static final class Complaints implements StreamListener {
        private final Terminal terminal;
        private long badLines;

        Complaints(Terminal terminal) {
            this.terminal = terminal;
        }

        @Override
        public String badLine(String problem) {
            badLines++;
            terminal.error(problem);
            return Flags.worded(problem);
        }

        @Override
        public void warning(Diagnostic first) {
            terminal.message("warning: " + first);
        }
    }
}
