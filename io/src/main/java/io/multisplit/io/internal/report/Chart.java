package io.multisplit.io.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Builds an SVG chart. Coordinates are in pixels, and colours and line styles come from the page's CSS classes. */
final class Chart {
    // The frame of a chart that takes half of the page's width.
    static final int LEFT = 56;
    static final int RIGHT = 400;
    private static final int TOP = 24;
    private static final int BOTTOM = 200;

    /** The width that suits a phone, and half of the page. */
    static final int NARROW = 410;

    private static final int WIDE = 900;
    private static final int ROW = 40;

    /** A letter is at most about this wide, in the style's font. */
    private static final double LETTER = 8.5;

    /** So many letters fit a narrow chart. More would widen it, and so shrink all its text on a phone. */
    private static final int MAX_LABEL = 41;

    private final int height;

    /** The edges, which move out to hold every label. */
    private double left;

    private double right;
    private final List<Markup> marks = new ArrayList<>();

    Chart(int width, int height) {
        right = width;
        this.height = height;
    }

    /** Starts a chart of half the page's width, with its grid. */
    static Chart half(Axis x, String xTitle, Axis y, String yTitle) {
        Chart chart = new Chart(NARROW, BOTTOM + 40);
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

    static Axis halfUp(DoubleStream values) {
        return Axis.around(values, BOTTOM, TOP);
    }

    static Axis halfUp(double max) {
        return new Axis(0, max, BOTTOM, TOP);
    }

    /** Draws a chart twice, for a wide screen and for a phone. The page's CSS shows the one that fits. */
    static Markup atBothWidths(IntFunction<Markup> draw) {
        return Markup.join(
                Markup.tag("div", draw.apply(WIDE), "class", "wide"),
                Markup.tag("div", draw.apply(NARROW), "class", "narrow"));
    }

    /** Starts a chart of rows, each with its name on a line above it and the grid of an axis behind it. */
    static Chart ofRows(List<String> names, Axis x, String title) {
        int bottom = ROW * names.size();
        Chart chart = new Chart(NARROW, bottom + 40);
        for (int row = 0; row < names.size(); row++) {
            double middle = middleOfRow(row);
            chart.label(names.get(row), "start", x.from(), middle - 19);
            x.ticks().keySet().forEach(value -> chart.line("grid", x.at(value), middle - 10, x.at(value), middle + 10));
        }
        chart.horizontal(x, title, bottom, bottom);
        return chart;
    }

    static double middleOfRow(int row) {
        return ROW * (row + 1) - 11;
    }

    void line(String style, double x1, double y1, double x2, double y2) {
        marks.add(Markup.tag("line", "", "class", style, "x1", x1, "y1", y1, "x2", x2, "y2", y2));
    }

    /** Draws a rectangle between two corners, at least a pixel wide and high so that a point still shows. */
    void box(String style, double x1, double y1, double x2, double y2) {
        double wide = Math.max(1, Math.abs(x2 - x1));
        double high = Math.max(1, Math.abs(y2 - y1));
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
                wide,
                "height",
                high));
    }

    void dot(String style, double x, double y, double radius) {
        marks.add(Markup.tag("circle", "", "class", style, "cx", x, "cy", y, "r", radius));
    }

    /** Draws a line through points that come as x, y, x, y. */
    void path(String style, DoubleStream points) {
        Stream<String> places = points.mapToObj(place -> String.format(Locale.ROOT, "%.1f", place));
        marks.add(Markup.tag("polyline", "", "class", style, "points", places.collect(Collectors.joining(" "))));
    }

    /** Writes text whose start, middle or end is at x. */
    void label(String whole, String anchor, double x, double y) {
        String text = whole.length() > MAX_LABEL
                ? whole.substring(0, MAX_LABEL - 13) + "…" + whole.substring(whole.length() - 12)
                : whole;
        double length = LETTER
                * text.codePoints().map(letter -> letter < 0x2E80 ? 1 : 2).sum();
        double start = x - length * (anchor.equals("start") ? 0 : anchor.equals("end") ? 1 : 0.5);
        left = Math.min(left, start);
        right = Math.max(right, start + length);
        marks.add(Markup.tag("text", text, "text-anchor", anchor, "x", x, "y", y + 4));
    }

    /**
     * Draws the horizontal axis: vertical grid lines from {@code top} to {@code bottom}, and their values and a title
     * below.
     */
    void horizontal(Axis axis, String title, double top, double bottom) {
        double taken = Double.NEGATIVE_INFINITY;
        for (Map.Entry<Double, String> tick : axis.ticks().entrySet()) {
            double x = axis.at(tick.getKey());
            double half = LETTER * (tick.getValue().length() + 1) / 2;
            line("grid", x, top, x, bottom);
            if (x - half >= taken) {
                label(tick.getValue(), "middle", x, bottom + 12);
                taken = x + half;
            }
        }
        label(title, "middle", (axis.from() + axis.to()) / 2, bottom + 30);
    }

    /**
     * Draws the vertical axis: horizontal grid lines between two x positions, their values to the left and a title
     * above.
     */
    void vertical(Axis axis, String title, double from, double to) {
        axis.ticks().forEach((value, text) -> {
            line("grid", from, axis.at(value), to, axis.at(value));
            label(text, "end", from - 6, axis.at(value));
        });
        label(title, "start", from, axis.to() - 14);
    }

    Markup svg(String description) {
        String box = Math.round(left) + " 0 " + Math.round(right - left) + " " + height;
        return Markup.tag("svg", Markup.join(marks), "viewBox", box, "role", "img", "aria-label", description);
    }
}
