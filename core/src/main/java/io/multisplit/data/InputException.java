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

    /** Creates an error from a diagnostic, so that a caller can give a remedy of its own. */
    public static InputException of(Diagnostic fault) {
        InputException error = new InputException(fault.toString());
        error.diagnostic = fault;
        return error;
    }

    /** Returns the code, the column and the cause apart from the remedy, where this error has them. */
    public Optional<Diagnostic> diagnostic() {
        return Optional.ofNullable(diagnostic);
    }
}
