package io.multisplit.io.model.internal;

import io.multisplit.data.InputException;
import io.multisplit.io.internal.file.AtomicFile;
import io.multisplit.io.internal.file.Unreadable;
import io.multisplit.spi.Codec;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;

/**
 * The frame around the body of a saved file, which is the same in every format version. Before the body come a mark
 * that names the kind of file, and the version. After it come a checksum and an end mark. No byte of the body is
 * interpreted until the checksum has been verified.
 */
public enum Envelope {
    /** A model file. */
    MODEL("model file", "MULTISPLIT\r\n", 3, "make one with multisplit fit", "fit anew"),
    /** A model file of several targets. */
    JOINT("model file", "MULTIJOINT\r\n", 1, "make one with multisplit fit and several targets", "fit anew"),
    /** The state of an online predictor. */
    STATE("state file", "MULTISTATE\r\n", 1, "write one with StateFile", "start anew"),
    /** What a monitor has counted. */
    MONITOR("state of a monitor", "MULTIWATCH\r\n", 1, "name a new file for a first run", "start anew"),
    /** The rows, models and trackers of a nightly job. */
    JOB("state of a job", "MULTISERIE\r\n", 1, "name a new file for a first run", "start anew");

    private static final byte[] END = "\nMSM-END".getBytes(StandardCharsets.US_ASCII);
    private static final int MARK = 12;
    private static final int HEADER = MARK + Integer.BYTES;
    private static final int CHECKSUM = 32;
    private static final int BUFFER = 1 << 16;

    private final String what;
    private final String mark;

    /** The format that this release writes, and the newest that it reads. */
    private final int newest;

    private final String origin;
    private final String remedy;

    Envelope(String what, String mark, int newest, String origin, String remedy) {
        this.what = what;
        this.mark = mark;
        this.newest = newest;
        this.origin = origin;
        this.remedy = remedy;
    }

    /**
     * Bytes that can be read more than once: first to verify them, and then to parse them. The streams need no closing.
     */
    @FunctionalInterface
    public interface Source {
        /** Returns the bytes from their start. */
        InputStream open() throws IOException;
    }

    /**
     * Reads a body.
     *
     * @param <T> what the body holds
     */
    @FunctionalInterface
    public interface BodyReader<T> {
        /** Reads the body of a file of some format. */
        T read(DataInput in, int format) throws IOException;
    }

    /** Returns the format that this release writes. */
    public int newest() {
        return newest;
    }

    /**
     * Returns whether a regular file starts with this kind's mark. A pipe is not looked at, since that would use up its
     * bytes.
     */
    public boolean marks(Path file) {
        try (InputStream in = Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
            return new String(in.readNBytes(MARK), StandardCharsets.US_ASCII).equals(mark);
        } catch (IOException e) {
            throw Unreadable.of(file, e);
        }
    }

    /** Returns a new SHA-256 digest. */
    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    /** Writes a whole file, and leaves the stream open. */
    public <T> void write(OutputStream target, T body, Codec.Writer<T> writer) throws IOException {
        MessageDigest digest = sha256();
        DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new DigestOutputStream(target, digest), BUFFER));
        out.write(mark.getBytes(StandardCharsets.US_ASCII));
        out.writeInt(newest);
        writer.write(body, out);
        out.flush();
        target.write(digest.digest());
        target.write(END);
        target.flush();
    }

    /** Writes a whole file atomically. */
    public <T> void write(Path file, T body, Codec.Writer<T> writer) {
        try (AtomicFile target = AtomicFile.open(file)) {
            write(target.stream(), body, writer);
            target.commit();
        } catch (IOException e) {
            throw new InputException(file + ": cannot be written: " + e.getMessage(), e);
        }
    }

    /** Verifies and reads a regular file, or throws an {@link InputException} that names it. */
    public <T> T read(Path file, BodyReader<T> reader) {
        try (FileChannel channel = FileChannel.open(file)) {
            return read(() -> Channels.newInputStream(channel.position(0)), channel.size(), reader);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        } catch (IOException e) {
            throw Unreadable.of(file, e);
        }
    }

    /** Verifies and reads a file of {@code size} bytes, or throws an {@link InputException} that says what is wrong. */
    public <T> T read(Source source, long size, BodyReader<T> reader) throws IOException {
        int format = verify(source.open(), size);
        DataInputStream in = new DataInputStream(new BufferedInputStream(source.open(), BUFFER));
        in.skipNBytes(HEADER);
        try {
            T body = reader.read(in, format);
            if (in.readNBytes(CHECKSUM + END.length + 1).length != CHECKSUM + END.length) {
                throw new IOException("its body ends in the wrong place");
            }
            return body;
        } catch (IOException e) {
            throw new InputException(
                    "the " + what + " is damaged, or from a newer release: "
                            + (e instanceof EOFException ? "its body ends too early" : e.getMessage()),
                    e);
        }
    }

    /** Checks the marks, the length and the checksum, and returns the file's format version. */
    private int verify(InputStream raw, long size) throws IOException {
        MessageDigest digest = sha256();
        InputStream in = new DigestInputStream(raw, digest);
        byte[] header = in.readNBytes(HEADER);
        int marked = Math.min(header.length, MARK);
        if (this == MODEL && new String(header, 0, marked, StandardCharsets.US_ASCII).equals(JOINT.mark)) {
            throw new InputException(
                    "this model has several targets, which only SavedJointModel and the commands predict, evaluate and inspect can open from a file; here, fit one target by itself");
        }
        if (!Arrays.equals(header, 0, marked, mark.getBytes(StandardCharsets.US_ASCII), 0, marked)) {
            throw new InputException("this is not a " + what + ", or its start is damaged; " + origin);
        }
        long rest = size - HEADER - CHECKSUM - END.length;
        byte[] buffer = new byte[BUFFER];
        for (int read = 1; rest > 0 && read > 0; rest -= read) {
            read = in.readNBytes(buffer, 0, (int) Math.min(BUFFER, rest));
        }
        boolean intact = MessageDigest.isEqual(digest.digest(), raw.readNBytes(CHECKSUM));
        if (rest != 0 || !Arrays.equals(raw.readNBytes(END.length), END)) {
            throw new InputException("the " + what + " is cut short, or its end is damaged (it has " + size
                    + " bytes); copy it again, or " + remedy);
        }
        int version = ByteBuffer.wrap(header).getInt(MARK);
        if (version > newest) {
            throw new InputException(
                    "the " + what + " has the newer format " + version + (intact ? "" : ", or is damaged")
                            + "; this release reads up to format " + newest + ", so upgrade multisplit");
        }
        if (!intact || version < 1) {
            throw new InputException(
                    "the " + what + " is damaged: its checksum does not match; copy it again, or " + remedy);
        }
        return version;
    }
}
