package io.multisplit.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class PublicDataTest extends TableFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            communities-raw.csv | ViolentCrimesPerPop                                 |  1994 | 126
            abalone.csv         | Rings                                               |  4177 |  10
            bike.csv            | count                                               | 10886 |  11
            concrete.csv        | Concrete compressive strength(MPa, megapascals)     |  1030 |   8
            """)
    void readsThemUnedited(String name, String target, int rows, int features) {
        String data = System.getenv("MULTISPLIT_DATA");
        assumeTrue(data != null, "MULTISPLIT_DATA is not set");
        Path file = Path.of(data, name);
        Table table = Table.read(file, Columns.target(target), DEFAULTS);
        assertThat(table.data().size()).isEqualTo(rows);
        assertThat(table.data().rows().featureCount()).isEqualTo(features);
        assertThat(stream(file, table.schema(), DEFAULTS).rows()).isEqualTo(lines(table));
    }
}
