package io.multisplit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;

/** A chart of a report, read as a person reads it: a mark's value comes from the numbers on the axes. */
record Picture(List<Mark> marks) {
    private static final Pattern ELEMENT = Pattern.compile("<(line|rect|circle|polyline|text) ([^>]*)>([^<]*)");
    private static final Pattern ATTRIBUTE = Pattern.compile("([\\w-]+)=\"([^\"]*)\"");

    record Mark(String shape, Map<String, String> attributes, String text) {
        double at(String attribute) {
            return Double.parseDouble(attributes.get(attribute));
        }

        boolean has(String attribute, String word) {
            return List.of(attributes.getOrDefault(attribute, "").split(" ", -1))
                    .contains(word);
        }

        double right() {
            return at("x") + at("width");
        }

        double bottom() {
            return at("y") + at("height");
        }

        /** Returns the corners of a line through several points. */
        List<Point> points() {
            double[] places = Run.numbers(attributes.get("points"));
            return IntStream.range(0, places.length / 2)
                    .mapToObj(point -> new Point(places[2 * point], places[2 * point + 1]))
                    .toList();
        }
    }

    record Point(double x, double y) {}

    /** The map from pixels to values. */
    record Scale(double pixel, double value, double perPixel) {
        double read(double place) {
            return value + (place - pixel) * perPixel;
        }

        /** The places of marks and ticks are rounded to a tenth of a pixel, which adds up to less than half of one. */
        Offset<Double> halfAPixel() {
            return within(Math.abs(perPixel) / 2);
        }

        void assertShows(double place, double expected) {
            assertThat(read(place)).isCloseTo(expected, halfAPixel());
        }

        void assertShows(double place, String cell) {
            assertShows(place, Double.parseDouble(cell));
        }
    }

    /** Returns the charts with this description. Some are drawn twice, for a wide and a narrow screen. */
    static List<Picture> all(String html, String description) {
        List<Picture> pictures = Pattern.compile(
                        "(?s)<svg [^>]*aria-label=\"" + Pattern.quote(description) + "\"[^>]*>(.*?)</svg>")
                .matcher(html.replace("&#39;", "'"))
                .results()
                .map(svg -> new Picture(ELEMENT.matcher(svg.group(1))
                        .results()
                        .map(element -> new Mark(
                                element.group(1),
                                ATTRIBUTE
                                        .matcher(element.group(2))
                                        .results()
                                        .collect(Collectors.toMap(pair -> pair.group(1), pair -> pair.group(2))),
                                element.group(3)))
                        .toList()))
                .toList();
        assertThat(pictures).as(description).isNotEmpty();
        return pictures;
    }

    static Picture of(String html, String description) {
        List<Picture> pictures = all(html, description);
        assertThat(pictures).hasSize(1);
        return pictures.get(0);
    }

    /** Returns the marks of a style, in the order in which they are drawn. */
    List<Mark> marks(String style) {
        return marks.stream().filter(mark -> mark.has("class", style)).toList();
    }

    Mark only(String style) {
        assertThat(marks(style)).as(style).hasSize(1);
        return marks(style).get(0);
    }

    /** In a chart of rows, returns the marks of a style between the row's name and the next text below it. */
    List<Mark> row(String name, String style) {
        List<Mark> texts =
                marks.stream().filter(mark -> mark.shape().equals("text")).toList();
        List<Mark> named =
                texts.stream().filter(text -> text.text().equals(name)).toList();
        assertThat(named).as(name + " among " + texts).hasSize(1);
        double top = height(named.get(0));
        double bottom = texts.stream()
                .mapToDouble(Picture::height)
                .filter(y -> y > top)
                .min()
                .orElseThrow();
        return marks(style).stream()
                .filter(mark -> height(mark) > top && height(mark) < bottom)
                .toList();
    }

    private static double height(Mark mark) {
        return mark.at(
                switch (mark.shape()) {
                    case "line" -> "y1";
                    case "circle" -> "cy";
                    default -> "y";
                });
    }

    Scale across() {
        return scale("middle", "x");
    }

    Scale up() {
        return scale("end", "y");
    }

    /** Each number on an axis names the grid line that is nearest to it. */
    private Scale scale(String anchor, String direction) {
        record Tick(double place, double value) {}
        List<Tick> ticks = marks.stream()
                .filter(mark -> mark.has("text-anchor", anchor) && mark.text().matches("-?[\\d.]+"))
                .map(number -> new Tick(
                        marks("grid").stream()
                                .filter(line -> line.at(direction + 1) == line.at(direction + 2))
                                .map(line -> line.at(direction + 1))
                                .min(Comparator.comparingDouble(place -> Math.abs(place - number.at(direction))))
                                .orElseThrow(),
                        Double.parseDouble(number.text())))
                .toList();
        assertThat(ticks).hasSizeGreaterThan(1);
        Tick first = ticks.get(0);
        Tick last = ticks.get(ticks.size() - 1);
        Scale scale = new Scale(
                first.place(), first.value(), (last.value() - first.value()) / (last.place() - first.place()));
        ticks.forEach(tick -> scale.assertShows(tick.place(), tick.value()));
        return scale;
    }
}
