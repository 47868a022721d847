package io.multisplit.internal.provider;

import io.multisplit.spi.Arguments;
import io.multisplit.spi.Part;
import java.util.Optional;

/** A part that keeps the arguments from which its provider made it, and so knows its own spec. */
public interface Configured extends Part {
    /** Returns the checked settings. */
    Arguments arguments();

    @Override
    default Optional<String> spec() {
        return Optional.of(arguments().spec());
    }
}
