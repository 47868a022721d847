/** The HTML report: one page, with no script and nothing to fetch. Not API. */
@NullMarked
package io.multisplit.io.internal.report;

import org.jspecify.annotations.NullMarked;
