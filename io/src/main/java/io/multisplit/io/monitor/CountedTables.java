package io.multisplit.io.monitor;

import io.multisplit.internal.codec.Binary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The tables that a job has counted, oldest first. Immutable. */
record CountedTables(List<Mark> marks) {
    static final CountedTables NONE = new CountedTables(List.of());

    private static final int KEPT = 10_000;

    /**
     * The fingerprint by which a table is recognised if it comes again. The hash is of the values that were read, so
     * the table's name and format do not matter.
     *
     * @param rows the number of its rows with an outcome
     */
    record Mark(long rows, String hash) {}

    CountedTables with(Mark newest) {
        return new CountedTables(
                Stream.concat(marks.stream().skip(Math.max(0, marks.size() + 1 - KEPT)), Stream.of(newest))
                        .toList());
    }

    void write(DataOutput out) throws IOException {
        Binary.writeList(out, marks, (mark, to) -> {
            to.writeLong(mark.rows);
            Binary.writeText(to, mark.hash);
        });
    }

    static CountedTables read(DataInput in) throws IOException {
        return new CountedTables(Binary.readList(in, from -> new Mark(from.readLong(), Binary.readText(from))));
    }
}
