package io.multisplit.io.plan;

import io.multisplit.data.InputException;
import io.multisplit.io.internal.file.Unreadable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a text file that is held whole: UTF-8, or UTF-16 as Windows tools write it. */
final class SmallText {
    private SmallText() {}

    static String read(Path file, int maxBytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new InputException(file + ": the file is larger than the limit of " + (maxBytes >> 20) + " MB");
            }
            String text = new String(bytes, charset(bytes));
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (IOException e) {
            throw Unreadable.of(file, e);
        }
    }

    /** These files start with a byte-order mark or with ASCII, so two bytes tell. */
    private static Charset charset(byte[] bytes) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        if (bytes[0] == 0 || bytes[0] == (byte) 0xFE) {
            return StandardCharsets.UTF_16BE;
        }
        return bytes[1] == 0 || bytes[0] == (byte) 0xFF ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }
}
