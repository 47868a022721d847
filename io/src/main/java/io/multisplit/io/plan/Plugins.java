package io.multisplit.io.plan;

import io.multisplit.data.InputException;
import io.multisplit.internal.message.NamedJars;
import io.multisplit.io.internal.file.Unreadable;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Provider;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Loads providers from jars, and names the jar when one is broken. */
public final class Plugins {
    private static final String SERVICES = "META-INF/services/" + Provider.class.getPackageName() + ".";

    private Plugins() {}

    /**
     * Returns the built-in providers, with those of the given jars or folders of jars, and of the folder that the
     * system property {@code multisplit.plugins} names. This also sets the calling thread's context class loader to the
     * one that loaded them.
     *
     * @throws InputException if a jar is unreadable or broken, or none of the given ones has a provider
     */
    public static Catalog load(List<Path> given) {
        List<Path> named = given.stream().flatMap(Plugins::jars).toList();
        Stream<Path> installed =
                Optional.ofNullable(System.getProperty("multisplit.plugins"))
                        .map(Path::of)
                        .filter(Files::isDirectory)
                        .stream()
                        .flatMap(Plugins::jars);
        List<Path> all = Stream.concat(installed, named.stream()).toList();
        // All jars share one loader, so that a plug-in may bring its libraries. It lives as long as the process.
        ClassLoader loader = all.isEmpty() ? Plugins.class.getClassLoader() : new Loader(all, named);
        List<Path> providing =
                all.stream().filter(jar -> !check(jar, loader).isEmpty()).toList();
        if (!given.isEmpty() && Collections.disjoint(providing, named)) {
            throw new InputException("there is no plug-in in "
                    + given.stream().map(Path::toString).collect(Collectors.joining(" or "))
                    + "; a jar must list its providers in a file such as " + SERVICES + "LearnerProvider");
        }
        Thread.currentThread().setContextClassLoader(loader);
        return Catalog.load(loader);
    }

    private static Stream<Path> jars(Path path) {
        if (!Files.isDirectory(path)) {
            return Stream.of(path);
        }
        try (Stream<Path> files = Files.list(path)) {
            return files
                    .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .sorted()
                    .toList()
                    .stream();
        } catch (IOException e) {
            throw Unreadable.of(path, e);
        }
    }

    private static URL url(Path jar) {
        try {
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw Unreadable.of(jar, e);
        }
    }

    /** Makes each provider that a jar lists, and returns them. */
    private static List<Provider<?>> check(Path jar, ClassLoader loader) {
        try (JarFile file = new JarFile(jar.toFile())) {
            List<Provider<?>> providers = new ArrayList<>();
            for (JarEntry entry : file.stream()
                    .filter(candidate -> candidate.getName().startsWith(SERVICES))
                    .toList()) {
                Class<?> service =
                        Class.forName(entry.getName().substring(entry.getName().lastIndexOf('/') + 1), false, loader);
                String listed = new String(file.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
                for (String name : listed.lines()
                        .map(line -> line.replaceFirst("#.*", "").strip())
                        .filter(line -> !line.isEmpty())
                        .toList()) {
                    Provider<?> provider = (Provider<?>) Class.forName(name, true, loader)
                            .asSubclass(service)
                            .getConstructor()
                            .newInstance();
                    Objects.requireNonNull(provider.name(), "a provider has no name");
                    Objects.requireNonNull(provider.parameters(), "a provider has no list of parameters");
                    providers.add(provider);
                }
            }
            return providers;
        } catch (NoSuchFileException e) {
            throw Unreadable.of(jar, e);
        } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
            throw new InputException(
                    "the plug-in " + jar + " is broken: " + (e.getCause() == null ? e : e.getCause())
                            + "; rebuild it for Java 17 against multisplit-core, and put the libraries it needs beside it",
                    e);
        }
    }

    /** Loads from all jars, and remembers which of them the user named. */
    private static final class Loader extends URLClassLoader implements NamedJars {
        static {
            registerAsParallelCapable();
        }

        private final List<Path> named;

        Loader(List<Path> all, List<Path> named) {
            super(all.stream().map(Plugins::url).toArray(URL[]::new), Plugins.class.getClassLoader());
            this.named = named;
        }

        @Override
        public List<String> without(Class<?> service) {
            return named.stream()
                    .filter(jar -> check(jar, this).stream().noneMatch(service::isInstance))
                    .map(Path::toString)
                    .toList();
        }
    }
}
