package io.multisplit.spi;

/** A learner or a score failed, in fitting or in prediction. The message names the split and the learner. */
public final class FitException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Creates an error with a message fit to show to a user as it is, and its cause. */
    public FitException(String message, Throwable cause) {
        super(message, cause);
    }
}
