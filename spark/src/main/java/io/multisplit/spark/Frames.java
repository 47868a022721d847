package io.multisplit.spark;

import io.multisplit.data.InputException;
import io.multisplit.internal.util.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/** Reaches columns by their place, so that dots in names, repeated names and our own helper columns cannot clash. */
final class Frames {
    private static final int BLOCK = 256;

    private Frames() {}

    /** Returns the rows with each column named after its place. */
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

    /** Returns the place of a column, whose name matches exactly or else ignoring case, and whose type suits. */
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
        return new Iterator<>() {
            private Iterator<Row> ready = Collections.emptyIterator();

            @Override
            public boolean hasNext() {
                while (!ready.hasNext() && rows.hasNext()) {
                    List<Row> block = new ArrayList<>(BLOCK);
                    while (block.size() < BLOCK && rows.hasNext()) {
                        block.add(rows.next());
                    }
                    ready = work.apply(block).iterator();
                }
                return ready.hasNext();
            }

            @Override
            public Row next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return ready.next();
            }
        };
    }
}
