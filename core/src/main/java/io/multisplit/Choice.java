package io.multisplit;

import io.multisplit.internal.engine.Named;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Part;
import java.util.function.BiFunction;

/** A part as the user gave it: an object, or a name that waits for a catalog. */
@FunctionalInterface
interface Choice<T extends Part> {
    Named<T> resolve(Catalog catalog);

    static <T extends Part> Choice<T> of(T part) {
        Named<T> named = Named.of(part);
        return catalog -> named;
    }

    static <T extends Part> Choice<T> named(String spec, BiFunction<Catalog, String, T> factory) {
        return catalog -> Named.of(spec, text -> factory.apply(catalog, text));
    }
}
