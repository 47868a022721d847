package io.multisplit.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Standard output and error, and whether a person is watching each. */
record Terminal(OutputStream out, PrintStream err, boolean showsOut, boolean showsErr) {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069&&[^\\n]]");

    /** Java cannot ask about one stream by itself, so the launcher says which are terminals. */
    @SuppressWarnings("SystemConsoleNull")
    static Terminal detect(OutputStream out, PrintStream err) {
        String streams = System.getProperty("multisplit.terminal");
        if (streams == null) {
            streams = System.console() == null ? "" : "out,err";
        }
        return new Terminal(out, err, streams.contains("out"), streams.contains("err"));
    }

    /**
     * Prints on standard error. Messages quote the user's files, so control characters are replaced by question marks.
     */
    void message(String text) {
        // Lines are wrapped only on a terminal, so that a program that reads the messages finds each on one line.
        err.println(showsErr ? Wrapping.lines(safe(text), 2) : safe(text));
    }

    static String safe(String text) {
        return CONTROL.matcher(Flags.worded(text).replace("\r\n", "\n")).replaceAll("?");
    }

    /** Prints on standard output. */
    void print(String text) {
        try {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void error(@Nullable String text) {
        message("error: " + text);
    }

    void fault(Throwable cause) {
        error("this is a fault of multisplit or of a plug-in; please report it with what follows");
        StringWriter trace = new StringWriter();
        cause.printStackTrace(new PrintWriter(trace));
        message(trace.toString().replace("\t", "    ").stripTrailing());
    }
}
