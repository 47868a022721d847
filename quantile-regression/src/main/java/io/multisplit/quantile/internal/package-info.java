/** The quantile learners, which are reached by name. Not API: the providers are public only for ServiceLoader. */
@NullMarked
package io.multisplit.quantile.internal;

import org.jspecify.annotations.NullMarked;
