package io.multisplit.internal.engine;

import io.multisplit.data.Diagnostic;
import io.multisplit.spi.Aggregator;
import java.util.List;

/** A bundled rule's aggregator, whose warnings have codes of their own. A plug-in gives words alone. */
public interface DiagnosingAggregator extends Aggregator {
    /** Returns the warnings and notes that hold whatever is predicted. */
    List<Diagnostic> diagnostics();

    @Override
    default List<String> warnings() {
        return Diagnostic.texts(diagnostics(), true);
    }
}
