package io.multisplit.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.data.Rows;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SchemaTest extends TableFixture {
    private Table training() {
        return read(
                """
                k;n;N;b;d;t;g;w;c;y
                p;1,5;0;true;31.01.2024 06:00;13:30;1;2;1;1
                q;-9;0;false;01.02.2024;0:00;a;1;2;2
                r;3;0;false;01.02.2024;0:00;a;1;2;2
                """,
                Y.withIds(List.of("k"))
                        .withExclude(List.of("N"))
                        .withGroup("g")
                        .withWeights("w")
                        .withCluster("c"),
                DEFAULTS.withMissing(List.of("-9")));
    }

    private static byte[] bytes(Schema schema) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        schema.write(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private static Schema parse(byte[] bytes) throws IOException {
        return Schema.read(new DataInputStream(new ByteArrayInputStream(bytes)));
    }

    @Test
    void keepsItsFirstLayout() throws IOException {
        // Spelled out from the manual: roles, habits, then five features.
        byte[] saved = HexFormat.of().parseHex("""
                01 0000000179 00000001000000016b 000000010000000167 000000010000000177 000000010000000163
                3b 01 00000001000000022d39 00000001000000014e
                00000005 000000016e00 000000016201 00000001640201 000000017403 000000016704 00000002 0000000131 0000000161
                """.replaceAll("\\s", ""));
        assertThat(parse(saved)).isEqualTo(training().schema());
        assertThat(bytes(training().schema())).isEqualTo(saved);
    }

    @Test
    void refusesCutOrNewerBytesAndSurvivesDamage() throws IOException {
        byte[] saved = bytes(training().schema());
        for (int i = 0; i < saved.length; i++) {
            byte[] cut = Arrays.copyOf(saved, i);
            assertThatThrownBy(() -> parse(cut)).isInstanceOf(IOException.class);
            for (int value : new int[] {0, 2, 0x61, 0x7F}) {
                byte[] damaged = saved.clone();
                damaged[i] = (byte) value;
                try {
                    Schema schema = parse(damaged);
                    assertThat(parse(bytes(schema))).isEqualTo(schema);
                } catch (IOException e) {
                    assertThat(i > 0 || e.getMessage().contains("layout " + value))
                            .isTrue();
                }
            }
        }
    }

    private static Map<String, Object> row() {
        Map<String, Object> row = new HashMap<>(Map.of("n", 1.5f, "B", true, "g", new BigDecimal("1.00"), "w", 2L));
        row.put("d", Instant.parse("2024-01-31T06:00:00Z").atZone(ZoneId.of("Asia/Tokyo")));
        row.put("t", LocalTime.of(13, 30));
        return row;
    }

    @Test
    void encodesTypedValuesAsTheFileDoes() {
        Table table = training();
        Map<String, Object> second = row();
        second.putAll(Map.of("n", -9, "B", 0, "d", LocalDate.of(2024, 2, 1), "t", "0:00", "g", " a", "w", "1"));
        Rows rows = table.schema().encode(List.of(row(), second));
        assertThat(rows.row(0)).containsExactly(table.data().rows().row(0));
        assertThat(rows.row(1)).containsExactly(table.data().rows().row(1));
        assertThat(List.of(rows.group(0), rows.group(1))).containsExactly("1", "a");
        assertThat(rows.weight(0)).isEqualTo(2);
        assertThat(rows.names()).isEqualTo(table.schema().featureNames());
        assertThat(table.schema().encode(List.of()).size()).isZero();
    }

    @Test
    void takesNullForMissingAndRefusesWhatDoesNotSuit() {
        Schema schema = training().schema();
        Map<String, Object> row = row();
        row.put("n", null);
        assertThat(schema.encode(row).get(0, 0)).isNaN();
        row.put("n", Double.POSITIVE_INFINITY);
        assertRefused(() -> schema.encode(row), "column 'n'", "not finite");
        row.put("n", new int[0]);
        assertRefused(() -> schema.encode(row), "column 'n'", "cannot be encoded");
        row.remove("n");
        row.put("N", 1);
        assertRefused(() -> schema.encode(row), "no column 'n'");
    }
}
