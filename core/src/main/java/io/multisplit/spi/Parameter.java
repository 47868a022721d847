package io.multisplit.spi;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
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
    private final Function<String, T> parser;
    private final @Nullable String defaultText;

    private Parameter(
            String name, String range, String description, Function<String, T> parser, @Nullable String defaultText) {
        this.name = name;
        this.range = range;
        this.description = description;
        this.parser = parser;
        this.defaultText = defaultText;
    }

    /**
     * Declares a parameter of any type.
     *
     * @param range the valid values, in words that can follow "must be"
     * @param parser throws an {@link IllegalArgumentException} for any other text
     */
    public static <T> Parameter<T> of(String name, String range, String description, Function<String, T> parser) {
        return new Parameter<>(name, range, description, parser, null);
    }

    /** Declares a whole number from {@code min} to {@code max}. */
    public static Parameter<Integer> integer(String name, int min, int max, String description) {
        String range = max == Integer.MAX_VALUE
                ? "a whole number, at least " + min
                : "a whole number from " + min + " to " + max;
        return of(name, range, description, text -> valid(Integer.parseInt(text), n -> n >= min && n <= max));
    }

    /** Declares an exact number in a range written like {@code (0, 1]} or {@code [0, inf)}. */
    public static Parameter<Fraction> fraction(String name, String range, String description) {
        Matcher parts = RANGE.matcher(range);
        if (!parts.matches()) {
            throw new IllegalArgumentException("the range of " + name + " must look like (0, 1], not " + range);
        }
        Predicate<Fraction> inside = bound(parts.group(2), 1, parts.group(1).equals("["))
                .and(bound(parts.group(3), -1, parts.group(4).equals("]")));
        return of(name, "a number in " + range, description, text -> valid(Fraction.parse(text), inside));
    }

    /** Declares a finite number in a range written like {@code (0, 1]} or {@code [0, inf)}. */
    public static Parameter<Double> real(String name, String range, String description) {
        Parameter<Fraction> exact = fraction(name, range, description);
        return of(name, exact.range, description, text -> {
            double value = exact.parser.apply(text).doubleValue();
            // Rounding can land on an open end of the range, or overflow.
            return exact.parser.apply(Double.toString(value)).doubleValue();
        });
    }

    /** Declares {@code true} or {@code false}. */
    public static Parameter<Boolean> flag(String name, String description) {
        Parameter<String> words = choice(name, List.of("true", "false"), description);
        return of(name, "true or false", description, words.parser.andThen(Boolean::valueOf));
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

    /** Returns this parameter with a default, written as a user would write it. */
    public Parameter<T> withDefault(String text) {
        parse(text);
        return new Parameter<>(name, range, description, parser, text);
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

    T parse(String text) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new InputException(name + " must be " + range + ", not '" + text + "'", e);
        }
    }
}
