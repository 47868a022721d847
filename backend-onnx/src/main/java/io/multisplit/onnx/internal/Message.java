package io.multisplit.onnx.internal;

import io.multisplit.internal.codec.Binary;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One message of Protocol Buffers, the encoding of ONNX files, with its fields by number. It copies no weights. It is
 * parsed here because we read only a few fields, and Spark, Tribuo and DL4J already need different versions of Google's
 * library.
 */
final class Message {
    private static final String DAMAGED = "it is not an ONNX model, or it is cut short";

    private final Map<Integer, List<ByteBuffer>> fields = new HashMap<>();

    Message(ByteBuffer source) throws IOException {
        ByteBuffer in = source.slice();
        while (in.hasRemaining()) {
            long tag = varint(in);
            int start = in.position();
            long length =
                    switch ((int) (tag & 7)) {
                        case 0 -> {
                            varint(in);
                            int end = in.position();
                            in.position(start);
                            yield end - start;
                        }
                        case 1 -> Long.BYTES;
                        case 2 -> varint(in);
                        case 5 -> Integer.BYTES;
                        default -> -1;
                    };
            Binary.require(length >= 0 && length <= in.remaining(), DAMAGED);
            fields.computeIfAbsent((int) (tag >>> 3), number -> new ArrayList<>())
                    .add(in.slice(in.position(), (int) length));
            in.position(in.position() + (int) length);
        }
    }

    private static long varint(ByteBuffer in) throws IOException {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE && in.hasRemaining(); shift += 7) {
            byte next = in.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw new IOException(DAMAGED);
    }

    /** Returns the bytes of each value of a field. */
    List<ByteBuffer> bytes(int field) {
        return fields.getOrDefault(field, List.of()).stream()
                .map(value -> value.duplicate().order(ByteOrder.LITTLE_ENDIAN))
                .toList();
    }

    List<Message> messages(int field) throws IOException {
        List<Message> messages = new ArrayList<>();
        for (ByteBuffer value : bytes(field)) {
            messages.add(new Message(value));
        }
        return messages;
    }

    List<String> texts(int field) {
        return bytes(field).stream()
                .map(value -> StandardCharsets.UTF_8.decode(value).toString())
                .toList();
    }

    /** Returns a field's text, which is empty if the field is absent. */
    String text(int field) {
        return String.join("", texts(field));
    }

    /** Returns a field's whole numbers, whether they are packed together or not. */
    List<Long> integers(int field) throws IOException {
        List<Long> integers = new ArrayList<>();
        for (ByteBuffer value : bytes(field)) {
            while (value.hasRemaining()) {
                integers.add(varint(value));
            }
        }
        return integers;
    }
}
