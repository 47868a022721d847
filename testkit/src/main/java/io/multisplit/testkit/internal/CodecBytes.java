package io.multisplit.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.multisplit.spi.Codec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** Runs a codec on arrays of bytes. */
public final class CodecBytes {
    private CodecBytes() {}

    /** Returns the bytes of a value, and asserts that it can be written. */
    public static <T> byte[] write(Codec<T> codec, T value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        assertDoesNotThrow(() -> codec.write(value, new DataOutputStream(bytes)), "saving failed");
        return bytes.toByteArray();
    }

    /** Returns the value of some bytes. */
    public static <T> T read(Codec<T> codec, byte[] bytes) throws IOException {
        return codec.read(new DataInputStream(new ByteArrayInputStream(bytes)));
    }
}
