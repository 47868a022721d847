package io.multisplit.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.multisplit.spi.Arguments;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.Part;
import io.multisplit.spi.Provider;
import java.util.HashSet;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * What every provider owes, whatever it provides. Extend one of this class's subclasses.
 *
 * @param <T> the kind of part
 */
public abstract class ProviderContract<T extends Part> {
    private final Class<? extends Provider<T>> service;
    private final Provider<T> provider;
    private final String settings;

    ProviderContract(Class<? extends Provider<T>> service, Provider<T> provider, String settings) {
        this.service = service;
        this.provider = provider;
        this.settings = settings;
    }

    /** Makes a new part, as another JVM would. */
    final T create() {
        return provider.create(Arguments.parse(provider, settings));
    }

    /** Makes a new part from the spec that a saved model would hold for it. */
    final T recreate() {
        return create().spec()
                .map(spec -> provider.create(Arguments.parse(provider, spec.replaceFirst("^[^:]*:?", ""))))
                .orElseGet(this::create);
    }

    @Test
    final void declaresItsNameAndParameters() {
        assertTrue(
                provider.name().matches("[a-z][a-z0-9-]*"),
                "a name is lower-case letters, digits and hyphens, not '" + provider.name() + "'");
        assertOneLine(provider.description(), "the description");
        Set<String> names = new HashSet<>();
        for (Parameter<?> parameter : provider.parameters()) {
            String name = parameter.name();
            assertTrue(name.matches("[A-Za-z][\\w-]*"), "'" + name + "' cannot be written as key=value");
            assertTrue(names.add(name), "two parameters are named " + name);
            assertOneLine(parameter.description(), "the description of " + name);
            assertOneLine(parameter.range(), "the range of " + name);
        }
    }

    @Test
    final void isRegisteredAsAService() {
        assertTrue(
                ServiceLoader.load(service, provider.getClass().getClassLoader()).stream()
                        .anyMatch(found -> found.type() == provider.getClass()
                                && found.get().name().equals(provider.name())),
                "list " + provider.getClass().getName() + " in META-INF/services/" + service.getName());
    }

    @Test
    final void hasASpecThatMakesItAgain() {
        Optional<String> spec = create().spec();
        spec.ifPresent(
                text -> assertEquals(provider.name(), text.split(":", 2)[0], "a spec starts with its provider's name"));
        assertEquals(spec, recreate().spec(), "the part that the spec makes has another spec");
    }

    private static void assertOneLine(String text, String what) {
        assertTrue(!text.isBlank() && text.lines().count() == 1, what + " must be one line, not '" + text + "'");
    }
}
