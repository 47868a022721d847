package io.multisplit.cli;

import io.multisplit.data.Diagnostic;
import io.multisplit.io.results.Output;
import io.multisplit.io.results.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Tells the user, on standard error, what was done. It remembers the descriptions and warnings, so that the HTML report
 * can repeat them.
 */
final class Narrator {
    private final Terminal terminal;
    private final boolean quiet;
    private final List<String> description = new ArrayList<>();
    private final List<Diagnostic> warnings = new ArrayList<>();

    Narrator(Terminal terminal, boolean quiet) {
        this.terminal = terminal;
        this.quiet = quiet;
    }

    /** Shows a bar while some work runs, unless it is not {@code wanted}. */
    <T> T during(String task, boolean wanted, Function<Bar, T> work) {
        try (Bar bar = new Bar(
                task, wanted && terminal.showsErr() && !quiet ? Optional.of(terminal.err()) : Optional.empty())) {
            return work.apply(bar);
        }
    }

    <T> T reading(Supplier<T> file) {
        return during("Reading", true, bar -> file.get());
    }

    /** Returns a number of things, such as "1 row" or "2 rows". */
    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    void say(String line) {
        if (!quiet) {
            terminal.message(line);
        }
    }

    void describe(String line) {
        description.add(line);
        say(line);
    }

    /** Describes a run in flags, which can be pasted from a terminal even where they take several lines. */
    void flags(String line) {
        description.add(line);
        say(terminal.showsErr() ? Wrapping.flags(line) : line);
    }

    /** Warnings change what the numbers mean, so even a quiet run prints them. */
    void tell(List<Diagnostic> diagnostics) {
        Diagnostic.texts(diagnostics, false).forEach(note -> say("note: " + note));
        warn(diagnostics);
        warnings.addAll(diagnostics);
    }

    private void warn(List<Diagnostic> diagnostics) {
        Diagnostic.texts(diagnostics, true).forEach(warning -> terminal.message("warning: " + warning));
    }

    void tell(Report report) {
        report.summary().forEach(this::say);
        warn(report.diagnostics());
    }

    /**
     * Prints the summary of a report whose table follows. If both go to the terminal, the summary leaves out what the
     * table will say.
     */
    void tell(Report report, Output table) {
        (terminal.showsErr() ? report.summaryBeside(table) : report.summary()).forEach(this::say);
        warn(report.diagnostics());
    }

    void writeHtml(Report report, Output page, List<String> origin) {
        report.writeHtml(page, origin, description, warnings, Flags::worded);
    }
}
