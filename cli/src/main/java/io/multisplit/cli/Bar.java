package io.multisplit.cli;

import io.multisplit.Progress;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Shows the name of a task at once, and turns it into a progress bar if the task takes more than half a second. The
 * line is erased at the end, even on Ctrl-C.
 */
final class Bar implements Progress, AutoCloseable {
    private static final long DELAY_NANOS = 500_000_000;
    private static final int WIDTH = 77;

    private final String task;
    private final Optional<PrintStream> screen;
    private final long started = System.nanoTime();
    private @Nullable ProgressBar shown;
    private long[] latest = {0, -1};
    private boolean isClosed;

    /** Clears the screen if the JVM ends while this bar is on it. */
    private final Thread onExit = new Thread(this::clear);

    Bar(String task, Optional<PrintStream> screen) {
        this.task = task;
        this.screen = screen;
        if (screen.isPresent()) {
            screen.get().print(task + " ...");
            Runtime.getRuntime().addShutdownHook(onExit);
            // A single long step reports no progress until it ends, so a timer shows the bar.
            CompletableFuture.delayedExecutor(DELAY_NANOS, TimeUnit.NANOSECONDS).execute(this::showLatest);
        }
    }

    private synchronized void showLatest() {
        count(latest[0], latest[1]);
    }

    @Override
    public void update(int done, int total) {
        count(done, total);
    }

    /**
     * Returns a listener for a fit of splits. It updates this bar, and stops the fit early if the models will not fit
     * in the heap.
     */
    Progress watchingHeap() {
        HeapWatch heap = new HeapWatch();
        return (done, total) -> {
            update(done, total);
            heap.update(done, total);
        };
    }

    /** Shows a count whose total is negative if unknown. */
    private synchronized void count(long done, long total) {
        long elapsed = System.nanoTime() - started;
        latest = new long[] {done, total};
        if (isClosed || screen.isEmpty() || elapsed < DELAY_NANOS) {
            return;
        }
        if (shown == null) {
            shown = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ofNanos(elapsed))
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .continuousUpdate()
                    .setConsumer(new DelegatingProgressBarConsumer(
                            line -> screen.get().print("\r" + line), WIDTH))
                    .build();
        }
        shown.maxHint(total).stepTo(done);
    }

    @Override
    public void close() {
        clear();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException alreadyEnding) {
            // The hook cannot be removed during shutdown. It is harmless, since the line is already cleared.
        }
    }

    private synchronized void clear() {
        if (shown != null && !isClosed) {
            shown.close();
        }
        if (!isClosed) {
            // Two more columns cover the ^C that a terminal shows.
            screen.ifPresent(line -> line.print("\r" + " ".repeat(WIDTH + 2) + "\r"));
        }
        isClosed = true;
    }
}
