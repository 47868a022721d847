package io.multisplit.spi;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Saves a fitted value as bytes and restores it, so that it predicts the same bits. The bytes outlive releases: start
 * them with a version of your own, and use no Java serialisation.
 *
 * @param <T> the kind of value
 */
public interface Codec<T> {
    /**
     * Writes a value that the owner of this codec has fitted.
     *
     * @throws IOException if the output fails
     */
    void write(T value, DataOutput out) throws IOException;

    /**
     * Reads exactly the bytes that {@link #write} wrote.
     *
     * @throws IOException if the bytes are cut short or make no sense
     */
    T read(DataInput in) throws IOException;

    /**
     * The writing half of a codec.
     *
     * @param <T> the kind of value
     */
    @FunctionalInterface
    interface Writer<T> {
        /**
         * Writes the value.
         *
         * @throws IOException if the output fails
         */
        void write(T value, DataOutput out) throws IOException;
    }

    /**
     * The reading half of a codec.
     *
     * @param <T> the kind of value
     */
    @FunctionalInterface
    interface Reader<T> {
        /**
         * Reads a value.
         *
         * @throws IOException if the bytes are cut short or make no sense
         */
        T read(DataInput in) throws IOException;
    }

    /** Returns a codec for values that are all of the class {@code type}. */
    static <T, S extends T> Codec<T> of(Class<S> type, Writer<S> writer, Reader<S> reader) {
        return new Codec<>() {
            @Override
            public void write(T value, DataOutput out) throws IOException {
                writer.write(type.cast(value), out);
            }

            @Override
            public T read(DataInput in) throws IOException {
                return reader.read(in);
            }
        };
    }
}
