package io.multisplit.spi;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A typed parameter of a {@link Provider}, with its range, default and one line of help. Immutable.
 *
 * @param <T> the type of its values
 */
public final class Parameter<T> {
    private static final Pattern RANGE = Pattern.compile("([\\[(])([^,]+), *([^,]+)([\\])])");

    private final String name;
    private final String range;
    private final String description;
    private final BiFunction<String, Supplier<Catalog>, T> parser;
    private final boolean takesParts;
    private final @Nullable String defaultText;

    private Parameter(
            String name,
            String range,
            String description,
            BiFunction<String, Supplier<Catalog>, T> parser,
            boolean takesParts,
            @Nullable String defaultText) {
        this.name = name;
        this.range = range;
        this.description = description;
        this.parser = parser;
        this.takesParts = takesParts;
        this.defaultText = defaultText;
    }

    /**
     * Declares a parameter of any type.
     *
     * @param range the valid values, in words that can follow "must be"
     * @param parser throws an {@link IllegalArgumentException} for any other text
     */
    public static <T> Parameter<T> of(String name, String range, String description, Function<String, T> parser) {
        return new Parameter<>(name, range, description, (text, catalog) -> parser.apply(text), false, null);
    }

    /**
     * Declares a parameter whose value is itself a part, such as the learner inside a score. The same catalog makes
     * both. The user writes it in brackets, as in {@code of=[ridge:penalty=1,standardize=false]}; a bare name needs
     * none.
     *
     * @param kind makes the part, as {@code Catalog::learner} does
     */
    public static <T extends Part> Parameter<T> part(
            String name, String description, BiFunction<Catalog, String, T> kind) {
        return nested(name, "a name, or [name:key=value]", description, (specs, catalog) -> {
            if (specs.size() > 1) {
                throw new InputException("it takes one part, not " + specs.size());
            }
            return kind.apply(catalog, specs.get(0));
        });
    }

    /** Declares one or more parts, as {@link #part} does. They follow each other, as in {@code of=[one][other]}. */
    public static <T extends Part> Parameter<List<T>> parts(
            String name, String description, BiFunction<Catalog, String, T> kind) {
        return nested(
                name, "one or more of [name] and [name:key=value]", description, (specs, catalog) -> specs.stream()
                        .map(spec -> kind.apply(catalog, spec))
                        .toList());
    }

    private static <T> Parameter<T> nested(
            String name, String range, String description, BiFunction<List<String>, Catalog, T> maker) {
        return new Parameter<>(
                name,
                range,
                description,
                (text, catalog) -> maker.apply(Brackets.contents(text), catalog.get()),
                true,
                null);
    }

    /** Declares a whole number from {@code min} to {@code max}. */
    public static Parameter<Integer> integer(String name, int min, int max, String description) {
        String range = max == Integer.MAX_VALUE
                ? "a whole number, at least " + min
                : "a whole number from " + min + " to " + max;
        return of(name, range, description, text -> valid(Integer.parseInt(text), n -> n >= min && n <= max));
    }

    /**
     * Declares an exact number in a range written like {@code (0, 1]} or {@code [0, inf)}.
     *
     * @throws IllegalArgumentException if the range is not written like that
     */
    public static Parameter<Fraction> fraction(String name, String range, String description) {
        Matcher parts = RANGE.matcher(range);
        if (!parts.matches()) {
            throw new IllegalArgumentException("the range of " + name + " must look like (0, 1], not " + range);
        }
        Predicate<Fraction> inside = bound(parts.group(2), 1, parts.group(1).equals("["))
                .and(bound(parts.group(3), -1, parts.group(4).equals("]")));
        return of(name, "a number in " + range, description, text -> valid(Fraction.parse(text), inside));
    }

    /**
     * Declares a finite number in a range written like {@code (0, 1]} or {@code [0, inf)}.
     *
     * @throws IllegalArgumentException if the range is not written like that
     */
    public static Parameter<Double> real(String name, String range, String description) {
        Parameter<Fraction> exact = fraction(name, range, description);
        return of(name, exact.range, description, text -> {
            double value = exact.parse(text, Catalog::load).doubleValue();
            // Rounding can land on an open end of the range, or overflow.
            return exact.parse(Double.toString(value), Catalog::load).doubleValue();
        });
    }

    /**
     * Declares a finite number from {@code min} to {@code max}, both included. An infinite end sets no limit. To leave an end
     * out, write the range as {@link #real(String, String, String)} takes it.
     *
     * @throws IllegalArgumentException unless {@code min} is below {@code max}
     */
    public static Parameter<Double> real(String name, double min, double max, String description) {
        if (!(min < max)) {
            throw new IllegalArgumentException(
                    "the range of " + name + " must rise, but goes from " + min + " to " + max);
        }
        String from = Double.isInfinite(min) ? "(-inf" : "[" + Fraction.of(min);
        String to = Double.isInfinite(max) ? "inf)" : Fraction.of(max) + "]";
        return real(name, from + ", " + to, description);
    }

    /** Declares {@code true} or {@code false}. */
    public static Parameter<Boolean> flag(String name, String description) {
        Parameter<String> words = choice(name, List.of("true", "false"), description);
        return of(name, "true or false", description, text -> Boolean.valueOf(words.parse(text, Catalog::load)));
    }

    /** Declares one of some lower-case words. */
    public static Parameter<String> choice(String name, List<String> choices, String description) {
        List<String> words = List.copyOf(choices);
        return of(
                name,
                "one of " + String.join(", ", words),
                description,
                text -> valid(text.toLowerCase(Locale.ROOT), words::contains));
    }

    /** Declares any text that is not empty. */
    public static Parameter<String> text(String name, String description) {
        return of(name, "some text", description, text -> valid(text, value -> !value.isEmpty()));
    }

    private static Predicate<Fraction> bound(String end, int side, boolean closed) {
        if (end.endsWith("inf")) {
            return value -> true;
        }
        Fraction limit = Fraction.parse(end);
        return value -> value.compareTo(limit) * side > 0 || (closed && value.equals(limit));
    }

    private static <V> V valid(V value, Predicate<V> test) {
        if (!test.test(value)) {
            throw new IllegalArgumentException("out of range");
        }
        return value;
    }

    /**
     * Returns this parameter with a default, written as a user would write it.
     *
     * @throws InputException if the text is no valid value
     */
    public Parameter<T> withDefault(String text) {
        // A catalog cannot be loaded while its providers are still declaring their parameters.
        if (!takesParts) {
            parse(text, Catalog::load);
        }
        return new Parameter<>(name, range, description, parser, takesParts, text);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the valid values in words. */
    public String range() {
        return range;
    }

    /** Returns one line of help. */
    public String description() {
        return description;
    }

    /** Returns the default as a user would write it, if there is one. */
    public Optional<String> defaultText() {
        return Optional.ofNullable(defaultText);
    }

    boolean takesParts() {
        return takesParts;
    }

    T parse(String text, Supplier<Catalog> catalog) {
        try {
            return parser.apply(text, catalog);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    takesParts ? name + ": " + e.getMessage() : name + " must be " + range + ", not '" + text + "'", e);
        }
    }
}
