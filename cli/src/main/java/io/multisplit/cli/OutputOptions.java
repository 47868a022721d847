package io.multisplit.cli;

import io.multisplit.data.Diagnostic;
import io.multisplit.io.results.Output;
import io.multisplit.io.results.OutputFormat;
import io.multisplit.io.results.Report;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where and how results are written. */
final class OutputOptions {
    @Option(names = "--output", paramLabel = "FILE", description = "Write the results here, not to standard output.")
    @Nullable
    Path output;

    @Option(
            names = "--format",
            paramLabel = "FORM",
            description =
                    "csv, tsv, jsonl, json, xlsx, parquet or table. Default: by the output's name; table on a terminal, else csv.")
    private @Nullable OutputFormat format;

    @Option(names = "--report", paramLabel = "FILE", description = "Also write a self-contained HTML report.")
    @Nullable
    Path report;

    /** Returns whether the results go to a terminal, where a progress bar would get between their lines. */
    boolean isShown(Terminal terminal) {
        return terminal.showsOut() && isStandard(output);
    }

    private static boolean isStandard(@Nullable Path file) {
        return file == null || List.of("-", "/dev/stdout").contains(file.toString());
    }

    private static Output open(@Nullable Path file, OutputFormat form, Terminal terminal) {
        return file == null || isStandard(file)
                ? Output.to(terminal.out(), form, terminal.showsOut())
                : Output.to(file, form);
    }

    /**
     * Opens the place for results. Unless a format is given, it follows from the file's name, or is a table on a
     * terminal.
     */
    static Output results(@Nullable Path file, @Nullable OutputFormat format, Terminal terminal) {
        boolean forPeople =
                terminal.showsOut() && (file == null || file.toString().equals("-"));
        OutputFormat usual = forPeople ? OutputFormat.TABLE : file == null ? OutputFormat.CSV : OutputFormat.of(file);
        return open(file, Objects.requireNonNullElse(format, usual), terminal);
    }

    /** Runs some work, and commits its results and its report only if both could be made. */
    void write(
            Terminal terminal, RunOptions run, List<@Nullable Path> inputs, BiFunction<Output, Narrator, Report> work) {
        DistinctFiles.require(Arrays.asList(output, report), inputs);
        Narrator narrator = run.narrator(terminal);
        if (format == null && output != null && output.toString().matches("(?i).*\\.(xls|ods)")) {
            narrator.tell(List.of(Diagnostic.warning(
                    "output-is-csv", output + " will hold CSV", "for a workbook, end its name in .xlsx")));
        }
        try (Output results = results(output, format, terminal);
                Output page = open(report, OutputFormat.CSV, terminal)) {
            Report made = work.apply(results, narrator);
            if (report != null) {
                narrator.writeHtml(made, page, run.origin());
                page.commit();
            }
            results.commit();
        }
    }
}
