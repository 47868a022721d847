package io.multisplit.guice;

import com.google.inject.Binder;
import com.google.inject.Key;
import com.google.inject.Provider;
import io.multisplit.SplitGroup;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Score;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Describes one group of splits while a {@link MultiSplitModule} is configured.
 *
 * <p>The methods only record choices, and throw nothing for a bad one. An unknown name, a size out of range or a class
 * that Guice cannot make is reported when the injector is created, in its {@link com.google.inject.CreationException}.
 */
public final class SplitGroupBinding {
    private final Binder binder;
    private final SplitGroup start;
    private final List<UnaryOperator<SplitGroup>> steps = new ArrayList<>();

    SplitGroupBinding(Binder binder, SplitGroup start) {
        this.binder = binder;
        this.start = start;
    }

    /** Sets the calibration size: a share of the rows if below 1, else a number of rows. */
    public SplitGroupBinding calibration(double size) {
        return then(group -> group.calibration(size));
    }

    /** Sets the learner. */
    public SplitGroupBinding learner(Learner learner) {
        return then(group -> group.learner(learner));
    }

    /** Sets the learner by {@code name} or {@code name:key=value,key=value}. */
    public SplitGroupBinding learner(String spec) {
        return then(group -> group.learner(spec));
    }

    /** Sets a learner that the injector makes, with its dependencies. */
    public SplitGroupBinding learner(Class<? extends Learner> type) {
        return learner(Key.get(type));
    }

    /** Sets a learner that is bound to a key. */
    public SplitGroupBinding learner(Key<? extends Learner> key) {
        Provider<? extends Learner> provider = binder.getProvider(key);
        return then(group -> group.learner(provider.get()));
    }

    /** Sets the score. */
    public SplitGroupBinding score(Score score) {
        return then(group -> group.score(score));
    }

    /** Sets the score by {@code name} or {@code name:key=value,key=value}. */
    public SplitGroupBinding score(String spec) {
        return then(group -> group.score(spec));
    }

    /** Sets a score that the injector makes, with its dependencies. */
    public SplitGroupBinding score(Class<? extends Score> type) {
        Provider<? extends Score> provider = binder.getProvider(type);
        return then(group -> group.score(provider.get()));
    }

    private SplitGroupBinding then(UnaryOperator<SplitGroup> step) {
        steps.add(step);
        return this;
    }

    SplitGroup resolve() {
        SplitGroup group = start;
        for (UnaryOperator<SplitGroup> step : steps) {
            group = step.apply(group);
        }
        return group;
    }
}
