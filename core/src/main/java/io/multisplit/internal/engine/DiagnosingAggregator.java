package io.multisplit.internal.engine;

import io.multisplit.data.Diagnostic;
import io.multisplit.spi.Aggregator;
import java.util.List;

/** A bundled rule's aggregator, whose warnings have diagnostic codes. The aggregator of a plug-in gives only text. */
public interface DiagnosingAggregator extends Aggregator {
    /** Returns the warnings and notes that do not depend on which rows are predicted. */
    List<Diagnostic> diagnostics();

    @Override
    default List<String> warnings() {
        return Diagnostic.texts(diagnostics(), true);
    }
}
