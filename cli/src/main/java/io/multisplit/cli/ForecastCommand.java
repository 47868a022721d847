package io.multisplit.cli;

import io.multisplit.Auto;
import io.multisplit.MultiSplit;
import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.io.model.SeriesJob;
import io.multisplit.io.results.DistributionColumns;
import io.multisplit.io.results.Report;
import io.multisplit.io.table.SeriesTable;
import io.multisplit.io.table.TableOptions;
import io.multisplit.series.Ahead;
import io.multisplit.series.Backtest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "forecast",
        description = "Forecast the next steps of time series, or backtest on their past.",
        customSynopsis = {
            "multisplit forecast --data FILE --target COL --ahead H [OPTIONS]",
            "       multisplit forecast --data FILE --target COL --train-size N [OPTIONS]"
        },
        footer = {
            "  multisplit forecast --data sales.csv --target sales --time day \\",
            "    --ahead 14 --report next.html",
            "  multisplit forecast --data sales.csv --target sales --time day \\",
            "    --train-size 300 --horizon 1,7 --report sales.html"
        },
        modelTransformer = ForecastCommand.OwnFlags.class)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ForecastCommand extends FittingCommand {
    /**
     * With --ahead, --auto always chooses as if there were this many training rows. For more it would choose a stack of
     * learners, which is too slow to be fitted several times for each step ahead.
     */
    private static final int ROWS_OF_A_LEAD = 2000;

    private static final List<String> OF_A_WALK =
            List.of("--train-size", "--horizon", "--lags", "--tracker", "--refit", "--difference", "--cutoff");

    @Option(
            names = "--data",
            paramLabel = "FILE",
            required = true,
            description = "The series. Rows of the future may be there, without a target.")
    private Path data;

    @Option(names = "--ahead", paramLabel = "H", description = "Forecast the H steps after each series' last outcome.")
    private @Nullable Integer ahead;

    @Option(
            names = "--quantiles",
            paramLabel = "P",
            split = ",",
            description = "With --ahead, also give these quantiles of each step.")
    private List<String> quantiles = new ArrayList<>();

    @Option(
            names = "--train-size",
            paramLabel = "N",
            description =
                    "Backtest: train on these first rows (a number or a share), then predict the others in order.")
    private @Nullable String trainSize;

    @Option(
            names = "--time",
            paramLabel = "COL",
            split = "(?<!\\\\),(?! )(?![^()]*\\))",
            splitSynopsisLabel = ",",
            description = "Dates or numbers, or the parts of a date, such as year,month.")
    private List<String> time = new ArrayList<>();

    @Option(
            names = "--cutoff",
            paramLabel = "COL",
            description =
                    "The time of the last data that each ready-made forecast used. Each number of steps ahead is calibrated separately.")
    private @Nullable String cutoff;

    @Option(
            names = "--state",
            paramLabel = "FILE",
            description = "Save the run here. If the file exists, resume from it; --data then has only the new rows.")
    private @Nullable Path state;

    @Option(
            names = "--horizon",
            paramLabel = "H",
            split = ",",
            description = "How many rows ahead to forecast, or several. Default: 1.")
    private List<Integer> horizons = new ArrayList<>();

    @Option(
            names = "--lags",
            paramLabel = "L",
            split = ",",
            description =
                    "Learn from the outcomes so many steps back, or 0 for none. Default: recent and seasonal ones.")
    private List<Integer> lags = new ArrayList<>();

    @Option(
            names = "--tracker",
            paramLabel = "NAME",
            description = "How the sets' width adapts to misses: log, aci or quantile. Default: log.")
    private @Nullable String tracker;

    @Option(names = "--refit", paramLabel = "N", description = "Refit every N rows. Default: never.")
    private @Nullable Integer refit;

    @Option(
            names = "--difference",
            description = "Predict the change since the shortest lag, so that trees follow a trend.")
    private boolean difference;

    @Mixin
    private OutputOptions output;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    /** Writes the state file. It runs only after the results have been written. */
    private Runnable save = () -> {};

    /** Takes away the shared flags that are about calibrating exchangeable rows, and rewords those that differ here. */
    static final class OwnFlags implements CommandLine.IModelTransformer {
        @Override
        public CommandLine.Model.CommandSpec transform(CommandLine.Model.CommandSpec command) {
            Map.of(
                            "--split",
                            "Fit on several splits, and take their median. Default: one fit.",
                            "--learner",
                            "The model to fit; repeatable. Default: ridge. See multisplit list.",
                            "--score",
                            "The conformity score, which measures a prediction's error; repeatable, paired with the learners. Default: absolute.",
                            "--group",
                            "The column that names the series, if the file holds several.")
                    .forEach((name, description) -> {
                        CommandLine.Model.OptionSpec flag = command.findOption(name);
                        command.remove(flag)
                                .addOption(flag.toBuilder()
                                        .description(description)
                                        .build());
                    });
            Stream.of(
                            "--task --per-class --order --keep-likeliest --weights --cluster --cuts --confidence --domain --rule --method --grid --no-checks"
                                    .split(" "))
                    .map(command::findOption)
                    .forEach(command::remove);
            return command;
        }
    }

    @Override
    public void run(Terminal terminal) {
        checkFlags();
        DistinctFiles.require(Arrays.asList(state), Arrays.asList(data, method.plan, output.output, output.report));
        output.write(terminal, run, Arrays.asList(data, method.plan), (results, narrator) -> {
            MultiSplit.Builder builder = method.builder(run.catalog(), run.threads());
            Optional<SeriesJob> job =
                    Optional.ofNullable(state).filter(Files::exists).map(SeriesJob::read);
            Report report = trainSize == null
                    ? nextSteps(Objects.requireNonNull(ahead), builder, job, narrator)
                    : walk(TrainSize.parse(trainSize), builder, job, narrator);
            report.writeTable(results);
            narrator.tell(report);
            return report;
        });
        // The state comes last, so that a run which fails can be repeated with the same rows.
        save.run();
    }

    private void checkFlags() {
        List<String> ofWalk = OF_A_WALK.stream()
                .filter(command.commandLine().getParseResult()::hasMatchedOption)
                .toList();
        if (ahead != null && !ofWalk.isEmpty()) {
            throw new InputException(String.join(" and ", ofWalk)
                    + " cannot go with --ahead, which learns from all rows and forecasts every step up to H");
        } else if (ahead == null && trainSize == null) {
            throw new InputException(
                    "give --ahead H for the next H steps, or --train-size N to backtest on the rows after the first N");
        } else if (ahead == null && !quantiles.isEmpty()) {
            throw new InputException("--quantiles goes with --ahead; a tracker gives only sets");
        } else if (state != null && cutoff != null) {
            throw new InputException(
                    "--state cannot go with --cutoff, which has no model to save; give the whole file each time");
        } else if (state != null && command.commandLine().getParseResult().hasMatchedOption("--fit-weights")) {
            throw new InputException(
                    "--state cannot go with --fit-weights, which a state does not keep; give the whole file each time");
        }
    }

    private SeriesTable read(MultiSplit asked, Optional<SeriesJob> job, Narrator narrator) {
        TableOptions options = method.reading(reading());
        SeriesTable table = narrator.reading(() -> job.map(saved -> saved.withNewRows(data, options))
                .orElseGet(
                        () -> columns.readSeries(data, time, Optional.ofNullable(cutoff), options, asked.features())));
        narrator.tell(table.diagnostics());
        job.ifPresent(
                saved -> narrator.describe("State: resumed from " + state + ", with the columns of its first run"));
        return table;
    }

    private Report nextSteps(int steps, MultiSplit.Builder builder, Optional<SeriesJob> job, Narrator narrator) {
        // Mistakes in the flags are named before a large file is read.
        MultiSplit asked = builder.build();
        Ahead.of(asked, steps).alphas(method.alphas());
        DistributionColumns further = DistributionColumns.of(quantiles, List.of());
        if (job.filter(SeriesJob::hasTrackers).isPresent()) {
            throw new InputException(
                    state
                            + " holds the models and trackers of a backtest, which --ahead would lose; give it a state of its own");
        }
        SeriesTable table = read(asked, job, narrator);
        Rows rows = table.series().rows();
        narrator.describe("Data: " + Narrator.count(rows.size(), "row") + ", to forecast " + table.target() + " "
                + Narrator.count(steps, "step") + " ahead");
        MultiSplit plan = method.planForSeries(() -> auto(rows, ROWS_OF_A_LEAD), "absolute", "", builder, narrator);
        Ahead next = Ahead.of(plan, steps).alphas(method.alphas()).threads(run.threads());
        saveLater(table, Optional.empty());
        Report report = narrator.during("Fitting", true, bar -> Report.of(table, next, further, bar));
        // Only the run finds out whether the history is long enough to train the learner.
        narrator.describe(
                report.diagnostics().stream().anyMatch(found -> found.code().equals("learner-unused"))
                        ? "Fits: exponential smoothing; where the history is long enough, a model is fitted too ("
                                + plan + ")"
                        : "Fits: " + plan + ", for each step ahead");
        return report;
    }

    private Report walk(TrainSize history, MultiSplit.Builder builder, Optional<SeriesJob> job, Narrator narrator) {
        MultiSplit asked = builder.build();
        backtest(asked, history);
        SeriesTable table = read(asked, job, narrator);
        Rows rows = table.series().rows();
        narrator.describe("Data: " + Narrator.count(rows.size(), "row") + ", to forecast " + table.target()
                + " after the first " + history + (cutoff == null ? "" : " cutoffs"));
        MultiSplit plan = method.planForSeries(
                () -> auto(rows, history.of(rows)), "adaptive", " --difference", builder, narrator);
        narrator.describe("Fits: " + plan);
        Backtest backtest = backtest(plan, history);
        job.ifPresent(saved -> saved.resume(backtest, run.catalog()));
        saveLater(table, Optional.of(backtest));
        return narrator.during("Fitting", true, bar -> Report.of(table, backtest, bar));
    }

    private static Auto auto(Rows rows, int trainingRows) {
        return Auto.of(Dataset.of(rows, new double[rows.size()]), trainingRows);
    }

    private void saveLater(SeriesTable table, Optional<Backtest> backtest) {
        save = () -> Optional.ofNullable(state).ifPresent(file -> SeriesJob.write(table, backtest, file));
    }

    private Backtest backtest(MultiSplit plan, TrainSize history) {
        Backtest backtest = Backtest.of(plan, history.value())
                .alphas(method.alphas())
                .horizons(horizons.isEmpty() ? List.of(1) : horizons)
                .threads(run.threads());
        if (!lags.isEmpty()) {
            backtest.lags(lags.equals(List.of(0)) ? List.of() : lags);
        }
        Optional.ofNullable(tracker).ifPresent(backtest::tracker);
        Optional.ofNullable(refit).ifPresent(backtest::refitEvery);
        return difference || method.isAuto() ? backtest.differenced() : backtest;
    }
}
