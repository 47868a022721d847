/** Reading and replacing files, whatever they hold. Not API. */
@NullMarked
package io.multisplit.io.internal.file;

import org.jspecify.annotations.NullMarked;
