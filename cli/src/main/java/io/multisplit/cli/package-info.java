/** The command line: it parses, calls and prints. Its flags are API; its classes are not. */
@NullMarked
package io.multisplit.cli;

import org.jspecify.annotations.NullMarked;
