/** Turns calibration scores into radii. No other package decides which radius a level gets. Not API. */
@NullMarked
package io.multisplit.internal.calibration;

import org.jspecify.annotations.NullMarked;
