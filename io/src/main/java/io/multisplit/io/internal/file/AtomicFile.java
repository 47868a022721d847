package io.multisplit.io.internal.file;

import io.multisplit.data.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * A file that is replaced whole or not at all. Bytes go to a temporary file beside it, which {@link #commit} moves into
 * place. Closing without a commit, SIGTERM and SIGINT remove the temporary file. A symbolic link is followed and
 * permissions are kept. Devices and pipes, which cannot be replaced, are written directly.
 *
 * <p>Every failure is an {@link InputException} that names the file. Not thread-safe.
 */
public final class AtomicFile implements AutoCloseable {
    private static final int MAX_LINKS = 40;

    private final Path name;
    private final Path target;
    private final boolean direct;
    private final boolean isLocked;
    private final OutputStream stream = new Stream();
    private @Nullable TemporaryFile temporary;
    private @Nullable OutputStream out;
    private boolean finished;

    private AtomicFile(Path name, Path target, boolean direct, boolean isLocked) {
        this.name = name;
        this.target = target;
        this.direct = direct;
        this.isLocked = isLocked;
    }

    /** Checks that the file can be written. Nothing stays on the disk until the first write, so open it early. */
    public static AtomicFile open(Path file) {
        return open(file, false);
    }

    /**
     * Does {@link #open(Path)}. Pass {@code isLocked} if the caller holds a lock that keeps other writers away; such a
     * file can also be saved from a shutdown hook.
     */
    public static AtomicFile open(Path file, boolean isLocked) {
        try {
            if (Files.isDirectory(file)) {
                throw new IOException("it is a folder; name a file");
            }
            Path target = follow(file.toAbsolutePath());
            boolean exists = exists(target);
            if (exists && !Files.isWritable(target)) {
                throw new AccessDeniedException(file.toString());
            }
            boolean direct = exists && (isDescriptor(target) || !Files.isRegularFile(target));
            if (!direct) {
                TemporaryFile.beside(target, isLocked).close();
            }
            return new AtomicFile(file, target, direct, isLocked);
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    /** Unlike {@link Files#exists}, this does not hide a name that the file system refuses. */
    private static boolean exists(Path file) throws IOException {
        try {
            file.getFileSystem().provider().checkAccess(file);
            return true;
        } catch (NoSuchFileException e) {
            return false;
        }
    }

    /** Follows links, also to a file that does not exist yet. */
    private static Path follow(Path file) throws IOException {
        Path path = file;
        for (int links = 0; links < MAX_LINKS; links++) {
            Path folder = path.getParent();
            path = folder == null ? path : folder.toRealPath().resolve(path.getFileName());
            if (isDescriptor(path) || !Files.isSymbolicLink(path)) {
                return path;
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        throw new IOException("its symbolic links form a loop");
    }

    /**
     * Returns whether a path names an open file descriptor, as /dev/stdout does. It may lead to a regular file, but the
     * shell has that file open, so it must be written directly and not replaced.
     */
    private static boolean isDescriptor(Path path) {
        return path.startsWith("/proc") || path.startsWith("/dev/fd");
    }

    /** Returns the buffered stream to write to. Closing it neither commits nor discards. */
    public OutputStream stream() {
        return stream;
    }

    /** Writes bytes. */
    public void write(byte[] bytes) {
        write(bytes, 0, bytes.length);
    }

    private void write(byte[] bytes, int offset, int length) {
        try {
            out().write(bytes, offset, length);
        } catch (IOException e) {
            throw abandon(e);
        }
    }

    private OutputStream out() throws IOException {
        if (finished) {
            throw new IllegalStateException(name + " has been committed, has failed or is closed");
        }
        if (out == null) {
            FileChannel channel;
            if (direct) {
                channel = FileChannel.open(target, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
            } else {
                temporary = TemporaryFile.beside(target, isLocked);
                channel = temporary.channel();
            }
            out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        }
        return out;
    }

    /** Makes what was written the file's content, durably. */
    public void commit() {
        try {
            OutputStream written = out();
            written.flush();
            if (temporary != null) {
                temporary.replace(target);
            }
            written.close();
            finished = true;
        } catch (IOException e) {
            throw abandon(e);
        }
    }

    /** Closes this file after a failed write, so that incomplete content can never be committed. */
    private InputException abandon(IOException cause) {
        InputException failure = failure(name, cause);
        try {
            close();
        } catch (InputException e) {
            failure.addSuppressed(e);
        }
        return failure;
    }

    /** Discards what has not been committed. */
    @Override
    public void close() {
        finished = true;
        try {
            if (temporary != null) {
                temporary.close();
            } else if (out != null) {
                out.close();
            }
        } catch (IOException e) {
            throw failure(name, e);
        } finally {
            temporary = null;
            out = null;
        }
    }

    private static InputException failure(Path file, IOException e) {
        String problem;
        if (e instanceof NoSuchFileException) {
            problem = "its folder does not exist; create the folder first";
        } else if (e instanceof AccessDeniedException) {
            problem = "permission denied for the file or its folder; choose another place";
        } else {
            problem = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
        }
        return new InputException("cannot write " + file + ": " + (problem == null ? e : problem), e);
    }

    private final class Stream extends OutputStream {
        @Override
        public void write(int b) {
            AtomicFile.this.write(new byte[] {(byte) b});
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            AtomicFile.this.write(bytes, offset, length);
        }

        /** Flushes only a device or a pipe, since nobody reads a temporary file before the commit. */
        @Override
        public void flush() {
            try {
                if (direct && out != null) {
                    out.flush();
                }
            } catch (IOException e) {
                throw abandon(e);
            }
        }
    }
}
