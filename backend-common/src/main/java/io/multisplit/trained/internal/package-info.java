/**
 * What the backends share to run a model that was trained elsewhere. Not API: anything here may change in any release.
 */
@NullMarked
package io.multisplit.trained.internal;

import org.jspecify.annotations.NullMarked;
