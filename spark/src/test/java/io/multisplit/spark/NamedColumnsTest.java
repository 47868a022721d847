package io.multisplit.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Rows;
import io.multisplit.io.table.Columns;
import io.multisplit.io.table.Schema;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import io.multisplit.spark.Settings.Invalid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NamedColumnsTest {
    @Test
    void warnsOfAnUnseenCategoryInAColumnOfCodes(@TempDir Path folder) throws IOException {
        List<String> lines = new ArrayList<>(List.of("dose,shop,y"));
        for (int i = 0; i < 80; i++) {
            lines.add("0." + (1 + i % 2) + ",s" + i % 40 + "," + i);
        }
        Schema schema = Table.read(
                        Files.write(folder.resolve("t.csv"), lines),
                        Columns.target("y").withGroup("dose"),
                        TableOptions.defaults().withManyCategories().withCategorical(List.of("dose")))
                .schema();
        StructType table = new StructType().add("dose", DataTypes.FloatType).add("shop", DataTypes.StringType);
        NamedColumns columns = NamedColumns.of(schema, table, Invalid.KEEP);
        List<Diagnostic> found = new ArrayList<>();

        Rows known = Objects.requireNonNull(columns.read(schema, List.of(0.1f, "s0"), found::add));
        assertThat(known.row(0)).containsExactly(1, 0, 0);
        assertThat(known.group(0)).isEqualTo("0.1");
        assertThat(found).isEmpty();

        columns.read(schema, List.of(0.1f, "new"), found::add);
        assertThat(Diagnostic.texts(found, true))
                .containsExactly("column 'shop' has a category that no training row has: 'new'");
    }
}
