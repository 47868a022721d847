package io.multisplit.guice;

import com.google.inject.AbstractModule;
import com.google.inject.name.Names;
import io.multisplit.MultiSplit;
import io.multisplit.SplitGroup;
import io.multisplit.data.InputException;
import io.multisplit.data.TargetDomain;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.SplitStrategy;
import java.util.List;

/**
 * Contributes groups of splits to the injector's {@link io.multisplit.MultiSplit}. Several modules may each contribute
 * some, in the order in which they are installed.
 *
 * <p>Under {@code Modules.override(a).with(b)}, the splits of {@code b}, if it has any, replace all those of {@code a},
 * and each setting that {@code b} makes replaces that of {@code a}. Otherwise only one module may make a setting.
 *
 * <p>The methods here only record choices. An unknown name, a value out of range or a setting made twice is reported
 * when the injector is created, in Guice's {@link com.google.inject.CreationException}.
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

    /**
     * Adds a group of {@code count} splits, with {@code ridge} and {@code absolute} unless they are changed.
     *
     * @throws InputException if {@code count} is not from 1 to 100,000
     * @throws IllegalStateException if called outside {@link #configureSplits}
     */
    protected final SplitGroupBinding splits(int count) {
        return add(SplitGroup.of(count));
    }

    /**
     * Adds a group with no fixed count, as {@link SplitGroup#inTurn} does.
     *
     * @throws IllegalStateException if called outside {@link #configureSplits}
     */
    protected final SplitGroupBinding splits() {
        return add(SplitGroup.inTurn());
    }

    /**
     * Sets how the rows are split, in place of random splits.
     *
     * @throws IllegalStateException if called outside {@link #configureSplits}
     */
    protected final void strategy(SplitStrategy strategy) {
        set("strategy", builder -> builder.splits(strategy));
    }

    /**
     * Sets how the rows are split, by {@code name} or {@code name:key=value,key=value}.
     *
     * @throws IllegalStateException if called outside {@link #configureSplits}
     */
    protected final void strategy(String spec) {
        set("strategy", builder -> builder.splits(spec));
    }

    /**
     * Sets what is known of the target, and the scale to fit it on.
     *
     * @throws IllegalStateException if called outside {@link #configureSplits}
     */
    protected final void target(TargetDomain domain) {
        set("target", builder -> builder.target(domain));
    }

    /**
     * Calibrates each class on its own rows.
     *
     * @throws IllegalStateException if called outside {@link #configureSplits}
     */
    protected final void calibratePerClass() {
        set("per class", MultiSplit.Builder::calibratePerClass);
    }

    /**
     * Says that the labels have this order, from low to high, so that no set has a gap.
     *
     * @throws IllegalStateException if called outside {@link #configureSplits}
     */
    protected final void orderLabels(List<String> lowToHigh) {
        set("order", builder -> builder.orderLabels(lowToHigh));
    }

    /**
     * Adds each row's likeliest label to its set.
     *
     * @throws IllegalStateException if called outside {@link #configureSplits}
     */
    protected final void keepLikeliestLabel() {
        set("likeliest label", MultiSplit.Builder::keepLikeliestLabel);
    }

    /**
     * Guarantees the coverage for this very fit with at least this probability, and not only on average over fits.
     *
     * @throws IllegalStateException if called outside {@link #configureSplits}
     */
    protected final void confidence(double probability) {
        set("confidence", builder -> builder.confidence(probability));
    }

    /**
     * Sets the seed.
     *
     * @throws IllegalStateException if called outside {@link #configureSplits}
     */
    protected final void seed(long seed) {
        set("seed", builder -> builder.seed(seed));
    }

    /**
     * Sets the number of threads.
     *
     * @throws IllegalStateException if called outside {@link #configureSplits}
     */
    protected final void threads(int count) {
        set("threads", builder -> builder.threads(count));
    }

    /**
     * Sets where names are looked up.
     *
     * @throws IllegalStateException if called outside {@link #configureSplits}
     */
    protected final void catalog(Catalog catalog) {
        set("catalog", builder -> builder.catalog(catalog));
    }

    private SplitGroupBinding add(SplitGroup group) {
        SplitGroupBinding binding = new SplitGroupBinding(binder(), group);
        DeclaredGroup.bind(binder(), binding);
        return binding;
    }

    private void set(String name, PlanModule.Setting setting) {
        // Skipping this class makes Guice's errors point at the line in the user's module.
        binder().skipSources(MultiSplitModule.class)
                .bind(PlanModule.Setting.class)
                .annotatedWith(Names.named(name))
                .toInstance(setting);
    }
}
