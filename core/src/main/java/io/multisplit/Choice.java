package io.multisplit;

import io.multisplit.internal.plan.NamedPart;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Part;
import java.util.function.BiFunction;

/** A part as the user gave it: an object, or a name that waits for a catalog. */
@FunctionalInterface
interface Choice<T extends Part> {
    NamedPart<T> resolve(Catalog catalog);

    static <T extends Part> Choice<T> of(T part) {
        NamedPart<T> named = NamedPart.of(part);
        return catalog -> named;
    }

    static <T extends Part> Choice<T> named(String spec, BiFunction<Catalog, String, T> factory) {
        return catalog -> NamedPart.of(spec, text -> factory.apply(catalog, text));
    }
}
