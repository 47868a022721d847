package io.multisplit.spi;

import io.multisplit.data.InputException;
import java.util.List;

/**
 * Makes a part from a name and declared parameters. That one declaration drives validation, help, plan files and
 * Guice. A provider has a public constructor without arguments, and loads nothing heavy until {@link #create}.
 *
 * @param <T> the kind of part
 */
public interface Provider<T extends Part> {
    /** Returns the name: lower-case letters, digits and hyphens, starting with a letter. */
    String name();

    /** Returns one line of help. */
    String description();

    /** Returns the parameters that may follow the name. */
    default List<Parameter<?>> parameters() {
        return List.of();
    }

    /**
     * Makes the part from arguments that have been checked against {@link #parameters}.
     *
     * @throws InputException if the arguments do not go together
     */
    T create(Arguments arguments);
}
