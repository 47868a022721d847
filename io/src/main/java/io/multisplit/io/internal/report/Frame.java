package io.multisplit.io.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** What surrounds the sections of every report. */
public final class Frame {
    private Frame() {}

    public static String around(String title, About about, Markup... sections) {
        Markup body = Markup.join(
                Markup.tag("h1", title),
                list(about.origin()),
                Markup.join(sections),
                Markup.section("How it was fitted", list(about.description())));
        return """
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                """ + Markup.tag("title", title) + "\n<style>\n" + style() + "</style></head>\n"
                + Markup.tag("body", body) + "</html>\n";
    }

    private static Markup list(List<String> lines) {
        return Markup.tag(
                "ul",
                Markup.join(lines.stream().map(line -> Markup.tag("li", line)).toList()),
                "class",
                "aside");
    }

    private static String style() {
        try (InputStream in = Objects.requireNonNull(Frame.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
