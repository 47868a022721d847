package io.multisplit.internal.plan;

import io.multisplit.spi.Part;
import java.util.Optional;
import java.util.function.Function;

/**
 * A part with what it is called.
 *
 * @param isSpec whether a catalog can make the part again from its name
 */
public record NamedPart<T extends Part>(T part, String name, boolean isSpec) {
    /** Names a part that was given as an object. */
    public static <T extends Part> NamedPart<T> of(T part) {
        Optional<String> spec = part.spec();
        Class<?> type = part.getClass();
        String fallback = type.isSynthetic() || type.isAnonymousClass()
                ? "custom (in " + type.getNestHost().getSimpleName() + ")"
                : type.getSimpleName();
        return new NamedPart<>(part, spec.orElse(fallback), spec.isPresent());
    }

    /** Makes a part from its name and settings. */
    public static <T extends Part> NamedPart<T> of(String spec, Function<String, T> factory) {
        return new NamedPart<>(factory.apply(spec), spec.strip(), true);
    }

    /** Returns whether two parts are equal, or were made from the same text. */
    public boolean isSameAs(NamedPart<T> other) {
        return part.equals(other.part) || (isSpec && other.isSpec && name.equals(other.name));
    }
}
