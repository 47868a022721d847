package io.multisplit.io.table.internal.source;

import io.multisplit.internal.concurrent.Parallel;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a source. The calling thread reads chunks and takes the results in order, while other threads split the
 * chunks into cells and work on them. So the error that is thrown is always the first in the file, on any number of
 * threads.
 */
public final class Scan<T> {
    private static final long HEAP_PER_THREAD = 24 << 20;

    private final Source source;
    private final BiFunction<Cells, Position, T> work;
    private final Consumer<T> sink;
    private final int threads;
    private final NonData.Skips skips;
    private final boolean checksRows;
    private final Queue<FutureTask<T>> running = new ArrayDeque<>();
    private final ExecutorService pool;

    /**
     * What lies before a chunk.
     *
     * @param rows the rows up to the last that is not empty
     * @param emptyRows the empty rows since then, which count only if another row follows
     * @param blankLines the lines without a value, whether they count as rows or not
     * @param remarks the headings and footnotes that were skipped, of which the first is on {@code firstRemark}
     */
    public record Position(long line, long rows, long emptyRows, long blankLines, long remarks, long firstRemark) {

        private Position past(Cells cells, List<Long> remarkLines) {
            int filled = cells.filledRows();
            int empty = cells.rows() - filled;
            return new Position(
                    line + cells.lineCount(),
                    filled == 0 ? rows : rows + emptyRows + filled,
                    filled == 0 ? emptyRows + empty : empty,
                    blankLines + cells.blankLines() + empty,
                    remarks + remarkLines.size(),
                    remarks > 0 || remarkLines.isEmpty() ? firstRemark : remarkLines.get(0));
        }
    }

    private Scan(
            Source source,
            NonData.Skips skips,
            int threads,
            boolean checksRows,
            BiFunction<Cells, Position, T> work,
            Consumer<T> sink) {
        this.source = source;
        this.checksRows = checksRows;
        this.skips = skips;
        this.work = work;
        this.sink = sink;
        this.threads = (int) Math.min(threads, Math.max(2, Runtime.getRuntime().maxMemory() / HEAP_PER_THREAD));
        // A pool starts no thread until it is given a task.
        this.pool = Executors.newFixedThreadPool(this.threads, Scan::daemon);
    }

    /**
     * Gives {@code work} each chunk, whose rows have the header's shape, and what lies before it. The work must not
     * keep the cells. It does not get the lines that are skipped. Returns the position at the end, once no work is
     * running.
     */
    public static <T> Position run(
            Source source, NonData.Skips skips, int threads, BiFunction<Cells, Position, T> work, Consumer<T> sink) {
        return run(source, skips, threads, true, work, sink);
    }

    /** Does the same, but unless {@code checksRows}, the work must call {@link Header#check} for each row itself. */
    public static <T> Position run(
            Source source,
            NonData.Skips skips,
            int threads,
            boolean checksRows,
            BiFunction<Cells, Position, T> work,
            Consumer<T> sink) {
        Scan<T> scan = new Scan<>(source, skips, threads, checksRows, work, sink);
        try {
            return scan.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } finally {
            scan.stop();
        }
    }

    private Position run() throws InterruptedException {
        CompletableFuture<Position> last =
                CompletableFuture.completedFuture(new Position(source.firstLine, 0, 0, 0, 0, 0));
        for (Source.Chunk chunk = next(); chunk != null; chunk = next()) {
            if (chunk.equals(Source.Chunk.PAUSE)) {
                // The writer may wait for these results before it writes more.
                finishAll();
                source.await();
                continue;
            }
            last = start(chunk, last);
            while (running.size() > 3 * threads
                    || (!running.isEmpty() && running.element().isDone())) {
                finishOldest();
            }
        }
        finishAll();
        return last.join();
    }

    private Source.@Nullable Chunk next() throws InterruptedException {
        Parallel.checkInterrupt();
        try {
            return source.next();
        } catch (RuntimeException e) {
            Parallel.checkInterrupt();
            finishAll();
            throw e;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Each task's outcome is taken from the queue.
    private CompletableFuture<Position> start(Source.Chunk chunk, CompletableFuture<Position> before) {
        CompletableFuture<Position> after = new CompletableFuture<>();
        FutureTask<T> task = new FutureTask<>(() -> process(chunk, before, after));
        running.add(task);
        if (threads == 1) {
            task.run();
        } else {
            pool.execute(task);
        }
        return after;
    }

    private static Thread daemon(Runnable body) {
        Thread thread = new Thread(body, "multisplit-table");
        thread.setDaemon(true);
        return thread;
    }

    private void finishAll() throws InterruptedException {
        while (!running.isEmpty()) {
            finishOldest();
        }
    }

    private void finishOldest() throws InterruptedException {
        try {
            sink.accept(running.remove().get());
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            } else if (e.getCause() instanceof Error cause) {
                throw cause;
            } else if (e.getCause() instanceof InterruptedException cause) {
                throw cause;
            }
            throw new IllegalStateException(e);
        }
    }

    private void stop() {
        running.clear();
        pool.shutdownNow();
        boolean interrupted = false;
        while (!pool.isTerminated()) {
            try {
                pool.awaitTermination(1, TimeUnit.DAYS);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Works on one chunk. It waits for the position at which the previous chunk ended, and publishes its own end for
     * the next. If the previous chunk fails, {@link #stop} interrupts the wait.
     */
    private T process(Source.Chunk chunk, CompletableFuture<Position> before, CompletableFuture<Position> after)
            throws InterruptedException, ExecutionException {
        Header header = source.header();
        Cells cells = chunk.cut().get();
        Position start = before.get();
        cells.setFirstLine(start.line);
        if (source.isLive()) {
            cells.keepEmptyRows();
        }
        if (cells.rows() > 0 && cells.line(0) == skips.unitsLine()) {
            cells.remove(0);
        }
        int columns = header.names().size();
        Position end = start.past(
                cells, skips.remarks() ? NonData.removeRemarks(cells, columns, skips.noteColumns()) : List.of());
        after.complete(end);
        TableLimits.checkBlankLines(header.file(), end.blankLines, end.rows);
        int filled = checksRows ? cells.filledRows() : 0;
        for (int row = 0; row < filled; row++) {
            header.check(cells, row);
        }
        Cells.Fault fault = cells.fault();
        if (fault != null) {
            throw header.error(start.line + fault.line(), fault.problem());
        }
        T result = work.apply(cells, start);
        chunk.release().run();
        return result;
    }
}
