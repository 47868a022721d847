/** Fixtures that the tests of this project's modules share. Not API: anything here may change in any release. */
@NullMarked
package io.multisplit.testkit.internal;

import org.jspecify.annotations.NullMarked;
