package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Diagnostic;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.DecimalSurvey;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Source;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * One file that is being read, and all that its columns share.
 *
 * @param notes what the user should know so far. Only the thread that reads the source adds to them
 */
public record Reading(Source source, ReadSettings options, Notation notation, List<Diagnostic> notes) {
    /** Finds a training file's notation from its {@code numeric} columns. */
    static Reading ofTraining(Source source, ReadSettings options, Collection<Integer> numeric) {
        Set<String> literal = new HashSet<>(source.literalLabels());
        options.literal.forEach(text -> literal.add(Text.trim(text)));
        Decimal decimal = DecimalSurvey.detect(source, numeric, options, Decimal.UNKNOWN);
        return of(
                source,
                options,
                new Notation(decimal, options.missing, source.delimiter() == ';', literal, source.declaresColumns()));
    }

    /** Finds a test file's notation, which has the missing values and the literal labels of its training file. */
    static Reading ofTest(Source source, ReadSettings options, Collection<Integer> numeric, Habits habits) {
        // A file of a few rows may show no decimal mark. If it looks like the training file, it has that file's.
        Decimal fallback = habits.delimiter() == source.delimiter() ? habits.decimal() : Decimal.UNKNOWN;
        List<String> missing = new ArrayList<>(habits.missing());
        missing.addAll(options.missing);
        Decimal decimal = DecimalSurvey.detect(source, numeric, options, fallback);
        return of(source, options, new Notation(decimal, missing, source.delimiter() == ';', habits.literal(), false));
    }

    private static Reading of(Source source, ReadSettings options, Notation notation) {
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
