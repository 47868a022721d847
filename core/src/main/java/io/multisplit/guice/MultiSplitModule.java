package io.multisplit.guice;

import com.google.inject.AbstractModule;
import io.multisplit.SplitGroup;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.SplitStrategy;

/**
 * Contributes groups of splits to the injector's {@link io.multisplit.MultiSplit}. Several modules may each contribute
 * some, in the order in which they are installed. A faulty plan fails when the injector is created.
 *
 * <pre>{@code
 * class Mixed extends MultiSplitModule {
 *     protected void configureSplits() {
 *         splits(17).learner("tribuo-forest");
 *         splits(34).calibration(0.3).learner(MyQuantileNet.class).score(Scores.cqr(0.15));
 *     }
 * }
 * FittedSplits fitted = Guice.createInjector(new Mixed()).getInstance(MultiSplit.class).fit(data);
 * }</pre>
 */
public abstract class MultiSplitModule extends AbstractModule {
    /** Creates the module. */
    protected MultiSplitModule() {}

    /** Declares this module's splits, and any bindings that its learners need. */
    protected abstract void configureSplits();

    @Override
    protected final void configure() {
        install(new PlanModule());
        configureSplits();
    }

    /** Adds a group of {@code count} splits, with {@code ridge} and {@code absolute} unless they are changed. */
    protected final SplitGroupBinding splits(int count) {
        return add(SplitGroup.of(count));
    }

    /** Adds a group that takes its turn for as long as the strategy has splits. */
    protected final SplitGroupBinding splits() {
        return add(SplitGroup.inTurn());
    }

    /** Sets how the rows are split, in place of random splits. Only one module may. */
    protected final void strategy(SplitStrategy strategy) {
        set("strategy", builder -> builder.splits(strategy));
    }

    /** Sets how the rows are split, by {@code name} or {@code name:key=value,key=value}. Only one module may. */
    protected final void strategy(String spec) {
        set("strategy", builder -> builder.splits(spec));
    }

    /** Sets the seed. Only one module may. */
    protected final void seed(long seed) {
        set("seed", builder -> builder.seed(seed));
    }

    /** Sets the number of threads. Only one module may. */
    protected final void threads(int count) {
        set("threads", builder -> builder.threads(count));
    }

    /** Sets where names are looked up. Only one module may. */
    protected final void catalog(Catalog catalog) {
        set("catalog", builder -> builder.catalog(catalog));
    }

    private SplitGroupBinding add(SplitGroup group) {
        SplitGroupBinding binding = new SplitGroupBinding(binder(), group);
        PlanModule.groups(binder()).addBinding().toProvider(binding::resolve);
        return binding;
    }

    private void set(String name, PlanModule.Setting setting) {
        PlanModule.settings(binder()).addBinding(name).toInstance(setting);
    }
}
