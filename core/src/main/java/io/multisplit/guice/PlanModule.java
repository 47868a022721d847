package io.multisplit.guice;

import com.google.inject.Binder;
import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.Provider;
import com.google.inject.TypeLiteral;
import io.multisplit.MultiSplit;

/** Binds the one plan. All instances of a record without components are equal, so Guice installs it once. */
record PlanModule() implements com.google.inject.Module {
    /**
     * A choice for the whole plan, such as the seed. Each is bound under its own name, so that Guice refuses a second
     * module that makes it, and lets an overriding module replace it.
     */
    @FunctionalInterface
    interface Setting {
        void apply(MultiSplit.Builder builder);
    }

    /** Builds the plan from what the modules have bound. */
    static final class PlanProvider implements Provider<MultiSplit> {
        private final Injector injector;

        @Inject
        PlanProvider(Injector injector) {
            this.injector = injector;
        }

        @Override
        public MultiSplit get() {
            MultiSplit.Builder builder = MultiSplit.builder();
            DeclaredGroup.inForce(injector).forEach(builder::group);
            injector.findBindingsByType(TypeLiteral.get(Setting.class))
                    .forEach(setting -> setting.getProvider().get().apply(builder));
            return builder.build();
        }
    }

    @Override
    public void configure(Binder binder) {
        // Modules.override installs this module again. Guice merges bindings to one class, but not those to two
        // lambdas.
        binder.bind(MultiSplit.class).toProvider(PlanProvider.class).asEagerSingleton();
    }
}
