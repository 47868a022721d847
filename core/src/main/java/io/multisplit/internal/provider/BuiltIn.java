package io.multisplit.internal.provider;

import io.multisplit.spi.Arguments;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.Part;
import io.multisplit.spi.Provider;
import java.util.List;

/**
 * A provider whose declaration is plain data.
 *
 * @param <T> the kind of part
 */
public abstract class BuiltIn<T extends Part> implements Provider<T> {
    private final String name;
    private final String description;
    private final List<Parameter<?>> parameters;

    /** Declares the provider. */
    protected BuiltIn(String name, String description, Parameter<?>... parameters) {
        this.name = name;
        this.description = description;
        this.parameters = List.of(parameters);
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String description() {
        return description;
    }

    @Override
    public final List<Parameter<?>> parameters() {
        return parameters;
    }

    /** Makes the part from settings such as {@code gamma=0.1}. */
    public final T create(String settings) {
        return create(Arguments.parse(this, settings));
    }

    /** A provider that can make a learner of probabilities. */
    public interface WithProbabilities extends LearnerProvider {
        @Override
        default boolean hasProbabilities() {
            return true;
        }
    }

    /** A provider that can make a learner of quantiles. */
    public interface WithQuantiles extends LearnerProvider {
        @Override
        default boolean hasQuantiles() {
            return true;
        }
    }
}
