package io.multisplit.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Diagnostic;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The reader's notes and warnings as values. */
class DiagnosticsTest extends TableFixture {
    private static final String TWO_CODES = "id,a,b,y\n1,1.5,2.5,1\n2,-999,-999,2\n3,2.5,1.5,3\n4,3.5,3.5,4\n";

    @Test
    void warningsOfOneKindMergeAndNameTheirColumns() {
        Table table = read(TWO_CODES);

        assertThat(table.diagnostics())
                .extracting(Diagnostic::code)
                .containsExactly("missing-value-code", "column-left-out");
        Diagnostic codes = table.diagnostics().get(0);
        assertThat(codes.columns()).containsExactly("a", "b");
        assertThat(codes.cases())
                .extracting(Diagnostic.Case::remedy)
                .containsOnly("if it is, give TableOptions.withMissing(List.of(\"-999\"))");
        assertThat(table.warnings()).containsExactly(codes.toString());
        assertThat(table.notes())
                .containsExactly(
                        codes.toString(),
                        "left out 'id': an identifier; to learn from it, give TableOptions.withNumeric(List.of(\"id\"))");
        assertThat(SeriesTable.read(file(TWO_CODES), Y, Optional.empty(), DEFAULTS)
                        .diagnostics())
                .isEqualTo(table.diagnostics());
    }

    @Test
    void anInspectionListsEachCase() {
        assertThat(Inspection.of(file(TWO_CODES), Y, DEFAULTS).warnings()).hasSize(2);
    }

    @Test
    void allThatIsSaidOfATestFileIsAWarning() {
        Path test = file("Title\na,b\n-,1\n2,\n");
        try (TableReader reader = TableReader.open(test, read(TWO_CODES).schema(), DEFAULTS)) {
            reader.process(Block::rows, rows -> {});

            assertThat(reader.diagnostics())
                    .allMatch(Diagnostic::isWarning)
                    .extracting(Diagnostic::code)
                    .containsExactly("title-skipped", "mark-as-missing", "missing-test-values");
            assertThat(reader.warnings()).hasSize(3);
        }
    }

    @Test
    void adviceDescribesAValueThatIsTooLongToPrint() {
        assertThat(notes("1", "2", "a".repeat(301))).contains("give TableOptions.withMissing with that text");
        assertThat(read("x,y\n1,2\n").diagnostics()).isEqualTo(List.of());
    }
}
