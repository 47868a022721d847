package io.multisplit.io.internal.report;

import io.multisplit.io.model.internal.Envelope;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;

/** What surrounds the sections of every report. */
public final class Frame {
    private Frame() {}

    /** Returns a page that starts with its answer and its warnings, and ends with how it was made. */
    public static String around(String title, About about, Markup answer, Markup... sections) {
        Markup body = Markup.join(
                Markup.tag("h1", title),
                answer,
                about.warnings().markup(),
                Markup.join(sections),
                Markup.section("How it was made", list(about.description()), list(about.origin())));
        // A browser normalises line ends before it hashes a script, so our hash must be of the normalised text too.
        String script = resource("report.js").replace("\r\n", "\n");
        return """
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-%s'">
                %s
                <style>
                %s</style></head>
                <body>%s
                <script>%s</script></body></html>
                """.formatted(hash(script), Markup.tag("title", title), resource("report.css"), body, script);
    }

    /** The page's Content-Security-Policy allows only the script with this hash, so the browser runs no other. */
    private static String hash(String script) {
        return Base64.getEncoder().encodeToString(Envelope.sha256().digest(script.getBytes(StandardCharsets.UTF_8)));
    }

    private static Markup list(List<String> lines) {
        return Markup.tag(
                "ul",
                Markup.join(lines.stream().map(line -> Markup.tag("li", line)).toList()),
                "class",
                "aside");
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Frame.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
