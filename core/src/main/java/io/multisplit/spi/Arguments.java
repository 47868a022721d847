package io.multisplit.spi;

import io.multisplit.data.InputException;
import io.multisplit.internal.message.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The checked values of a provider's parameters. Immutable. */
public final class Arguments {
    /** A comma separates two settings only where a key follows, so that a path or a column name may hold one. */
    private static final Pattern SEPARATOR = Pattern.compile(",(?=\\s*[A-Za-z][\\w-]*\\s*=)");

    private final String name;
    private final Map<String, String> given;

    private final Supplier<Catalog> catalog;
    /** A part may be costly to make, so each is made once. */
    private final Map<Parameter<?>, Object> parts = new ConcurrentHashMap<>();

    private Arguments(String name, Map<String, String> given, Supplier<Catalog> catalog) {
        this.name = name;
        this.given = given;
        this.catalog = catalog;
    }

    /**
     * Checks settings such as {@code trees=200,depth=6}, or the empty text, against a provider's declaration. Parts
     * among them are looked up in {@link Catalog#load()}.
     *
     * @throws InputException if a key is unknown or repeated, or a value is missing or out of range
     */
    public static Arguments parse(Provider<?> provider, String settings) {
        return parse(provider, settings, Catalog::load);
    }

    static Arguments parse(Provider<?> provider, String settings, Supplier<Catalog> catalog) {
        Map<String, Parameter<?>> declared = new LinkedHashMap<>();
        provider.parameters().forEach(parameter -> declared.put(parameter.name(), parameter));
        Map<String, String> given = new LinkedHashMap<>();
        Arguments arguments = new Arguments(provider.name(), given, catalog);
        try {
            for (String setting : separate(settings, declared)) {
                int equals = setting.indexOf('=');
                String key = (equals < 0 ? setting : setting.substring(0, equals)).strip();
                Parameter<?> parameter = declared.get(key);
                if (parameter == null) {
                    throw new InputException(
                            declared.isEmpty()
                                    ? "it takes no parameters, but got '" + key + "'"
                                    : Names.unknown("parameter", key, declared.keySet()));
                }
                if (equals < 0) {
                    throw new InputException(key + " has no value; write " + key + "=VALUE");
                }
                String value = setting.substring(equals + 1).strip();
                arguments.value(parameter, value);
                if (given.put(key, value) != null) {
                    throw new InputException(key + " is given twice");
                }
            }
        } catch (InputException e) {
            throw new InputException(provider.name() + ": " + e.getMessage(), e);
        }
        return arguments;
    }

    /**
     * Splits the settings at commas. A comma inside brackets is skipped only if the parameter takes a part (such as a
     * learner), since a path or a column name may contain an unmatched bracket.
     */
    private static List<String> separate(String settings, Map<String, Parameter<?>> declared) {
        List<String> separate = new ArrayList<>();
        Matcher separator = SEPARATOR.matcher(settings);
        for (int from = 0; !settings.isBlank() && from <= settings.length(); ) {
            int equals = settings.indexOf('=', from);
            Parameter<?> parameter = equals < 0
                    ? null
                    : declared.get(settings.substring(from, equals).strip());
            int searched = parameter != null && parameter.takesParts() ? Brackets.end(settings, equals + 1) : from;
            int to = separator.find(searched) ? separator.start() : settings.length();
            separate.add(settings.substring(from, to));
            from = to + 1;
        }
        return separate;
    }

    @SuppressWarnings("unchecked") // Safe: each value was parsed by the parameter that is its key.
    private <T> T value(Parameter<T> parameter, String text) {
        return parameter.takesParts()
                ? (T) parts.computeIfAbsent(parameter, unmade -> parameter.parse(text, catalog))
                : parameter.parse(text, catalog);
    }

    /**
     * Returns the value that was given, else the default.
     *
     * @throws InputException if there is neither
     */
    public <T> T get(Parameter<T> parameter) {
        return find(parameter)
                .or(() -> parameter.defaultText().map(text -> value(parameter, text)))
                .orElseThrow(() -> new InputException(name + " needs " + parameter.name() + " ("
                        + parameter.description() + "); write " + name + ":" + parameter.name() + "=VALUE"));
    }

    /** Returns the value that was given, if one was. The default does not count. */
    public <T> Optional<T> find(Parameter<T> parameter) {
        return Optional.ofNullable(given.get(parameter.name())).map(text -> value(parameter, text));
    }

    /** Returns the name with the given settings, as {@link Part#spec} wants it. */
    public String spec() {
        StringJoiner spec = new StringJoiner(",", name + ":", "").setEmptyValue(name);
        given.forEach((key, value) -> spec.add(key + "=" + value));
        return spec.toString();
    }
}
