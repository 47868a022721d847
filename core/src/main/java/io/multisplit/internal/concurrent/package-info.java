/** Running work on several threads, with results that do not depend on how many. Not API. */
@NullMarked
package io.multisplit.internal.concurrent;

import org.jspecify.annotations.NullMarked;
