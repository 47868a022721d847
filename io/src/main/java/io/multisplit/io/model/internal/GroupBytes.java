package io.multisplit.io.model.internal;

import io.multisplit.internal.calibration.Groupings;
import io.multisplit.internal.codec.Binary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The groups of a fit's rows as bytes. */
final class GroupBytes {
    private static final int FIRST_WITH_SEVERAL = 3;

    private GroupBytes() {}

    static void write(Groupings groups, DataOutput out) throws IOException {
        Binary.writeList(out, groups.columns(), (column, to) -> {
            Binary.writeText(to, column.name());
            Binary.writeTexts(to, column.groups());
            Binary.writeInts(to, column.groupOf());
        });
    }

    /**
     * Reads what {@link #write} wrote. Older formats have one column without a name, which is empty if it is unused.
     */
    static Groupings read(DataInput in, int format, int rows) throws IOException {
        List<Groupings.Column> columns = format >= FIRST_WITH_SEVERAL
                ? Binary.readList(in, from -> readColumn(from, Binary.readText(from)))
                : Stream.of(readColumn(in, ""))
                        .filter(only -> only.groupOf().length > 0)
                        .toList();
        for (Groupings.Column column : columns) {
            Binary.require(
                    column.groupOf().length == rows
                            && Arrays.stream(column.groupOf())
                                    .allMatch(group -> group >= 0
                                            && group < column.groups().size()),
                    "its parts contradict each other");
        }
        return new Groupings(columns);
    }

    private static Groupings.Column readColumn(DataInput in, String name) throws IOException {
        return new Groupings.Column(name, Binary.readTexts(in, Integer.MAX_VALUE), Binary.readInts(in));
    }
}
