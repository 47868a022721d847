package io.multisplit.io.monitor;

import io.multisplit.data.InputException;
import io.multisplit.io.internal.file.AtomicFile;
import io.multisplit.io.model.internal.Envelope;
import io.multisplit.monitor.Monitor;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A monitor that is kept in a file, across the restarts of a service or the runs of a job.
 *
 * <pre>{@code
 * try (MonitorFile state = MonitorFile.open(Path.of("prices.state"), Monitor.of(predictor))) {
 *     state.monitor().observe("order-17", 312.5);
 *     state.save();
 * }
 * }</pre>
 *
 * <p>While it is open, nobody else can open the file, since each would save over what the other has counted. The lock
 * is held on an empty, hidden file in the same folder, which is not deleted on closing. Thread-safe.
 */
public final class MonitorFile implements AutoCloseable {
    private final Path file;
    private final FileChannel lock;
    private Contents contents;

    /** All that the file holds. */
    record Contents(Monitor monitor, CountedTables counted) {}

    private MonitorFile(Path file, FileChannel lock, Contents contents) {
        this.file = file;
        this.lock = lock;
        this.contents = contents;
    }

    /**
     * Resumes the monitor in a file, or starts one if there is no such file yet.
     *
     * @throws InputException if the file is in use, cannot be read or written, is damaged or of a newer format, or is
     *     from another fit, rule or level
     */
    public static MonitorFile open(Path file, Monitor.Builder settings) {
        FileChannel lock = lock(file);
        try {
            AtomicFile.open(file, true).close();
            Contents contents = Files.notExists(file)
                    ? new Contents(settings.start(), CountedTables.NONE)
                    : Envelope.MONITOR.read(
                            file, (in, format) -> new Contents(settings.resume(in), CountedTables.read(in)));
            return new MonitorFile(file, lock, contents);
        } catch (RuntimeException e) {
            release(lock, file);
            throw e;
        }
    }

    /** Locks a separate file. A lock on the state file would be lost, because each save replaces that file. */
    private static FileChannel lock(Path file) {
        try {
            Path real = Files.exists(file) ? file.toRealPath() : file;
            if (Files.exists(real) && !Files.isRegularFile(real)) {
                throw new InputException(file + " is a folder or a device; name a file for the state");
            }
            FileChannel channel = FileChannel.open(
                    real.resolveSibling("." + real.getFileName() + ".lock"),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE);
            boolean isMine = false;
            try {
                isMine = channel.tryLock() != null;
            } catch (OverlappingFileLockException e) {
                // This JVM holds the lock already, so the file counts as in use.
            } finally {
                if (!isMine) {
                    channel.close();
                }
            }
            if (!isMine) {
                throw new InputException(file + " is in use by another monitor; try again once that has ended");
            }
            return channel;
        } catch (IOException e) {
            throw new InputException(
                    "cannot write " + file + ": "
                            + (e instanceof NoSuchFileException
                                    ? "its folder does not exist; create the folder first"
                                    : "it cannot be locked (" + e + "); choose another place"),
                    e);
        }
    }

    /** Returns the monitor. What it counts reaches the file at the next {@link #save}. */
    public synchronized Monitor monitor() {
        return contents.monitor();
    }

    synchronized Contents contents() {
        return contents;
    }

    synchronized void save(Contents next) {
        contents = next;
        save();
    }

    /**
     * Writes the state atomically: whatever goes wrong, the older file stays whole. The monitor goes on working while
     * the disk is written, and a shutdown hook may call this.
     *
     * @throws InputException if the file cannot be written
     * @throws IllegalStateException if this has been closed
     */
    public synchronized void save() {
        if (!lock.isOpen()) {
            throw new IllegalStateException(file + " has been closed; open it again");
        }
        Snapshot snapshot = Snapshot.of(contents.monitor());
        try (AtomicFile target = AtomicFile.open(file, true)) {
            Envelope.MONITOR.write(target.stream(), contents.counted(), (counted, out) -> {
                snapshot.write(out);
                counted.write(out);
            });
            target.commit();
        } catch (IOException e) {
            throw new InputException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    /** Lets others open the file. It does not save. */
    @Override
    public synchronized void close() {
        release(lock, file);
    }

    private static void release(FileChannel lock, Path file) {
        try {
            lock.close();
        } catch (IOException e) {
            throw new InputException("cannot unlock " + file + ": " + e.getMessage(), e);
        }
    }
}
