package io.multisplit.internal.provider;

import io.multisplit.spi.Arguments;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.Part;
import java.util.function.Function;

/**
 * A provider that makes its part in one expression.
 *
 * @param <T> the kind of part
 */
public abstract class Declared<T extends Part> extends BuiltIn<T> {
    private final Function<Arguments, T> factory;

    /** Declares the provider. */
    protected Declared(Function<Arguments, T> factory, String name, String description, Parameter<?>... parameters) {
        super(name, description, parameters);
        this.factory = factory;
    }

    @Override
    public final T create(Arguments arguments) {
        return factory.apply(arguments);
    }
}
