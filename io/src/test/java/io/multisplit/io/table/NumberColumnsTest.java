package io.multisplit.io.table;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Columns of numbers that a test file carries beside those of the model. */
class NumberColumnsTest extends TableFixture {
    private Schema schema(String... columns) {
        return read("k,x,y\n1,2,$3\n", Y.withIds(List.of("k")), DEFAULTS)
                .schema()
                .withNumberColumns(List.of(columns));
    }

    private Block block(String text, Schema schema) {
        List<Block> blocks = new ArrayList<>();
        try (TableReader reader = TableReader.open(file(text), schema, DEFAULTS)) {
            reader.process(block -> block, blocks::add);
        }
        return blocks.get(0);
    }

    @Test
    void readsThemInTheNotationOfTheFile() {
        Block block = block("k;x;Stock\n07;1;1,5\n8;2,5;NA\n;;\n9;3;$1.200\n", schema("stock", "x", "k"));
        assertThat(block.numbers("stock")).containsExactly(1.5, NaN, NaN, 1200);
        assertThat(block.numbers("x")).containsExactly(block.rows().column(0));
        assertThat(block.numbers("k")).containsExactly(7, 8, NaN, 9);
        assertThat(block.ids(0)).containsExactly("07");
        assertThatIllegalArgumentException().isThrownBy(() -> block.numbers("y"));
    }

    @Test
    void refusesAnAbsentColumnAndAnUnreadableCell() {
        assertRefused(() -> block("k,x\n1,1\n", schema("stock")), "number column 'stock'");
        assertRefused(() -> block("k,x,stock\n1,1,1\n2,2,many\n", schema("stock")), "line 3", "(stock)", "'many'");
    }

    @Test
    void neverSavesThem() {
        assertThat(saved(schema("stock"))).isEqualTo(schema());
    }
}
