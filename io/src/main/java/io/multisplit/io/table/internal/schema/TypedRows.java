package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.NameIndex;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Encodes Java values by turning them into the text that a file would hold, so that both ways give identical features.
 */
public final class TypedRows {
    private final TableSchema schema;
    private final Notation notation;
    private final OddCells odd = new OddCells();

    private TypedRows(TableSchema schema) {
        this.schema = schema;
        this.notation = new Notation(
                Decimal.POINT, schema.habits().missing(), false, schema.habits().literal(), false);
    }

    /** Encodes rows. If {@code warn} is null, the work of building warnings is skipped. */
    public static Rows encode(
            TableSchema schema,
            List<? extends Map<String, ? extends @Nullable Object>> rows,
            @Nullable Consumer<Diagnostic> warn) {
        TypedRows encoder = new TypedRows(schema);
        // There is no file, so a column's place is the index of its name in this list.
        Roles<String> needed = schema.neededRoles();
        List<String> names = needed.all();
        RoleBuffer roles = new RoleBuffer(
                needed.map((role, name) -> names.indexOf(name)), schema.habits().targetKind(), "", rows.size());
        double[][] values = new double[rows.size()][];
        int i = 0;
        for (Map<String, ? extends @Nullable Object> row : rows) {
            values[i] = encoder.features(row);
            for (RoleBuffer.Column column : roles.columns) {
                String name = names.get(column.place);
                encoder.set(column, i, name, text(encoder.value(row, name), name));
            }
            i++;
        }
        Rows encoded = roles.attachTo(schema.rows(values), schema.roles());
        if (warn != null) {
            List<Diagnostic> found = new ArrayList<>();
            encoder.odd.report(row -> "row " + row, false, found);
            OddCells.asWarnings(found).forEach(warn);
        }
        return encoded;
    }

    private void set(RoleBuffer.Column column, int row, String name, String text) {
        try {
            column.set(row, text, notation);
        } catch (InputException e) {
            if (column.role != Role.CUT) {
                throw e;
            }
            throw InputException.of(notation.fault("column " + Text.quote(name) + ": " + Text.quote(text), text)
                    .inColumns(List.of(name)));
        }
    }

    private double[] features(Map<String, ? extends @Nullable Object> row) {
        odd.rows++;
        double[] encoded = new double[schema.featureNames().size()];
        int at = 0;
        for (Feature feature : schema.features()) {
            Object value = value(row, feature.column());
            if (feature.kind() == Feature.Kind.NUMBER
                    && value instanceof Number number
                    && !Double.isInfinite(number.doubleValue())) {
                double exact = number instanceof Float single && schema.habits().respelled()
                        ? Notation.widen(single)
                        : number.doubleValue();
                encoded[at] = notation.isMissing(exact) ? Double.NaN : exact;
                odd.add(
                        feature,
                        Double.isNaN(encoded[at]) ? CellOutcome.MISSING : CellOutcome.READ,
                        "",
                        odd.rows,
                        exact);
            } else {
                encode(feature, text(value, feature.column()), encoded, at);
            }
            at += feature.width();
        }
        return encoded;
    }

    /**
     * Encodes one value. In a file, an unreadable cell becomes missing, with a warning. Here it is refused, since the
     * caller may not be asking for warnings.
     */
    private void encode(Feature feature, String text, double[] row, int at) {
        CellOutcome outcome = schema.encode(feature, text, notation, row, at);
        if (outcome == CellOutcome.UNREAD || outcome == CellOutcome.DOUBTFUL_MARK) {
            String subject = "column " + Text.quote(feature.column()) + ": " + Text.quote(text);
            Diagnostic fault = feature.kind() == Feature.Kind.NUMBER
                    ? notation.fault(subject, text)
                    : Diagnostic.warning(
                            "unreadable-cells",
                            subject + " is not " + feature.kind().expected(),
                            "correct it, or give null for a missing value");
            throw InputException.of(fault.inColumns(List.of(feature.column())));
        }
        odd.add(feature, outcome, outcome == CellOutcome.NEW_CATEGORY ? notation.label(text) : text, odd.rows, row[at]);
    }

    private @Nullable Object value(Map<String, ? extends @Nullable Object> row, String column) {
        Object value = row.get(column);
        if (value != null || row.containsKey(column)) {
            return value;
        }
        List<String> keys = new ArrayList<>(row.keySet());
        NameIndex index = new NameIndex(keys, "");
        int found = index.find(column, schema.takenNames());
        if (found < 0) {
            throw new InputException("the row has no column " + Text.quote(column) + ", only " + Text.list(keys)
                    + "; add it, with null if its value is missing");
        }
        return row.get(keys.get(found));
    }

    private static String text(@Nullable Object value, String column) {
        if (value == null || (value instanceof Number number && Double.isNaN(number.doubleValue()))) {
            return "";
        } else if (value instanceof Float single) {
            return Notation.label(Notation.widen(single));
        } else if (value instanceof ZonedDateTime time) {
            return time.toOffsetDateTime().toString();
        } else if (value instanceof CharSequence || value instanceof Character) {
            return Text.trim(value.toString());
        } else if (value instanceof Number
                || value instanceof Boolean
                || value instanceof LocalDate
                || value instanceof LocalDateTime
                || value instanceof LocalTime
                || value instanceof YearMonth
                || value instanceof Instant
                || value instanceof OffsetDateTime) {
            return value.toString();
        }
        throw new InputException(
                "column " + Text.quote(column) + ": a " + value.getClass().getName()
                        + " cannot be encoded; give a number, text, a boolean, or a date or time of java.time");
    }
}
