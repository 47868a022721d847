package io.multisplit.io.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** An SVG picture in the making. Places are pixels, and looks come from the page's style classes. */
final class Chart {
    // The frame of a chart that takes half of the page's width.
    private static final int LEFT = 56;
    private static final int RIGHT = 470;
    private static final int TOP = 24;
    private static final int BOTTOM = 200;

    private static final int MAX_LABEL = 22;

    private final int width;
    private final int height;
    private final List<Markup> marks = new ArrayList<>();

    Chart(int width, int height) {
        this.width = width;
        this.height = height;
    }

    /** Starts a chart of half the page's width, with its grid. */
    static Chart half(Axis x, String xTitle, Axis y, String yTitle) {
        Chart chart = new Chart(480, BOTTOM + 40);
        chart.horizontal(x, xTitle, TOP, BOTTOM);
        chart.vertical(y, yTitle, LEFT, RIGHT);
        return chart;
    }

    static Axis halfAcross(double min, double max) {
        return new Axis(min, max, LEFT, RIGHT);
    }

    static Axis halfAcross(DoubleStream values) {
        return Axis.around(values, LEFT, RIGHT);
    }

    static Axis halfUp(double max) {
        return new Axis(0, max, BOTTOM, TOP);
    }

    /** Cuts the middle out of a name that would not fit the margin of a chart. */
    static String shortened(String name) {
        return name.length() > MAX_LABEL
                ? name.substring(0, MAX_LABEL - 11) + "…" + name.substring(name.length() - 10)
                : name;
    }

    void line(String style, double x1, double y1, double x2, double y2) {
        marks.add(Markup.tag("line", "", "class", style, "x1", x1, "y1", y1, "x2", x2, "y2", y2));
    }

    /** Draws a rectangle between two corners, at least a pixel wide and high so that a point still shows. */
    void box(String style, double x1, double y1, double x2, double y2) {
        marks.add(Markup.tag(
                "rect",
                "",
                "class",
                style,
                "x",
                Math.min(x1, x2),
                "y",
                Math.min(y1, y2),
                "width",
                Math.max(1, Math.abs(x2 - x1)),
                "height",
                Math.max(1, Math.abs(y2 - y1))));
    }

    void dot(String style, double x, double y, double radius) {
        marks.add(Markup.tag("circle", "", "class", style, "cx", x, "cy", y, "r", radius));
    }

    /** Draws a line through points that come as x, y, x, y. */
    void path(String style, DoubleStream points) {
        marks.add(Markup.tag(
                "polyline",
                "",
                "class",
                style,
                "points",
                points.mapToObj(place -> String.format(Locale.ROOT, "%.1f", place))
                        .collect(Collectors.joining(" "))));
    }

    /** Writes text whose start, middle or end is at x. */
    void label(String text, String anchor, double x, double y) {
        marks.add(Markup.tag("text", text, "text-anchor", anchor, "x", x, "y", y + 4));
    }

    /** Draws upright grid lines from {@code top} to {@code bottom}, and their values and a title below. */
    void horizontal(Axis axis, String title, double top, double bottom) {
        axis.ticks().forEach((value, text) -> {
            line("grid", axis.at(value), top, axis.at(value), bottom);
            label(text, "middle", axis.at(value), bottom + 12);
        });
        label(title, "middle", (axis.from() + axis.to()) / 2, bottom + 30);
    }

    /** Draws level grid lines from {@code left} to {@code right}, their values to the left and a title above. */
    void vertical(Axis axis, String title, double left, double right) {
        axis.ticks().forEach((value, text) -> {
            line("grid", left, axis.at(value), right, axis.at(value));
            label(text, "end", left - 6, axis.at(value));
        });
        label(title, "start", left, axis.to() - 12);
    }

    Markup svg(String description) {
        return Markup.tag(
                "svg",
                Markup.join(marks),
                "viewBox",
                "0 0 " + width + " " + height,
                "role",
                "img",
                "aria-label",
                description);
    }
}
