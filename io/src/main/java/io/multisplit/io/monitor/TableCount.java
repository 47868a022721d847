package io.multisplit.io.monitor;

import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Prediction;
import io.multisplit.internal.codec.Binary;
import io.multisplit.io.model.internal.Envelope;
import io.multisplit.io.table.Block;
import io.multisplit.monitor.Monitor;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Feeds one table to a monitor, block by block. The table may start with the rows of one that was counted before, but a
 * pipe can be read only once, so that cannot be checked in advance. As soon as the rows so far match an earlier table,
 * the monitor is reset to its state before this table, and counts only the rows that follow.
 */
final class TableCount {
    private final Monitor.Builder settings;
    private final Snapshot before;
    private final Set<CountedTables.Mark> earlier;
    private final Set<Long> earlierLengths;
    private final MessageDigest digest = Envelope.sha256();
    private final DataOutputStream hashed =
            new DataOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), digest));

    Monitor monitor;
    List<Diagnostic> warnings = List.of();
    long rows;
    long outcomes;
    long skipped;

    TableCount(MonitorFile.Contents start, Monitor.Builder settings) {
        this.settings = settings;
        monitor = start.monitor();
        before = Snapshot.of(monitor);
        earlier = Set.copyOf(start.counted().marks());
        earlierLengths = earlier.stream().map(CountedTables.Mark::rows).collect(Collectors.toSet());
    }

    /** Takes a block, with those of its rows that have an outcome, and their predictions. */
    void add(Block block, Dataset known, List<Prediction> predictions) {
        rows += block.rows().size();
        int[] places = block.rowsWithTarget();
        double[] targets = block.targets();
        int firstNew = 0;
        for (int i = 0; i < places.length; i++) {
            hash(block, places[i], targets[places[i]]);
            outcomes++;
            if (earlierLengths.contains(outcomes) && earlier.contains(mark())) {
                firstNew = i + 1;
                skipped = outcomes;
            }
        }
        if (firstNew > 0) {
            monitor = before.resume(settings);
            warnings = List.of();
        }
        List<Diagnostic> found =
                monitor.observe(known.slice(firstNew, places.length), predictions.subList(firstNew, places.length));
        warnings = Diagnostic.merged(Stream.concat(warnings.stream(), found.stream()));
    }

    private void hash(Block block, int row, double target) {
        try {
            Binary.writeDoubles(hashed, block.rows().row(row));
            hashed.writeDouble(target);
            Binary.writeText(hashed, block.labels().get(row));
            Binary.writeText(hashed, block.rows().cluster(row));
            Binary.writeTexts(hashed, block.ids(row));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the fingerprint of the rows counted so far. */
    CountedTables.Mark mark() {
        try {
            return new CountedTables.Mark(
                    outcomes, HexFormat.of().formatHex(((MessageDigest) digest.clone()).digest()));
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException("this Java's SHA-256 cannot be copied", e);
        }
    }
}
