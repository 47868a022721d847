package io.multisplit.data;

/** Bad input or usage. The message names the cause and, where there is one, the remedy. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Creates an error with a message fit to show to a user as it is. */
    public InputException(String message) {
        super(message);
    }

    /** Creates an error with a message fit to show to a user as it is, and its cause. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
