package io.multisplit.io.internal;

import java.nio.charset.StandardCharsets;

/** Joins JSON lines into one array. */
final class JsonArrayOutput implements OutputEncoder {
    private boolean isEmpty = true;

    @Override
    public byte[] encode(byte[] formatted) {
        StringBuilder out = new StringBuilder();
        new String(formatted, StandardCharsets.UTF_8).lines().forEach(line -> {
            out.append(isEmpty ? "[\n" : ",\n").append(line);
            isEmpty = false;
        });
        return out.toString().getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public byte[] finish() {
        return (isEmpty ? "[]\n" : "\n]\n").getBytes(StandardCharsets.UTF_8);
    }
}
