package io.multisplit.io.table.internal.format;

import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.Respelling;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.function.Function;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;

/** A flat column of a Parquet file, whose values come out as the text that a clean CSV file would have. */
final class ParquetColumn {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final long MILLIS = 1000;
    private static final long MICROS = 1_000_000;
    private static final long NANOS = 1_000_000_000;

    private final SchemaElement element;
    private final int leaf;
    private final int levelOfValue;
    private final Respelling respelling;
    private final Function<ColumnReader, String> spelling;

    /** {@code leaf} is the index of the column's chunk in each row group, which counts nested columns too. */
    ParquetColumn(SchemaElement element, int leaf, Respelling respelling) {
        this.element = element;
        this.respelling = respelling;
        this.leaf = leaf;
        levelOfValue = element.getRepetition_type() == FieldRepetitionType.OPTIONAL ? 1 : 0;
        spelling = spelling(element.isSetLogicalType() ? element.getLogicalType() : new LogicalType());
    }

    String name() {
        return element.getName();
    }

    int leaf() {
        return leaf;
    }

    ColumnDescriptor descriptor() {
        PrimitiveTypeName type = element.getType() == Type.BYTE_ARRAY
                ? PrimitiveTypeName.BINARY
                : PrimitiveTypeName.valueOf(element.getType().name());
        Repetition repetition = levelOfValue == 1 ? Repetition.OPTIONAL : Repetition.REQUIRED;
        return new ColumnDescriptor(
                new String[] {name()},
                new PrimitiveType(repetition, type, element.getType_length(), name()),
                0,
                levelOfValue);
    }

    /** Appends the reader's current value, and moves it on. */
    void append(ColumnReader reader, Cells cells) {
        String text = reader.getCurrentDefinitionLevel() == levelOfValue ? spelling.apply(reader) : "";

        cells.append(text);
        if (text.isEmpty() || element.getType() != Type.BYTE_ARRAY || element.isSetScale()) {
            cells.markTyped();
        }
        reader.consume();
    }

    /**
     * Chooses how values become text. Parquet has two kinds of type annotation, and both are checked: older writers set
     * only the converted type, and newer ones set only the logical type for some meanings.
     */
    private Function<ColumnReader, String> spelling(LogicalType logical) {
        String converted =
                element.isSetConverted_type() ? element.getConverted_type().name() : "";
        long ticks = converted.endsWith("MILLIS") ? MILLIS : MICROS;
        if (logical.isSetDECIMAL() || element.getConverted_type() == ConvertedType.DECIMAL) {
            int scale = logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : element.getScale();
            return reader -> new BigDecimal(unscaled(reader), scale).toString();
        } else if (logical.isSetDATE() || converted.equals("DATE")) {
            return reader -> LocalDate.ofEpochDay(whole(reader)).toString();
        } else if (logical.isSetTIMESTAMP() || converted.startsWith("TIMESTAMP_")) {
            long perSecond =
                    logical.isSetTIMESTAMP() ? perSecond(logical.getTIMESTAMP().getUnit()) : ticks;
            return reader -> instant(whole(reader), perSecond).toString();
        } else if (logical.isSetTIME() || converted.startsWith("TIME_")) {
            long perSecond = logical.isSetTIME() ? perSecond(logical.getTIME().getUnit()) : ticks;
            return reader -> instant(whole(reader), perSecond)
                    .atOffset(ZoneOffset.UTC)
                    .toLocalTime()
                    .toString();
        } else if (logical.isSetFLOAT16()) {
            return reader -> half(reader.getBinary().get2BytesLittleEndian());
        }
        boolean unsigned = logical.isSetINTEGER() ? !logical.getINTEGER().isIsSigned() : converted.startsWith("UINT");
        return switch (element.getType()) {
            case BOOLEAN -> reader -> Boolean.toString(reader.getBoolean());
            case INT32 ->
                reader -> unsigned
                        ? Integer.toUnsignedString(reader.getInteger())
                        : Integer.toString(reader.getInteger());
            case INT64 ->
                reader -> unsigned ? Long.toUnsignedString(reader.getLong()) : Long.toString(reader.getLong());
            case FLOAT -> reader -> number(reader.getFloat(), Notation.widen(reader.getFloat()));
            case DOUBLE -> reader -> number(reader.getDouble(), reader.getDouble());
            case INT96 -> ParquetColumn::legacyTimestamp;
            case BYTE_ARRAY ->
                reader -> text(
                        reader.getBinary().getBytes(), element.isSetLogicalType() || element.isSetConverted_type());
            case FIXED_LEN_BYTE_ARRAY -> reader -> hex(reader.getBinary().getBytes());
        };
    }

    private String number(double exact, double shortest) {
        // A NaN becomes an empty cell, which is always missing. The text "NaN" could be taken for a label.
        String right = Double.isNaN(exact) ? "" : Notation.label(shortest);
        return exact == shortest || right.isEmpty() ? right : respelling.choose(() -> Notation.label(exact), right);
    }

    /**
     * Decodes a binary value. Old writers do not declare text as such, so undeclared bytes count as text if they look
     * like it. Other bytes are written in hexadecimal, so that different values stay different.
     */
    private String text(byte[] bytes, boolean declared) {
        String text = Text.utf8(bytes, 0, bytes.length);
        boolean isText = text != null
                && (declared
                        || (Text.trim(text).equals(text)
                                && text.chars().allMatch(c -> c >= ' ' || Character.isWhitespace(c))));
        return text != null && isText
                ? text
                : respelling.choose(() -> new String(bytes, StandardCharsets.UTF_8), hex(bytes));
    }

    private static String hex(byte[] bytes) {
        return "0x" + HexFormat.of().formatHex(bytes);
    }

    private long whole(ColumnReader reader) {
        return element.getType() == Type.INT32 ? reader.getInteger() : reader.getLong();
    }

    private BigInteger unscaled(ColumnReader reader) {
        boolean isWhole = element.getType() == Type.INT32 || element.getType() == Type.INT64;
        return isWhole
                ? BigInteger.valueOf(whole(reader))
                : new BigInteger(reader.getBinary().getBytes());
    }

    private static long perSecond(TimeUnit unit) {
        return unit.isSetMILLIS() ? MILLIS : (unit.isSetMICROS() ? MICROS : NANOS);
    }

    private static Instant instant(long ticks, long perSecond) {
        return Instant.ofEpochSecond(
                Math.floorDiv(ticks, perSecond), Math.floorMod(ticks, perSecond) * (NANOS / perSecond));
    }

    /** Spark's default: the nanoseconds of the day, then the Julian day. */
    private static String legacyTimestamp(ColumnReader reader) {
        ByteBuffer bytes = ByteBuffer.wrap(reader.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
        long nanos = bytes.getLong();
        return Instant.ofEpochSecond((bytes.getInt() - JULIAN_DAY_OF_1970) * 86_400, nanos)
                .toString();
    }

    /** Spells a float of 16 bits: a sign, five bits of exponent and ten of fraction. */
    private String half(short bits) {
        int exponent = bits >> 10 & 31;
        int fraction = bits & 1023;
        double size = exponent == 0 ? Math.scalb((double) fraction, -24) : Math.scalb(1024.0 + fraction, exponent - 25);
        size = exponent < 31 ? size : (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN);
        double shortest = size;
        // A decimal this close rounds back to the same float. Below a power of two, floats lie twice as dense.
        double tolerance = Math.scalb(fraction == 0 ? 0.25 : 0.5, Math.max(exponent, 1) - 25);
        for (int digits = 5; digits > 0 && size % 1 > 0; digits--) {
            double rounded = new BigDecimal(size).round(new MathContext(digits)).doubleValue();
            shortest = Math.abs(rounded - size) < tolerance ? rounded : shortest;
        }
        return bits < 0 ? number(-size, -shortest) : number(size, shortest);
    }
}
