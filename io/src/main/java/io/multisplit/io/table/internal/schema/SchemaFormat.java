package io.multisplit.io.table.internal.schema;

import io.multisplit.data.InputException;
import io.multisplit.internal.codec.Binary;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.DayOrder;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.source.Source;
import io.multisplit.io.table.internal.source.TableLimits;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A schema as bytes. docs/model-format.md gives the layout. */
public final class SchemaFormat {
    private static final int FIRST_LAYOUT = 1;
    private static final int LAYOUT_WITH_CODES = 2;
    private static final int LAYOUT_WITH_STYLES = 3;

    /** The same fields as the layout before, for a target of labels. */
    private static final int LAYOUT_FOR_LABELS = 4;

    // A value's code is its place here, so these lists may only grow.
    private static final List<Decimal> DECIMALS = List.of(Decimal.POINT, Decimal.COMMA, Decimal.UNKNOWN);
    private static final List<DayOrder> ORDERS = List.of(DayOrder.DMY, DayOrder.MDY, DayOrder.YMD);
    private static final List<Feature.Kind> KINDS = List.of(
            Feature.Kind.NUMBER,
            Feature.Kind.BOOLEAN,
            Feature.Kind.DATE,
            Feature.Kind.TIME,
            Feature.Kind.CATEGORY,
            Feature.Kind.CODE);

    private SchemaFormat() {}

    public static void write(TableSchema schema, DataOutput out) throws IOException {
        int layout = layout(schema);
        out.writeByte(layout);
        Roles roles = schema.roles();
        Binary.writeText(out, roles.target());
        Binary.writeTexts(out, roles.ids());
        for (String role : new String[] {roles.group(), roles.weights(), roles.cluster()}) {
            Binary.writeTexts(out, role == null ? List.of() : List.of(role));
        }
        Habits habits = schema.habits();
        out.writeByte(habits.delimiter());
        out.writeByte(DECIMALS.indexOf(habits.decimal()));
        Binary.writeTexts(out, habits.missing());
        Binary.writeTexts(out, habits.lookalikes());
        if (layout >= LAYOUT_WITH_STYLES) {
            Binary.writeText(out, habits.targetUnit());
            out.writeInt(habits.numberedWidth());
        }
        out.writeInt(schema.features().size());
        for (Feature feature : schema.features()) {
            Binary.writeText(out, feature.column());
            out.writeByte(KINDS.indexOf(feature.kind()));
            if (feature.kind().hasLabels()) {
                Binary.writeTexts(out, feature.categories());
            } else if (feature.kind() == Feature.Kind.DATE) {
                out.writeByte(feature.order() == null ? 0 : 1 + ORDERS.indexOf(feature.order()));
            }
            if (layout >= LAYOUT_WITH_STYLES) {
                Binary.writeText(out, feature.style().unit());
                out.writeInt(feature.style().firstShortYear());
                out.writeBoolean(feature.style().minutes());
            }
        }
    }

    /** Returns the oldest layout that suffices, so that older releases read what they can. */
    private static int layout(TableSchema schema) {
        if (schema.habits().hasLabels()) {
            return LAYOUT_FOR_LABELS;
        }
        int layout = FIRST_LAYOUT;
        for (Feature feature : schema.features()) {
            if (!feature.style().equals(CellStyle.USUAL)) {
                return LAYOUT_WITH_STYLES;
            }
            layout = feature.kind() == Feature.Kind.CODE ? LAYOUT_WITH_CODES : layout;
        }
        Habits habits = schema.habits();
        boolean usual =
                habits.targetUnit().isEmpty() && habits.numberedWidth() == 0 && habits.delimiter() != Source.BLANKS;
        return usual ? layout : LAYOUT_WITH_STYLES;
    }

    public static TableSchema read(DataInput in) throws IOException {
        int version = in.readUnsignedByte();
        if (version < FIRST_LAYOUT || version > LAYOUT_FOR_LABELS) {
            throw new IOException(
                    "a column schema in layout " + version + ", where this release knows up to " + LAYOUT_FOR_LABELS);
        }
        Roles roles = new Roles(
                Binary.readText(in),
                Binary.readTexts(in, TableLimits.COLUMNS),
                readRole(in),
                readRole(in),
                readRole(in));
        char delimiter = (char) in.readUnsignedByte();
        if (delimiter != Source.NO_DELIMITER && delimiter != Source.BLANKS && !Source.isDelimiter(delimiter)) {
            throw new IOException("a column schema with an impossible delimiter");
        }
        Habits habits = new Habits(
                delimiter,
                pick(DECIMALS, in.readUnsignedByte()),
                Binary.readTexts(in, Integer.MAX_VALUE),
                Binary.readTexts(in, TableLimits.COLUMNS),
                version >= LAYOUT_WITH_STYLES ? Binary.readText(in) : "",
                version >= LAYOUT_WITH_STYLES ? Binary.readCount(in, TableLimits.COLUMNS) : 0,
                version == LAYOUT_FOR_LABELS);
        List<Feature> features = new ArrayList<>();
        for (int left = Binary.readCount(in, TableLimits.FEATURES); left > 0; left--) {
            Feature feature = readFeature(in);
            features.add(
                    version >= LAYOUT_WITH_STYLES
                            ? feature.withStyle(new CellStyle(
                                    Binary.readText(in),
                                    Binary.readCount(in, Dates.FIRST_SHORT_YEAR),
                                    in.readBoolean()))
                            : feature);
        }
        try {
            return new TableSchema(roles, features, habits);
        } catch (InputException e) {
            throw new IOException("a column schema in which " + e.getMessage(), e);
        }
    }

    private static Feature readFeature(DataInput in) throws IOException {
        Feature feature = Feature.of(Binary.readText(in), pick(KINDS, in.readUnsignedByte()));
        if (feature.kind() == Feature.Kind.DATE) {
            int order = in.readUnsignedByte();
            return order == 0 ? feature : feature.withOrder(pick(ORDERS, order - 1));
        }
        if (!feature.kind().hasLabels()) {
            return feature;
        }
        List<String> categories =
                Binary.readTexts(in, feature.kind() == Feature.Kind.CODE ? TableLimits.CODES : TableLimits.CATEGORIES);
        boolean sorted = !categories.isEmpty();
        for (int i = 1; i < categories.size(); i++) {
            sorted &= categories.get(i - 1).compareTo(categories.get(i)) < 0;
        }
        if (!sorted) {
            throw new IOException("a column schema whose categories are absent or out of order");
        }
        return Feature.of(feature.column(), feature.kind(), categories);
    }

    private static <T> T pick(List<T> values, int code) throws IOException {
        if (code >= values.size()) {
            throw new IOException("a column schema with the unknown code " + code);
        }
        return values.get(code);
    }

    private static @Nullable String readRole(DataInput in) throws IOException {
        List<String> role = Binary.readTexts(in, 1);
        return role.isEmpty() ? null : role.get(0);
    }
}
