package io.multisplit.cli;

import io.multisplit.Auto;
import io.multisplit.MultiSplit;
import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.io.results.Report;
import io.multisplit.io.table.SeriesTable;
import io.multisplit.series.Backtest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "forecast",
        description = "Walk a time series, and write a set for each row after its history.",
        customSynopsis = "multisplit forecast --data FILE --target COL --train-size N [OPTIONS]",
        footer = {
            "  multisplit forecast --data sales.csv --target sales --time day \\",
            "    --train-size 300 --horizon 1,7 --report sales.html"
        },
        modelTransformer = ForecastCommand.OwnFlags.class)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ForecastCommand extends FittingCommand {
    @Option(
            names = "--data",
            paramLabel = "FILE",
            required = true,
            description = "Rows in time order. The last ones may lack a target.")
    private Path data;

    @Option(
            names = "--train-size",
            paramLabel = "N",
            required = true,
            description = "The first rows that are history: their number, or a share.")
    private String trainSize;

    @Option(
            names = "--time",
            paramLabel = "COL",
            description = "Dates or numbers, which show gaps and give calendar features.")
    private @Nullable String time;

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
            description = "How the sets follow the errors: log, aci or quantile. Default: log.")
    private @Nullable String tracker;

    @Option(names = "--refit", paramLabel = "N", description = "Fit anew every N rows. Default: never.")
    private @Nullable Integer refit;

    @Option(
            names = "--difference",
            description = "Predict the change since the shortest lag, so that trees follow a trend.")
    private boolean difference;

    @Mixin
    private OutputOptions output;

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
                            "The conformity score; repeatable, paired with the learners. Default: absolute.",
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
                            "--task --per-class --order --keep-likeliest --weights --cluster --rule --method --grid --no-checks"
                                    .split(" "))
                    .map(command::findOption)
                    .forEach(command::remove);
            return command;
        }
    }

    @Override
    public void run(Terminal terminal) {
        output.write(terminal, run, Arrays.asList(data, method.plan), (results, narrator) -> {
            MultiSplit.Builder builder = method.builder(run.catalog(), run.threads());
            // Mistakes in the flags are named before a large file is read.
            MultiSplit asked = builder.build();
            TrainSize history = TrainSize.parse(trainSize);
            backtest(asked, history);
            SeriesTable table = narrator.reading(() ->
                    columns.readSeries(data, Optional.ofNullable(time), method.reading(reading()), asked.features()));
            Rows rows = table.series().rows();
            narrator.tell(table.diagnostics());
            narrator.describe(
                    "Data: " + rows.size() + " rows, to forecast " + table.target() + " after the first " + history);
            MultiSplit plan = method.planForSeries(
                    () -> Auto.of(Dataset.of(rows, new double[rows.size()]), history.of(rows)), builder, narrator);
            narrator.describe("Fits: " + plan);
            Report report = narrator.during("Fitting", true, bar -> Report.of(table, backtest(plan, history), bar));
            report.writeTable(results);
            narrator.tell(report);
            return report;
        });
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
