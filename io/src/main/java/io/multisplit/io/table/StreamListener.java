package io.multisplit.io.table;

import io.multisplit.data.Diagnostic;

/**
 * Is told of problems in a {@linkplain TableReader#stream stream} as they occur, since a stream may run too long to
 * wait for a report at its end.
 */
public interface StreamListener {
    /**
     * Is called for a line that gets no prediction. Returns the message to write in place of the prediction:
     * {@code problem} itself, or a rewording of it.
     */
    String badLine(String problem);

    /**
     * Is called with the first warning of each kind, but only if lines arrive one by one from a pipe.
     * {@link TableReader#diagnostics} has all warnings.
     */
    void warning(Diagnostic first);
}
