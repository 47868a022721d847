package io.multisplit.spi;

import io.multisplit.data.InputException;
import io.multisplit.internal.util.Names;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** The checked values of a provider's parameters. Immutable. */
public final class Arguments {
    /** A comma parts two settings only where a key follows, so that a path or a column name may hold one. */
    private static final Pattern SEPARATOR = Pattern.compile(",(?=\\s*[A-Za-z][\\w-]*\\s*=)");

    private final String name;
    private final Map<String, String> given;

    private Arguments(String name, Map<String, String> given) {
        this.name = name;
        this.given = given;
    }

    /** Checks settings such as {@code trees=200,depth=6}, or the empty text, against a provider's declaration. */
    public static Arguments parse(Provider<?> provider, String settings) {
        Map<String, Parameter<?>> declared = new LinkedHashMap<>();
        provider.parameters().forEach(parameter -> declared.put(parameter.name(), parameter));
        Map<String, String> given = new LinkedHashMap<>();
        try {
            for (String setting : settings.isBlank() ? new String[0] : SEPARATOR.split(settings, -1)) {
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
                parameter.parse(value);
                if (given.put(key, value) != null) {
                    throw new InputException(key + " is given twice");
                }
            }
        } catch (InputException e) {
            throw new InputException(provider.name() + ": " + e.getMessage(), e);
        }
        return new Arguments(provider.name(), given);
    }

    /** Returns the value that was given, else the default. Throws an {@link InputException} if there is neither. */
    public <T> T get(Parameter<T> parameter) {
        return find(parameter)
                .or(() -> parameter.defaultText().map(parameter::parse))
                .orElseThrow(() -> new InputException(name + " needs " + parameter.name() + " ("
                        + parameter.description() + "); write " + name + ":" + parameter.name() + "=VALUE"));
    }

    /** Returns the value that was given, if one was. The default does not count. */
    public <T> Optional<T> find(Parameter<T> parameter) {
        return Optional.ofNullable(given.get(parameter.name())).map(parameter::parse);
    }

    /** Returns the name with the given settings, as {@link Part#spec} wants it. */
    public String spec() {
        StringJoiner spec = new StringJoiner(",", name + ":", "").setEmptyValue(name);
        given.forEach((key, value) -> spec.add(key + "=" + value));
        return spec.toString();
    }
}
