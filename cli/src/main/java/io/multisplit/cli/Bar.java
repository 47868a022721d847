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

/** Names the work at once, and becomes a progress bar once that has proved to be long. It leaves nothing behind, even on Ctrl-C. */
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
            // One long step reports nothing until it ends, so the bar does not wait for a report to appear.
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

    /** Returns this bar for a fit of splits, which it ends early if they will not fit the heap. */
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
            // The hook finds the screen clear.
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
