package io.multisplit.internal.message;

import java.util.List;

/** A class loader that knows which plug-in jars the user named, so that an error can point at one of them. */
public interface NamedJars {
    /** Returns the named jars that register no provider of a service. */
    List<String> without(Class<?> service);
}
