package io.multisplit.python;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Work that runs on a thread of its own, while the Python thread that started it answers its requests. So an estimator
 * runs on the user's own Python thread: it sees Ctrl-C, and its exceptions never pass through Java.
 *
 * @param <T> the result
 */
public final class Job<T> {
    /** The engine starts new threads for each piece of work, and they inherit the job. */
    private static final InheritableThreadLocal<Job<?>> CURRENT = new InheritableThreadLocal<>();

    /** Put in the queue when the work ends, so that Python does not wait out its timeout. */
    private static final Object END = new Object();

    private final BlockingQueue<Object> queue = new LinkedBlockingQueue<>();
    private final FutureTask<T> task;

    Job(Callable<T> work) {
        task = new FutureTask<>(work) {
            @Override
            protected void done() {
                queue.add(END);
            }
        };
    }

    /**
     * Starts the work. Python calls this inside the try block that will {@link #cancel} the job, so that Ctrl-C leaves
     * no thread behind.
     */
    public void start() {
        Thread thread = new Thread(this::run, "multisplit-job");
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        CURRENT.set(this);
        task.run();
    }

    /** Hands a request to the Python side of this thread's job, and waits for the answer. */
    static double[] ask(Request request) {
        Job<?> job = CURRENT.get();
        if (job == null) {
            throw new IllegalStateException("a Python estimator can only run inside a call from Python");
        }
        job.queue.add(request);
        try {
            // Cancelling does not interrupt the engine's background threads, so keep checking whether the job has
            // ended.
            while (!job.isDone()) {
                double[] answer = request.awaitAnswer();
                if (answer != null) {
                    return answer;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new CancellationException("interrupted");
    }

    /** Returns the next request, or null if the work has ended or none comes in so many milliseconds. */
    public @Nullable Request next(long millis) throws InterruptedException {
        return queue.poll(millis, TimeUnit.MILLISECONDS) instanceof Request request ? request : null;
    }

    /** Returns whether the work has ended, in any way. */
    public boolean isDone() {
        return task.isDone();
    }

    /** Stops the work, unless it has ended. */
    public void cancel() {
        task.cancel(true);
    }

    /** Returns the result, or throws what the work threw. */
    public T result() throws Throwable {
        try {
            return task.get();
        } catch (ExecutionException e) {
            throw e.getCause() == null ? e : e.getCause();
        }
    }
}
