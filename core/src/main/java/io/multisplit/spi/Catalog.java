package io.multisplit.spi;

import io.multisplit.data.InputException;
import io.multisplit.internal.message.NamedJars;
import io.multisplit.internal.message.Names;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;

/**
 * The providers that a class loader offers, by name. The built-in ones are found exactly as those of a plug-in are.
 *
 * <p>Immutable and thread-safe.
 */
public final class Catalog {
    private final Map<String, LearnerProvider> learners;
    private final Map<String, ScoreProvider> scores;
    private final Map<String, SplitProvider> splits;
    private final Map<String, RuleProvider> rules;

    private final NamedJars jars;

    private Catalog(ClassLoader loader) {
        jars = loader instanceof NamedJars named ? named : service -> List.of();
        learners = find(LearnerProvider.class, loader);
        scores = find(ScoreProvider.class, loader);
        splits = find(SplitProvider.class, loader);
        rules = find(RuleProvider.class, loader);
    }

    /**
     * Finds the providers of the thread's context class loader, or of this library's if that cannot see it.
     *
     * @throws InputException if a provider cannot be loaded, or two have one name
     */
    public static Catalog load() {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        return load(context != null && sees(context) ? context : Catalog.class.getClassLoader());
    }

    /**
     * Finds a class loader's providers.
     *
     * @throws InputException if a provider cannot be loaded, or two have one name
     */
    public static Catalog load(ClassLoader loader) {
        return new Catalog(loader);
    }

    private static boolean sees(ClassLoader loader) {
        try {
            return Class.forName(Catalog.class.getName(), false, loader) == Catalog.class;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    private static <P extends Provider<?>> Map<String, P> find(Class<P> service, ClassLoader loader) {
        Map<String, P> found = new TreeMap<>();
        try {
            for (P provider : ServiceLoader.load(service, loader)) {
                P rival = found.put(provider.name(), provider);
                if (rival != null) {
                    throw new InputException("two providers are named '" + provider.name() + "': " + origin(rival)
                            + " and " + origin(provider) + "; remove or rename one");
                }
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException(
                    "a plug-in cannot be loaded: " + e.getMessage()
                            + (e.getCause() == null ? "" : " (" + e.getCause() + ")"),
                    e);
        }
        return found;
    }

    private static String origin(Provider<?> provider) {
        CodeSource source = provider.getClass().getProtectionDomain().getCodeSource();
        return provider.getClass().getName() + (source == null ? "" : " in " + source.getLocation());
    }

    /** Returns the learners' providers in order of name. */
    public List<LearnerProvider> learners() {
        return List.copyOf(learners.values());
    }

    /** Returns the scores' providers in order of name. */
    public List<ScoreProvider> scores() {
        return List.copyOf(scores.values());
    }

    /** Returns the split strategies' providers in order of name. */
    public List<SplitProvider> splits() {
        return List.copyOf(splits.values());
    }

    /** Returns the rules' providers in order of name. */
    public List<RuleProvider> rules() {
        return List.copyOf(rules.values());
    }

    /**
     * Makes a learner from {@code name} or {@code name:key=value,key=value}.
     *
     * @throws InputException if the name or a setting is unknown, or a value is out of range
     */
    public Learner learner(String spec) {
        return create("learner", LearnerProvider.class, learners, spec);
    }

    /**
     * Makes a score from {@code name} or {@code name:key=value,key=value}.
     *
     * @throws InputException if the name or a setting is unknown, or a value is out of range
     */
    public Score score(String spec) {
        return create("score", ScoreProvider.class, scores, spec);
    }

    /**
     * Makes a split strategy from {@code name} or {@code name:key=value,key=value}.
     *
     * @throws InputException if the name or a setting is unknown, or a value is out of range
     */
    public SplitStrategy split(String spec) {
        return create("split", SplitProvider.class, splits, spec);
    }

    /**
     * Makes a rule from {@code name} or {@code name:key=value,key=value}.
     *
     * @throws InputException if the name or a setting is unknown, or a value is out of range
     */
    public Rule rule(String spec) {
        return create("rule", RuleProvider.class, rules, spec);
    }

    private <T extends Part> T create(
            String kind, Class<?> service, Map<String, ? extends Provider<T>> providers, String spec) {
        int colon = spec.indexOf(':');
        String name = (colon < 0 ? spec : spec.substring(0, colon)).strip();
        Provider<T> provider = providers.get(name);
        if (provider == null) {
            throw new InputException(Names.unknown(kind, name, providers.keySet()) + unregistered(kind, service));
        }
        try {
            return provider.create(Arguments.parse(provider, colon < 0 ? "" : spec.substring(colon + 1), () -> this));
        } catch (LinkageError e) {
            throw new InputException(
                    "the " + kind + " '" + name + "' cannot be loaded from " + origin(provider) + ": " + e, e);
        }
    }

    /** Returns advice for a plug-in whose author wrote the provider, but forgot the file that lists it. */
    private String unregistered(String kind, Class<?> service) {
        List<String> silent = jars.without(service);
        return silent.isEmpty()
                ? ""
                : ". No " + kind + " is registered in " + Names.list(silent)
                        + "; if it should come from there, list its provider's class in that jar's file META-INF/services/"
                        + service.getName();
    }
}
