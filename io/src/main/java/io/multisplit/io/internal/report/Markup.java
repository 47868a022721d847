package io.multisplit.io.internal.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A piece of HTML. Text can only enter through {@link #text} or an attribute, and both escape it. */
public final class Markup {
    public static final Markup NOTHING = new Markup("");

    private final String source;

    private Markup(String source) {
        this.source = source;
    }

    static Markup text(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            if ("<>&\"'".indexOf(c) >= 0) {
                escaped.append("&#").append(c).append(';');
            } else {
                escaped.appendCodePoint(Character.isISOControl(c) ? ' ' : c);
            }
        });
        return new Markup(escaped.toString());
    }

    public static Markup join(List<Markup> parts) {
        return new Markup(parts.stream().map(Markup::toString).collect(Collectors.joining("\n")));
    }

    public static Markup join(Markup... parts) {
        return join(List.of(parts));
    }

    /** Returns an element. The attributes come as name, value, name, value. */
    static Markup tag(String name, Markup content, Object... attributes) {
        StringBuilder open = new StringBuilder("<").append(name);
        for (int i = 0; i < attributes.length; i += 2) {
            Object value = attributes[i + 1];
            String text = value instanceof Double place ? String.format(Locale.ROOT, "%.1f", place) : value.toString();
            open.append(" " + attributes[i] + "=\"" + text(text) + '"');
        }
        return new Markup(open + ">" + content + "</" + name + ">");
    }

    static Markup tag(String name, String text, Object... attributes) {
        return tag(name, text(text), attributes);
    }

    static Markup table(List<String> header, List<List<String>> rows) {
        Markup body = join(rows.stream().map(cells -> row("td", cells)).toList());
        return tag("div", tag("table", join(row("th", header), body)), "class", "scroll");
    }

    /** Returns a paragraph in one of the page's styles. */
    static Markup paragraph(String style, String text) {
        return tag("p", text, "class", style);
    }

    private static Markup row(String cell, List<String> cells) {
        return tag("tr", join(cells.stream().map(text -> tag(cell, text)).toList()));
    }

    static Markup section(String title, Markup... parts) {
        return tag("section", join(tag("h2", title), join(parts)));
    }

    /** Returns parts that stay hidden until the reader opens them, which needs no script. */
    public static Markup folded(String summary, Markup... parts) {
        Markup content = join(parts);
        return content.source.isBlank() ? NOTHING : tag("details", join(tag("summary", summary), content));
    }

    static Markup figure(Markup chart, String caption) {
        return tag("figure", join(chart, tag("figcaption", caption)));
    }

    static Markup sideBySide(Markup left, Markup right) {
        return tag("div", join(left, right), "class", "pair");
    }

    @Override
    public String toString() {
        return source;
    }
}
