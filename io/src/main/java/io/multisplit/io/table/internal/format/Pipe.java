package io.multisplit.io.table.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads a pipe without blocking between lines. Once all complete lines that have arrived are read, a read returns -1
 * instead of waiting. This is called a pause, and {@link #mayGoOn} tells it from the real end. So the file readers,
 * which fill large buffers, also work for a program that writes one line and waits for its answer.
 *
 * <p>A thread of its own reads ahead, because Java has no other way to tell a silent pipe from a closed one.
 */
final class Pipe extends InputStream {
    /** How long {@link #linger} waits. A program that copies a file is done, or far ahead, by then. */
    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private static final int PIECE_BYTES = 1 << 16;
    private static final int PIECES_AHEAD = 64;

    private final InputStream in;
    private final BlockingQueue<Piece> arrived = new ArrayBlockingQueue<>(PIECES_AHEAD);
    private final Thread pump = new Thread(this::pump, "multisplit-pipe");
    private volatile boolean midLine;
    private byte[] current = {};
    private int at;
    private boolean ended;
    private boolean pauses = true;
    private long deadline = System.nanoTime();

    /** Whole lines, unless one is longer than a piece. No bytes mean the end, which a failure may have caused. */
    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    private record Piece(byte[] bytes, @Nullable IOException failure) {}

    private Pipe(InputStream in) {
        this.in = in;
    }

    static Pipe start(InputStream in) {
        Pipe pipe = new Pipe(in);
        pipe.pump.setDaemon(true);
        pipe.pump.start();
        return pipe;
    }

    private void pump() {
        try {
            IOException failure = null;
            try {
                copyLines();
            } catch (IOException | RuntimeException e) {
                failure = e instanceof IOException known ? known : new IOException(e);
            }
            arrived.put(new Piece(new byte[0], failure));
        } catch (InterruptedException e) {
            // The pipe was closed, so nobody wants the rest.
        }
    }

    private void copyLines() throws IOException, InterruptedException {
        byte[] buffer = new byte[PIECE_BYTES];
        int held = 0;
        for (int read = 0; read >= 0; ) {
            read = in.read(buffer, held, buffer.length - held);
            held += Math.max(0, read);
            int end = held;
            while (read >= 0 && end > 0 && buffer[end - 1] != '\n') {
                end--;
            }
            end = end == 0 && held == buffer.length ? held : end;
            midLine = end < held;
            if (end > 0) {
                arrived.put(new Piece(Arrays.copyOf(buffer, end), null));
                held -= end;
                System.arraycopy(buffer, end, buffer, 0, held);
            }
        }
    }

    @Override
    public int read() throws IOException {
        return advance(false) ? current[at++] & 0xFF : -1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (length == 0 || !advance(false)) {
            return length == 0 ? 0 : -1;
        }
        int count = Math.min(length, current.length - at);
        System.arraycopy(current, at, buffer, offset, count);
        at += count;
        return count;
    }

    /** Returns whether there is a byte to read. */
    private boolean advance(boolean mustWait) throws IOException {
        if (at == current.length && !ended) {
            Piece next = next(mustWait || !pauses || at == 0 || current[at - 1] != '\n');
            if (next != null) {
                current = next.bytes;
                at = 0;
                ended = current.length == 0;
                if (next.failure != null) {
                    throw next.failure;
                }
            }
        }
        return at < current.length;
    }

    private @Nullable Piece next(boolean mustWait) {
        try {
            return mustWait ? arrived.take() : arrived.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    /** Waits for more bytes or the end, however long that takes. */
    void await() throws IOException {
        advance(true);
    }

    /** Makes reads wait for more lines during the next half second, instead of pausing at once. */
    void linger() {
        deadline = System.nanoTime() + PATIENCE_NANOS;
    }

    /** From now on a read waits as any stream's does. */
    void stopPausing() {
        pauses = false;
    }

    /** Returns whether the last -1 was only a pause. */
    boolean mayGoOn() {
        return pauses && !ended;
    }

    /** Returns whether the writer has begun a line and not ended it, so that it cannot be waiting for an answer. */
    boolean isMidLine() {
        return midLine;
    }

    @Override
    public void close() throws IOException {
        pump.interrupt();
        in.close();
    }
}
