package io.multisplit.io.internal;

import io.multisplit.data.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Words the failure to read a file. */
public final class Unreadable {
    private Unreadable() {}

    /** Returns the error to throw. */
    public static InputException of(Object file, IOException cause) {
        String problem = String.valueOf(cause.getMessage());
        if (cause instanceof NoSuchFileException) {
            problem = "there is no such file";
        } else if (cause instanceof AccessDeniedException) {
            problem = "permission denied";
        }
        return new InputException("cannot read " + file + ": " + problem, cause);
    }
}
