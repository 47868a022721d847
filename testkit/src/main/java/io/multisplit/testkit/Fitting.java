package io.multisplit.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.spi.Codec;
import io.multisplit.testkit.internal.CodecBytes;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * One way to fit something and run it, with the checks that models, quantile models and fitted scores must all pass.
 *
 * @param outputs gives numbers indexed {@code [output][row]}
 */
record Fitting<M>(
        String what,
        BiFunction<Dataset, Long, M> fit,
        BiFunction<M, Rows, double[][]> outputs,
        Optional<Codec<M>> codec) {
    static final int THREADS = 4;
    private static final long SEED = 7;
    private static final Rows TEST = Samples.TEST.rows();

    /** The header of a stream of serialised Java objects. */
    private static final String SERIALISED = "\u00ac\u00ed\u0000\u0005";

    private double[][] run(Dataset training, long seed) {
        return outputs.apply(fit.apply(training, seed), TEST);
    }

    void checkRepeatable(Fitting<?> twin) {
        for (long seed : new long[] {0, Long.MIN_VALUE}) {
            M first = fit.apply(Samples.TRAINING, seed);
            double[][] expected = outputs.apply(first, TEST);
            run(Samples.OTHER, SEED);
            assertArrayEquals(expected, outputs.apply(first, TEST), what + " changed when another was fitted");
            assertArrayEquals(
                    expected, run(Samples.TRAINING, seed), what + " differs when fitted again with seed " + seed);
            assertArrayEquals(
                    expected, twin.run(Samples.TRAINING, seed), what + " differs when its part is made from its spec");
        }
    }

    void checkConcurrentFits() {
        List<Dataset> parts = List.of(Samples.TRAINING, Samples.OTHER);
        List<double[][]> alone = Parallel.map(THREADS, 1, i -> run(parts.get(i % 2), i));
        List<double[][]> together = Parallel.map(THREADS, THREADS, i -> run(parts.get(i % 2), i));
        assertArrayEquals(alone.toArray(), together.toArray(), what + " differs when fits run side by side");
    }

    void checkBatches() {
        M fitted = fit.apply(Samples.TRAINING, SEED);
        double[][] all = outputs.apply(fitted, TEST);
        int[] order = new Seeds(SEED).permutation(TEST.size());
        for (int size : new int[] {0, 1, 2, 3, 7, 16, 65, order.length}) {
            checkBatch(fitted, all, Arrays.copyOf(order, size));
        }
        Parallel.forEach(64, THREADS, i -> checkBatch(fitted, all, Arrays.copyOfRange(order, i, 3 * i + 1)));
        Arrays.stream(order).limit(32).forEach(row -> checkBatch(fitted, all, new int[] {row}));
    }

    private void checkBatch(M fitted, double[][] all, int[] rows) {
        double[][] batch = outputs.apply(fitted, TEST.select(rows));
        assertEquals(all.length, batch.length, what + " gives another number of outputs for another batch");
        for (int k = 0; k < all.length; k++) {
            double[] output = all[k];
            assertArrayEquals(
                    Arrays.stream(rows).mapToDouble(row -> output[row]).toArray(),
                    batch[k],
                    what + " gives a row other bits in a batch of " + rows.length);
        }
    }

    void checkFreshArrays() {
        M fitted = fit.apply(Samples.TRAINING, SEED);
        double[][] first = outputs.apply(fitted, TEST);
        double[][] kept = Arrays.stream(first).map(double[]::clone).toArray(double[][]::new);
        double[][] second = outputs.apply(fitted, TEST);
        Arrays.stream(first).forEach(output -> Arrays.fill(output, Double.NaN));
        assertArrayEquals(kept, second, what + " must return new arrays with the same numbers on each call");
    }

    void checkAwkwardData() {
        Samples.awkward().forEach((name, data) -> {
            String subject = what + " fitted on " + name;
            M fitted = assertDoesNotThrow(() -> fit.apply(data, SEED), subject);
            for (Rows rows : List.of(data.rows(), Samples.unseen(data).rows())) {
                for (double[] output : assertDoesNotThrow(() -> outputs.apply(fitted, rows), subject)) {
                    assertEquals(rows.size(), output.length, subject + " must give one number per row");
                    assertTrue(
                            Arrays.stream(output).allMatch(Double::isFinite),
                            subject + " gives numbers that are not finite");
                }
            }
        });
    }

    /**
     * Checks saving and loading. The bytes are read by {@code twin}, a second instance of the part, because in real use
     * the instance that wrote a file is gone when the file is opened.
     */
    void checkRoundTrip(Fitting<M> twin) {
        codec.ifPresent(writer -> {
            Codec<M> reader = twin.codec.orElseThrow();
            checkRoundTrip(writer, reader, "plain data", Samples.TRAINING, TEST);
            Samples.awkward().forEach((name, data) -> checkRoundTrip(writer, reader, name, data, data.rows()));
        });
    }

    private void checkRoundTrip(Codec<M> writer, Codec<M> reader, String name, Dataset data, Rows rows) {
        String subject = what + " fitted on " + name;
        M fitted = fit.apply(data, SEED);
        byte[] bytes = CodecBytes.write(writer, fitted);
        assertFalse(
                new String(bytes, StandardCharsets.ISO_8859_1).contains(SERIALISED),
                subject + " is saved by Java serialisation");
        int following = 10_000;
        ByteArrayInputStream in = new ByteArrayInputStream(Arrays.copyOf(bytes, bytes.length + following));
        M loaded = assertDoesNotThrow(() -> reader.read(new DataInputStream(in)), subject);
        assertEquals(following, in.available(), subject + " must read exactly the bytes that it wrote");
        double[][] expected = outputs.apply(fitted, rows);
        assertArrayEquals(expected, outputs.apply(loaded, rows), subject + " gives other bits once loaded");
        byte[] again = CodecBytes.write(reader, loaded);
        assertArrayEquals(
                expected,
                outputs.apply(assertDoesNotThrow(() -> CodecBytes.read(writer, again), subject), rows),
                subject + " gives other bits once saved a second time");
    }

    void checkCutBytes() {
        codec.ifPresent(saver -> {
            byte[] bytes = CodecBytes.write(saver, fit.apply(Samples.TRAINING, SEED));
            for (int step = 0; step < bytes.length; step += 1 + step / 8) {
                for (int length : new int[] {step, bytes.length - 1 - step}) {
                    assertThrows(
                            IOException.class,
                            () -> CodecBytes.read(saver, Arrays.copyOf(bytes, length)),
                            what + " cut to " + length + " of " + bytes.length + " bytes must be refused");
                }
            }
        });
    }
}
