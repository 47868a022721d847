package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Diagnostic;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.source.DecimalSurvey;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Source;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * One file that is being read, and all that its columns share.
 *
 * @param notes what the user should know so far. Only the thread that reads the source adds to them
 */
public record Reading(Source source, ReadSettings options, Notation notation, List<Diagnostic> notes) {
    /** Finds the notation from the {@code numeric} columns. {@code fallback} is the decimal mark if they show none. */
    static Reading of(
            Source source, ReadSettings options, Collection<Integer> numeric, Decimal fallback, List<String> missing) {
        Decimal decimal = DecimalSurvey.detect(source, numeric, options, fallback);
        Notation notation = new Notation(decimal, missing, source.delimiter() == ';');
        return new Reading(
                source, options, notation, new ArrayList<>(source.header().notes()));
    }

    Header header() {
        return source.header();
    }

    void tell(Diagnostic diagnostic) {
        notes.add(diagnostic);
    }

    /** Says that some text is not UTF-8, once for all chunks. */
    public void tellOfLegacyEncoding() {
        if (!notes.contains(Header.legacyNote())) {
            tell(Header.legacyNote());
        }
    }

    void tell(String column, Diagnostic diagnostic) {
        notes.add(diagnostic.inColumns(List.of(column)));
    }
}
