package io.multisplit.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Dataset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A block hands over its known targets, whatever their kind. */
class BlockTest extends TableFixture {
    private static final String NUMBERS = "x,g,y\n1,a,2\n2,a,3\n";
    private static final String LABELS = "x,g,y\n1,a,cat\n2,a,dog\n";

    private Block block(String training, String test) {
        Schema schema = read(training, Y.withGroup("g"), DEFAULTS).schema();
        List<Block> blocks = new ArrayList<>();
        try (TableReader reader = TableReader.open(file(test), schema, DEFAULTS)) {
            reader.process(block -> block, blocks::add);
        }
        assertThat(blocks).hasSize(1);
        return blocks.get(0);
    }

    @Test
    void givesTheRowsThatHaveANumber() {
        Block block = block(NUMBERS, "x,g,y\n1,a,NA\n2,b,0\n,,\n4,c,7\n");

        assertThat(block.rowsWithTarget()).containsExactly(1, 3);
        Dataset known = block.labelled();
        assertThat(known.targets()).containsExactly(0, 7);
        assertThat(known.classes()).isEmpty();
        assertThat(known.rows().column(0)).containsExactly(2, 4);
        assertThat(known.rows().group(1)).isEqualTo("c");
    }

    @Test
    void givesTheRowsThatHaveALabel() {
        Block block = block(LABELS, "x,g,y\n1,a,emu\n2,a,\n3,a,dog\n");

        assertThat(block.rowsWithTarget()).containsExactly(0, 2);
        assertThat(block.labelled().classes()).containsExactly("dog", "emu");
        assertThat(block.labelled().targets()).containsExactly(1, 0);
    }

    @Test
    void givesNoRowsWithoutATargetColumn() {
        for (String training : List.of(NUMBERS, LABELS)) {
            Block block = block(training, "x,g\n1,a\n");

            assertThat(block.rowsWithTarget()).isEmpty();
            assertThat(block.labelled().size()).isZero();
        }
    }
}
