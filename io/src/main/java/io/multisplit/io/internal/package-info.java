/** Output for multisplit's own modules. This package is not API, and may change in any release. */
@NullMarked
package io.multisplit.io.internal;

import org.jspecify.annotations.NullMarked;
