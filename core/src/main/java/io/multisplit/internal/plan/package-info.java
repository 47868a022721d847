/** What a run is to do, before it meets any rows. Not API. */
@NullMarked
package io.multisplit.internal.plan;

import org.jspecify.annotations.NullMarked;
