package io.multisplit.data;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Bad input or usage. The message names the cause and, where there is one, the remedy. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private @Nullable Diagnostic diagnostic;

    /** Creates an error with a message fit to show to a user as it is. */
    public InputException(String message) {
        super(message);
    }

    /** Creates an error with a message fit to show to a user as it is, and its cause. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /**
     * Creates an error from a diagnostic, which keeps cause and remedy apart. A caller can then word the remedy in its
     * own way.
     */
    public static InputException of(Diagnostic fault) {
        InputException error = new InputException(fault.toString());
        error.diagnostic = fault;
        return error;
    }

    /** Returns the diagnostic that this error was made from, if any. It has the code, columns, cause and remedy. */
    public Optional<Diagnostic> diagnostic() {
        return Optional.ofNullable(diagnostic);
    }
}
