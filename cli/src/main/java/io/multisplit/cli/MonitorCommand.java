package io.multisplit.cli;

import io.multisplit.Predictor;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.io.model.SavedModel;
import io.multisplit.io.monitor.MonitorJob;
import io.multisplit.io.results.Output;
import io.multisplit.io.results.OutputFormat;
import io.multisplit.io.table.TableReader;
import io.multisplit.monitor.Monitor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "monitor",
        description = "Check a deployed model's coverage. Exits with 3 on an alarm.",
        customSynopsis = "multisplit monitor --model FILE --data FILE [--state FILE] [OPTIONS]",
        footer = "  multisplit monitor --model flats.msm --data sold.csv --state flats.state")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class MonitorCommand implements Action, CommandLine.IExitCodeGenerator {
    private static final int ALARM = 3;

    @Option(names = "--model", paramLabel = "FILE", required = true, description = "A model from multisplit fit.")
    private Path model;

    @Option(
            names = "--data",
            paramLabel = "FILE",
            required = true,
            description = "New rows with their outcomes, in the order in which those came.")
    private Path data;

    @Option(
            names = "--state",
            paramLabel = "FILE",
            description = "Save the monitor here. If the file exists, resume from it.")
    private @Nullable Path state;

    @Option(
            names = "--window",
            paramLabel = "N",
            description = "How many of the latest outcomes the figures come from. Default: 1000.")
    private @Nullable Integer window;

    @Option(names = "--reset-alarm", description = "Silence the alarm of --state, and then count the rows.")
    private boolean resetsAlarm;

    @Option(
            names = "--alpha",
            paramLabel = "A",
            description = "The miss rate of the sets in use. Default: the model's first.")
    private @Nullable String alpha;

    @Option(names = "--rule", paramLabel = "NAME", description = "The rule of the sets in use. Default: the model's.")
    private @Nullable String rule;

    @Option(names = "--output", paramLabel = "FILE", description = "Write the figures here, not to standard output.")
    private @Nullable Path output;

    @Option(
            names = "--format",
            paramLabel = "FORM",
            description = "As for predict. Default: by the output's name; table on a terminal, else csv.")
    private @Nullable OutputFormat format;

    @Mixin
    private FileOptions files;

    @Mixin
    private RunOptions run;

    private boolean rings;

    @Override
    public void run(Terminal terminal) {
        if (resetsAlarm && state == null) {
            throw new InputException("--reset-alarm needs --state, since without it each run starts anew");
        }
        if (state != null && state.toString().equals("-")) {
            throw new InputException("--state needs a file, which is read and then replaced");
        }
        DistinctFiles.require(Arrays.asList(state, output), Arrays.asList(model, data));
        Narrator narrator = run.narrator(terminal);
        SavedModel saved = narrator.reading(() -> SavedModel.read(model, run.catalog()));
        Predictor predictor = saved.fitted()
                .withThreads(1) // The reader works on several blocks at once.
                .predictorNamed(
                        Objects.requireNonNullElse(rule, saved.rule()),
                        alpha == null ? saved.alphas().get(0) : Fraction.parse(alpha));
        Monitor.Builder settings =
                window == null ? Monitor.of(predictor) : Monitor.of(predictor).window(window);
        try (Output figures = OutputOptions.results(output, format, terminal);
                TableReader table = TableReader.open(data, saved.schema(), files.options(run.threads()))) {
            MonitorJob job = narrator.during(
                    "Counting",
                    true,
                    bar -> state == null
                            ? MonitorJob.run(table, settings)
                            : MonitorJob.run(table, settings, state, resetsAlarm));
            rings = job.monitor().status().rings();
            if (resetsAlarm) {
                narrator.say("The alarm was reset.");
            }
            narrator.say("Counted " + Narrator.count(job.counted(), "new outcome") + ", with the rule "
                    + predictor.name() + " at alpha " + predictor.alpha());
            narrator.tell(job.diagnostics());
            figures.write(job.monitor());
            figures.commit();
        }
    }

    @Override
    public int getExitCode() {
        return rings ? ALARM : 0;
    }
}
