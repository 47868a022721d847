package io.multisplit.guice;

import com.google.inject.Binder;
import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.TypeLiteral;
import com.google.inject.name.Names;
import com.google.inject.spi.ElementSource;
import com.google.inject.util.Modules;
import io.multisplit.SplitGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A group of splits that some module has declared, and that another may have overridden.
 *
 * <p>Groups need distinct keys, so that modules can add to each other. But {@code Modules.override} only drops a binding
 * whose key is bound again, so all groups reach the injector, and their order tells which are overridden. Plain modules
 * bind their groups in the order in which they declare them. {@code Modules.override(a).with(b)} runs {@code a} first,
 * but binds what {@code b} declared first. So a group is overridden if one that was declared later is bound before it.
 *
 * @param serial rises in the order of declaration
 */
record DeclaredGroup(long serial, SplitGroupBinding group) {
    private static final AtomicLong SERIALS = new AtomicLong();
    private static final String OVERRIDE_MODULE = Modules.override(Modules.EMPTY_MODULE)
            .with(Modules.EMPTY_MODULE)
            .getClass()
            .getName();

    static void bind(Binder binder, SplitGroupBinding group) {
        long serial = SERIALS.incrementAndGet();
        binder.bind(DeclaredGroup.class)
                .annotatedWith(Names.named("group " + serial))
                .toInstance(new DeclaredGroup(serial, group));
    }

    /** Returns the groups that are not overridden, in the order in which their modules were installed. */
    static List<SplitGroup> inForce(Injector injector) {
        List<SplitGroup> groups = new ArrayList<>();
        long latest = 0;
        for (Binding<DeclaredGroup> binding : injector.findBindingsByType(TypeLiteral.get(DeclaredGroup.class))) {
            DeclaredGroup declared = binding.getProvider().get();
            // A module that was recorded ahead with Elements.getModule is out of order too, but overrides nothing.
            if (isInsideOverride(binding.getSource())) {
                if (declared.serial < latest) {
                    continue;
                }
                latest = declared.serial;
            }
            groups.add(declared.group.resolve());
        }
        return groups;
    }

    private static boolean isInsideOverride(Object source) {
        return source instanceof ElementSource element
                && (element.getModuleClassNames().contains(OVERRIDE_MODULE)
                        || isInsideOverride(element.getOriginalElementSource()));
    }
}
