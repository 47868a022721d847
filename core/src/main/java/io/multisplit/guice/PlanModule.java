package io.multisplit.guice;

import com.google.inject.Binder;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.multibindings.Multibinder;
import io.multisplit.MultiSplit;
import io.multisplit.SplitGroup;
import java.util.Collection;
import java.util.Map;

/** Binds the one plan. All instances of a record without components are equal, so Guice installs it once. */
record PlanModule() implements com.google.inject.Module {
    /** A choice for the whole plan. Each has a name, so that two modules that make it are an error. */
    @FunctionalInterface
    interface Setting {
        void apply(MultiSplit.Builder builder);
    }

    static Multibinder<SplitGroup> groups(Binder binder) {
        return Multibinder.newSetBinder(binder, SplitGroup.class);
    }

    static MapBinder<String, Setting> settings(Binder binder) {
        return MapBinder.newMapBinder(binder, String.class, Setting.class);
    }

    @Override
    public void configure(Binder binder) {
        groups(binder);
        settings(binder);
        Provider<Collection<Provider<SplitGroup>>> groups =
                binder.getProvider(Key.get(new TypeLiteral<Collection<Provider<SplitGroup>>>() {}));
        Provider<Map<String, Setting>> settings =
                binder.getProvider(Key.get(new TypeLiteral<Map<String, Setting>>() {}));
        Provider<MultiSplit> plan = () -> {
            MultiSplit.Builder builder = MultiSplit.builder();
            groups.get().forEach(group -> builder.group(group.get()));
            settings.get().values().forEach(setting -> setting.apply(builder));
            return builder.build();
        };
        binder.bind(MultiSplit.class).toProvider(plan).asEagerSingleton();
    }
}
