package io.multisplit.cli;

import io.multisplit.io.internal.OutputFormat;
import io.multisplit.io.internal.file.DistinctFiles;
import io.multisplit.io.internal.report.ReportPage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where and how results are written. */
final class OutputOptions {
    @Option(
            names = "--output",
            paramLabel = "FILE",
            order = 50,
            description = "Write the results here, not to standard output.")
    @Nullable
    Path output;

    @Option(
            names = "--format",
            paramLabel = "FORM",
            order = 51,
            description =
                    "csv, tsv, jsonl, json, xlsx, parquet or table. Default: by the output's name; table on a terminal, else csv.")
    private @Nullable OutputFormat format;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            order = 52,
            description = "Also write a self-contained HTML report.")
    @Nullable
    Path report;

    OutputFormat format(Output target) {
        return Objects.requireNonNullElseGet(format, () -> OutputFormat.usual(output, target.isShown()));
    }

    /** Runs some work, and commits its results and its report only if both could be made. */
    void write(Terminal terminal, List<@Nullable Path> inputs, Function<Output, Supplier<? extends ReportPage>> work) {
        DistinctFiles.require(Arrays.asList(output, report), inputs);
        if (format == null && output != null && output.toString().matches("(?i).*\\.(xls|ods)")) {
            terminal.message("warning: " + output + " will hold CSV; for a workbook, end its name in .xlsx");
        }
        try (Output results =
                        new Output(terminal, output, format == null ? OutputFormat.usual(output, false) : format);
                Output page = new Output(terminal, report)) {
            Supplier<? extends ReportPage> made = work.apply(results);
            if (report != null) {
                page.write(made.get().html());
                page.commit();
            }
            results.commit();
        }
    }
}
