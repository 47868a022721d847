package io.multisplit.monitor;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Rows;
import io.multisplit.internal.checks.Checks;
import io.multisplit.internal.codec.Binary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Keeps the features of the latest rows, and checks them for drift from the training rows, as is done for a test file.
 */
final class DriftWatch {
    /** The drift check samples at most this many rows and this many values, so keeping more would be of no use. */
    private static final int ROWS = 1024;

    private static final int VALUES = 1 << 20;

    private final Optional<Checks> checks;
    private final int window;
    private final Deque<Seen> latest = new ArrayDeque<>();

    @SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
    private record Seen(double[] features, String cluster) {}

    DriftWatch(Optional<Checks> checks, int window) {
        this.checks = checks;
        this.window = Math.min(window, ROWS);
    }

    void add(Rows rows) {
        for (int row = Math.max(0, rows.size() - window); row < rows.size(); row++) {
            add(new Seen(rows.row(row), IssuedSet.clipped(rows.cluster(row))));
        }
    }

    private void add(Seen row) {
        if (checks.isPresent()) {
            latest.addLast(row);
            if (latest.size() > window || (long) latest.size() * row.features.length > VALUES) {
                latest.removeFirst();
            }
        }
    }

    /**
     * Returns a task that checks a snapshot of the latest rows. It is slow, so the caller runs it outside the monitor's
     * lock.
     */
    Supplier<List<Diagnostic>> check() {
        List<Seen> seen = List.copyOf(latest);
        return () -> seen.isEmpty() ? List.of() : checks.orElseThrow().warnings(rows(seen));
    }

    private static Rows rows(List<Seen> seen) {
        Rows rows = Rows.allowingMissing(seen.stream().map(Seen::features).toArray(double[][]::new));
        // Among rows with clusters, one without is a cluster of its own.
        return seen.stream().allMatch(row -> row.cluster.isEmpty())
                ? rows
                : rows.withClusters(IntStream.range(0, seen.size())
                        .mapToObj(i -> seen.get(i).cluster.isEmpty() ? "\0" + i : seen.get(i).cluster)
                        .toArray(String[]::new));
    }

    void write(DataOutput out) throws IOException {
        Binary.writeList(out, List.copyOf(latest), (row, to) -> {
            Binary.writeDoubles(to, row.features);
            Binary.writeText(to, row.cluster);
        });
    }

    void read(DataInput in) throws IOException {
        Binary.readList(in, from -> new Seen(Binary.readDoubles(from), Binary.readText(from)))
                .forEach(this::add);
    }
}
