/** The provider of the split strategy {@code file}. Not API. */
@NullMarked
package io.multisplit.io.plan.internal;

import org.jspecify.annotations.NullMarked;
