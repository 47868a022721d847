package io.multisplit.internal.concurrent;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on some threads, with an outcome that does not depend on how many. */
public final class Parallel {
    /**
     * The idle threads that a nested {@link #mapInside} may use: one permit for each thread that the enclosing tasks
     * were given and are not using at the moment.
     */
    private static final ThreadLocal<Semaphore> IDLE = ThreadLocal.withInitial(() -> new Semaphore(0));

    private final int count;
    private final IntConsumer task;
    private final Semaphore idle;
    private final AtomicInteger working = new AtomicInteger();
    private final AtomicInteger next = new AtomicInteger();
    private volatile boolean stopped;
    private int failedIndex = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    private Parallel(int count, IntConsumer task, Semaphore idle) {
        this.idle = idle;
        this.count = count;
        this.task = task;
    }

    /**
     * Runs the tasks 0 to {@code count - 1}, and returns once none is running. After a failure no new task starts, and
     * the failure with the lowest number is thrown. An interrupt is passed on to the running tasks, and ends in a
     * {@link CancellationException} with the interrupt flag still set.
     */
    public static void forEach(int count, int threads, IntConsumer task) {
        new Parallel(count, task, new Semaphore(Math.max(0, threads - count))).run(Math.min(count, threads));
    }

    /** Returns the results of {@link #forEach} in order. */
    public static <T> List<T> map(int count, int threads, IntFunction<T> task) {
        return collect(count, task, each -> forEach(count, threads, each));
    }

    private static <T> List<T> collect(int count, IntFunction<T> task, Consumer<IntConsumer> runner) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        runner.accept(index -> results.set(index, task.apply(index)));
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    /**
     * Like {@link #map}, for use inside a task. It runs on the threads that the outer tasks leave idle. So a run of one
     * split still uses all its threads, and a run of many starts no more than it was given.
     */
    public static <T> List<T> mapInside(int count, IntFunction<T> task) {
        Semaphore idle = IDLE.get();
        return collect(count, task, each -> {
            // Until a thread falls idle, the caller takes one task after another itself.
            int done = 0;
            for (; done < count && idle.availablePermits() == 0; done++) {
                checkInterrupt();
                each.accept(done);
            }
            int first = done;
            int threads = 1;
            while (threads < count - first && idle.tryAcquire()) {
                threads++;
            }
            new Parallel(count - first, index -> each.accept(first + index), idle).run(threads);
        });
    }

    /** Starts work on a background thread, which never keeps the JVM alive. A failure is kept in the result. */
    public static <T> Future<T> beside(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "multisplit-beside");
        thread.setDaemon(true);
        thread.start();
        return task;
    }

    /** Throws a {@link CancellationException} if this thread has been interrupted. */
    public static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
    }

    private void run(int threads) {
        checkInterrupt();
        working.set(threads);
        if (threads <= 1) {
            work();
        } else {
            List<Thread> workers = new ArrayList<>();
            for (int i = 0; i < threads; i++) {
                Thread worker = new Thread(this::work, "multisplit-" + i);
                worker.setDaemon(true);
                worker.start();
                workers.add(worker);
            }
            await(workers);
        }
        checkInterrupt();
        rethrow();
    }

    private void await(List<Thread> workers) {
        boolean interrupted = false;
        for (int i = 0; i < workers.size(); ) {
            try {
                workers.get(i).join();
                i++;
            } catch (InterruptedException e) {
                interrupted = true;
                stopped = true;
                workers.forEach(Thread::interrupt);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void work() {
        Semaphore outer = IDLE.get();
        IDLE.set(idle);
        try {
            takeTasks();
        } finally {
            IDLE.set(outer);
            // A finished worker frees its thread for others. The last one does not, since the caller carries on in its
            // place.
            if (working.decrementAndGet() > 0) {
                idle.release();
            }
        }
    }

    private void takeTasks() {
        while (!stopped) {
            int index = next.getAndIncrement();
            if (index >= count) {
                return;
            }
            try {
                checkInterrupt();
                task.accept(index);
            } catch (Throwable e) {
                fail(index, e);
            }
        }
    }

    private synchronized void fail(int index, Throwable cause) {
        stopped = true;
        if (index < failedIndex) {
            failedIndex = index;
            failure = cause;
        }
    }

    private synchronized void rethrow() {
        if (failure instanceof RuntimeException e) {
            throw e;
        } else if (failure instanceof Error e) {
            throw e;
        } else if (failure != null) {
            throw new IllegalStateException(failure);
        }
    }
}
