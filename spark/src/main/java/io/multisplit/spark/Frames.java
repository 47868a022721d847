package io.multisplit.spark;

import io.multisplit.data.InputException;
import io.multisplit.internal.message.Names;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/** Finds and reads the columns of a frame, whose names may have dots, repeat, or equal those of our helper columns. */
final class Frames {
    /** So many rows share the cost of a call to the models, and still fit the processor's cache. */
    static final int BLOCK = 256;

    private Frames() {}

    /** Returns the frame with each column renamed after its index. For fits only: the user's references are lost. */
    static Dataset<Row> numbered(Dataset<?> dataset) {
        return dataset.toDF(IntStream.range(0, dataset.columns().length)
                .mapToObj(Frames::name)
                .toArray(String[]::new));
    }

    static String name(int place) {
        return "multisplit_" + place;
    }

    /** Returns a column of a {@link #numbered} frame. */
    static Column at(int place) {
        return functions.col(name(place));
    }

    /** Returns a column of the user's own frame. No other column may have exactly its name. */
    static Column column(Dataset<?> frame, int place) {
        String name = frame.schema().apply(place).name();
        // To col(name), "x" is ambiguous beside "X". Only a pattern can insist on the case, and it yields a list of
        // columns, which the struct turns back into one. Spark's optimiser removes that detour.
        return functions
                .struct(frame.colRegex("`(?-i)" + Pattern.quote(name) + "`"))
                .getField(name);
    }

    /** Returns a start for the names of helper columns, with which no column of a table starts. */
    static String unusedPrefix(StructType table) {
        String prefix = "multisplit_";
        for (String name : table.fieldNames()) {
            while (name.regionMatches(true, 0, prefix, 0, prefix.length())) {
                prefix += "_";
            }
        }
        return prefix;
    }

    /** Returns a column's index, or place. The name matches exactly or else ignoring case; the type must suit. */
    static int find(StructType schema, String role, String name, Predicate<DataType> suits, String expected) {
        List<String> names = List.of(schema.fieldNames());
        Predicate<String> matches = names.contains(name) ? name::equals : name::equalsIgnoreCase;
        int[] found = IntStream.range(0, names.size())
                .filter(place -> matches.test(names.get(place)))
                .toArray();
        if (found.length != 1) {
            throw new InputException(
                    found.length == 0
                            ? Names.unknown(role + " column", name, names)
                            : "several columns are named '" + name + "'; rename or drop all but one");
        }
        DataType type = schema.apply(found[0]).dataType();
        if (!suits.test(type)) {
            throw new InputException("the " + role + " column '" + name + "' holds " + type.simpleString()
                    + ", but must hold " + expected);
        }
        return found[0];
    }

    /** Maps a partition block by block, and holds one block at a time. */
    static Iterator<Row> inBlocks(Iterator<Row> rows, Function<List<Row>, List<Row>> work) {
        return inBlocks(rows, row -> row, BLOCK, work);
    }

    /** Does the same with blocks of a given size, which hold what {@code keep} makes of each row. */
    static <T> Iterator<T> inBlocks(
            Iterator<T> rows, UnaryOperator<T> keep, int size, Function<List<T>, List<T>> work) {
        return Stream.generate(() -> nextBlock(rows, keep, size))
                .takeWhile(block -> !block.isEmpty())
                .flatMap(block -> work.apply(block).stream())
                .iterator();
    }

    private static <T> List<T> nextBlock(Iterator<T> rows, UnaryOperator<T> keep, int size) {
        List<T> block = new ArrayList<>();
        while (block.size() < size && rows.hasNext()) {
            block.add(keep.apply(rows.next()));
        }
        return block;
    }
}
