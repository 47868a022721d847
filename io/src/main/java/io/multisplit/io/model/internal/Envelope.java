package io.multisplit.io.model.internal;

import io.multisplit.data.InputException;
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
import java.nio.charset.StandardCharsets;
import java.security.DigestInputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;

/**
 * What surrounds the body of a model file in every format version: a mark and the version before it, a checksum and an
 * end mark after it. No byte of the body is interpreted until the checksum has been verified.
 */
public final class Envelope {
    /** The format that this release writes, and the newest that it reads. */
    public static final int VERSION = 2;

    private static final byte[] START = "MULTISPLIT\r\n".getBytes(StandardCharsets.US_ASCII);
    private static final byte[] END = "\nMSM-END".getBytes(StandardCharsets.US_ASCII);
    private static final int HEADER = START.length + Integer.BYTES;
    private static final int CHECKSUM = 32;
    private static final int BUFFER = 1 << 16;

    private Envelope() {}

    /** The same bytes, as often as they are asked for. The streams need no closing. */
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

    /** Returns a new SHA-256 digest. */
    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    /** Writes a whole file, and leaves the stream open. */
    public static <T> void write(OutputStream target, T body, Codec.Writer<T> writer) throws IOException {
        MessageDigest digest = sha256();
        DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new DigestOutputStream(target, digest), BUFFER));
        out.write(START);
        out.writeInt(VERSION);
        writer.write(body, out);
        out.flush();
        target.write(digest.digest());
        target.write(END);
        target.flush();
    }

    /** Verifies and reads a file of {@code size} bytes, or throws an {@link InputException} that says what is wrong. */
    public static <T> T read(Source source, long size, BodyReader<T> reader) throws IOException {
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
                    "the model file is damaged, or from a newer release: "
                            + (e instanceof EOFException ? "its body ends too early" : e.getMessage()),
                    e);
        }
    }

    /** Returns the format of a file that is whole. */
    private static int verify(InputStream raw, long size) throws IOException {
        MessageDigest digest = sha256();
        InputStream in = new DigestInputStream(raw, digest);
        byte[] header = in.readNBytes(HEADER);
        int marked = Math.min(header.length, START.length);
        if (!Arrays.equals(header, 0, marked, START, 0, marked)) {
            throw new InputException("this is not a model file, or its start is damaged; make one with multisplit fit");
        }
        long rest = size - HEADER - CHECKSUM - END.length;
        byte[] buffer = new byte[BUFFER];
        for (int read = 1; rest > 0 && read > 0; rest -= read) {
            read = in.readNBytes(buffer, 0, (int) Math.min(BUFFER, rest));
        }
        boolean intact = MessageDigest.isEqual(digest.digest(), raw.readNBytes(CHECKSUM));
        if (rest != 0 || !Arrays.equals(raw.readNBytes(END.length), END)) {
            throw new InputException("the model file is cut short, or its end is damaged (it has " + size
                    + " bytes); copy it again, or fit anew");
        }
        int version = ByteBuffer.wrap(header).getInt(START.length);
        if (version > VERSION) {
            throw new InputException(
                    "the model file has the newer format " + version + (intact ? "" : ", or is damaged")
                            + "; this release reads up to format " + VERSION + ", so upgrade multisplit");
        }
        if (!intact || version < 1) {
            throw new InputException(
                    "the model file is damaged: its checksum does not match; copy it again, or fit anew");
        }
        return version;
    }
}
