package io.multisplit.io.internal.file;

import io.multisplit.data.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Words the failure to read a file. */
public final class Unreadable {
    private Unreadable() {}

    /** Returns the error to throw. */
    public static InputException of(Object file, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return of(file, "there is no such file", cause);
        }
        return of(
                file,
                cause instanceof AccessDeniedException ? "permission denied" : String.valueOf(cause.getMessage()),
                cause);
    }

    /** Returns the error to throw, with the problem in the caller's words. */
    public static InputException of(Object file, String problem, IOException cause) {
        return new InputException("cannot read " + file + ": " + problem, cause);
    }
}
