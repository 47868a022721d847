package io.multisplit.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.data.Dataset;
import io.multisplit.data.SourceColumn;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Columns of many labels, and tables encoded from some of their rows. */
class CategoriesTest extends TableFixture {
    private static final TableOptions MANY = DEFAULTS.withManyCategories();

    private static String towns(int levels, int rows) {
        return IntStream.range(0, rows)
                .mapToObj(i -> "t" + (1_000_000 + i % levels) + "," + i % 7 + "," + i % 5 + "\n")
                .collect(Collectors.joining("", "town,x,y\n", ""));
    }

    private static byte[] bytes(Schema schema) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        schema.write(new DataOutputStream(out));
        return out.toByteArray();
    }

    @Test
    void manyCategoriesBecomeOneFeatureOfCodes() {
        Table table = read(towns(101, 202), Y, MANY);
        assertThat(table.data().rows().names()).containsExactly("town", "x");
        assertThat(table.data().rows().columns().get(0)).isEqualTo(new SourceColumn("town", SourceColumn.Kind.CODE, 1));
        assertThat(table.data().rows().column(0)).startsWith(0, 1, 2).endsWith(99, 100);

        Schema saved = saved(table.schema());
        assertThat(saved).isEqualTo(table.schema());
        Streamed test = stream(file("town,x\nt1000007,1\nzzz,2\nNA,3\n"), saved, DEFAULTS);
        assertThat(test.rows()).containsExactly("1 [7.0, 1.0] NaN", "2 [-1.0, 2.0] NaN", "3 [NaN, 3.0] NaN");
        assertThat(test.warnings()).anyMatch(line -> line.contains("'zzz'"));
        assertThat(saved.encode(Map.of("town", "t1000100", "x", 1)).row(0)).containsExactly(100, 1);
    }

    @Test
    void codesStartAbove32LabelsThatRepeat() throws IOException {
        assertThat(bytes(read(towns(32, 66), Y, MANY).schema()))
                .isEqualTo(bytes(read(towns(32, 66)).schema()))
                .startsWith(1);
        assertThat(bytes(read(towns(33, 66), Y, MANY).schema())).startsWith(2);
        assertThat(read(towns(34, 66), Y, MANY).schema().featureNames()).containsExactly("x");
        TableOptions forced = MANY.withCategorical(List.of("town"));
        assertThat(read(towns(100_000, 100_000), Y, forced).schema().featureNames())
                .containsExactly("town", "x");
        assertRefused(() -> read(towns(100_001, 100_001), Y, forced), "more than 100000 categories");
    }

    @Test
    void someRowsEncodeAllAsTheirOwnFileWould() {
        Random random = new Random(16);
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < 400; i++) {
            int town = random.nextInt(random.nextBoolean() ? 5 : 300);
            lines.add(i % 9 + "," + (i % 31 == 30 ? "NA" : "t" + town) + "," + random.nextInt(50) + ",g" + i % 3 + ","
                    + (1 + i % 4) + ",k" + i / 2 + "," + random.nextInt(9) + "\n");
        }
        String header = "x,town,zip,g,w,k,y\n";
        Columns columns = Y.withGroup("g").withWeights("w").withCluster("k");
        String all = header + String.join("", lines);
        for (TableOptions base : List.of(DEFAULTS, MANY)) {
            TableOptions options = base.withCategorical(List.of("zip"));
            Table whole = read(all, columns, options);
            for (int size : new int[] {2, 8, 40, 100, 160, 300, 400}) {
                int[] rows = random.ints(0, 400).distinct().limit(size).toArray();
                String some = Arrays.stream(rows).mapToObj(lines::get).collect(Collectors.joining("", header, ""));
                Schema schema = read(some, columns, options).schema();
                Dataset encoded = whole.encodedFrom(rows);
                assertThat(encoded.rows().names()).isEqualTo(schema.featureNames());
                assertThat(lines(1, encoded.rows(), encoded.targets()))
                        .isEqualTo(stream(file(all), schema, options).rows());
                assertThat(List.of(
                                encoded.rows().group(7),
                                encoded.rows().weight(7),
                                encoded.rows().cluster(7)))
                        .isEqualTo(List.of("g1", 4.0, "k3"));
            }
        }
    }

    @Test
    void fewerRowsMayKeepAColumnOrLeaveNone() {
        Table towns = read(towns(142, 426));
        assertThat(towns.schema().featureNames()).containsExactly("x");
        assertThat(towns.encodedFrom(0, 1, 142).rows().names()).containsExactly("town=t1000000", "town=t1000001", "x");

        Dataset none = read("c,y\na,1\nb,2\na,3\n").encodedFrom(0, 1);
        assertThat(none.rows().featureCount()).isZero();
        assertThat(none.targets()).containsExactly(1, 2, 3);

        Table numbers = read("x,y\n1,2\n3,4\n");
        assertThat(numbers.encodedFrom(0)).isSameAs(numbers.data());
        assertThatThrownBy(() -> numbers.encodedFrom(2)).isInstanceOf(IndexOutOfBoundsException.class);
    }
}
