package io.multisplit.io.internal.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** A file that will replace another, and is removed if it is closed first or the JVM shuts down. */
final class TemporaryFile implements Closeable {
    /**
     * The temporary files to delete at shutdown. Synchronising on this set keeps a new one from appearing while the JVM
     * shuts down.
     */
    private static final Set<Path> LIVE = new HashSet<>();

    private static boolean hooked;
    private static boolean shuttingDown;

    private final Path path;
    private final FileChannel channel;

    private TemporaryFile(Path path, FileChannel channel) {
        this.path = path;
        this.channel = channel;
    }

    static TemporaryFile beside(Path target, boolean isLocked) throws IOException {
        long random = ThreadLocalRandom.current().nextLong() ^ System.nanoTime();
        Path path = target.resolveSibling(".multisplit-" + Long.toHexString(random) + ".tmp");
        // The file to be replaced may be private, so the new one starts readable by its owner alone. It gets the old
        // file's permissions when it replaces it.
        FileAttribute<?>[] attributes = hasPermissions(target)
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
                }
                : new FileAttribute<?>[0];
        Set<StandardOpenOption> options = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        if (isLocked) {
            // A locked file has only one writer, so its temporary file can have a fixed name, and each write removes
            // what an interrupted one left. It needs no cleanup at shutdown, so a shutdown hook can safely save the
            // file.
            Path fixed = target.resolveSibling("." + target.getFileName() + ".tmp");
            Files.deleteIfExists(fixed);
            return new TemporaryFile(fixed, FileChannel.open(fixed, options, attributes));
        }
        synchronized (LIVE) {
            if (shuttingDown) {
                throw new IOException("the program is being stopped");
            }
            if (!hooked) {
                Runtime.getRuntime().addShutdownHook(new Thread(TemporaryFile::removeAll));
                hooked = true;
            }
            FileChannel channel = FileChannel.open(path, options, attributes);
            LIVE.add(path);
            return new TemporaryFile(path, channel);
        }
    }

    private static void removeAll() {
        synchronized (LIVE) {
            shuttingDown = true;
            LIVE.removeIf(path -> path.toFile().delete());
        }
    }

    private static boolean hasPermissions(Path file) {
        return Files.exists(file) && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null;
    }

    FileChannel channel() {
        return channel;
    }

    void replace(Path target) throws IOException {
        if (hasPermissions(target)) {
            inherit(Files.readAttributes(target, PosixFileAttributes.class));
        }
        channel.force(true);
        channel.close();
        Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel folder = FileChannel.open(target.resolveSibling("."))) {
            folder.force(true);
        } catch (IOException e) {
            // Some systems cannot sync a folder. A power cut then leaves the old file or the new one, each whole.
        }
    }

    private void inherit(PosixFileAttributes old) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        try {
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (IOException e) {
            // Only a privileged user may give a file away.
        }
        if (!view.readAttributes().permissions().equals(old.permissions())) {
            view.setPermissions(old.permissions());
        }
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            synchronized (LIVE) {
                Files.deleteIfExists(path);
                LIVE.remove(path);
            }
        }
    }
}
