package io.multisplit.internal.engine;

import io.multisplit.spi.Part;
import java.util.Optional;
import java.util.function.Function;

/**
 * A part with what it is called.
 *
 * @param isSpec whether a catalog can make the part again from its name
 */
public record Named<T extends Part>(T part, String name, boolean isSpec) {
    /** Names a part that was given as an object. */
    public static <T extends Part> Named<T> of(T part) {
        Optional<String> spec = part.spec();
        Class<?> type = part.getClass();
        String fallback = type.isSynthetic() || type.isAnonymousClass()
                ? "custom (in " + type.getNestHost().getSimpleName() + ")"
                : type.getSimpleName();
        return new Named<>(part, spec.orElse(fallback), spec.isPresent());
    }

    /** Makes a part from its name and settings. */
    public static <T extends Part> Named<T> of(String spec, Function<String, T> factory) {
        return new Named<>(factory.apply(spec), spec.strip(), true);
    }

    boolean isSameAs(Named<T> other) {
        return part.equals(other.part) || (isSpec && other.isSpec && name.equals(other.name));
    }
}
