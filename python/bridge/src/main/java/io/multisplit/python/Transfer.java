package io.multisplit.python;

import io.multisplit.data.Interval;
import io.multisplit.data.Prediction;
import io.multisplit.data.Rows;
import io.multisplit.io.model.SavedModel;
import io.multisplit.spi.Catalog;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Turns flat arrays into the engine's values and back. Each call between the languages is slow, so none is per row. */
public final class Transfer {
    private Transfer() {}

    /** Builds {@code rows} rows from a flat array that holds one row after another, with NaN for a missing value. */
    public static Rows rows(double[] flat, int rows) {
        return Rows.allowingMissing(cut(flat, rows));
    }

    static double[][] cut(double[] flat, int rows) {
        int width = flat.length / Math.max(1, rows);
        double[][] table = new double[rows][];
        Arrays.setAll(table, row -> Arrays.copyOfRange(flat, row * width, (row + 1) * width));
        return table;
    }

    static double[] flat(Stream<List<Double>> rows) {
        return rows.flatMap(List::stream).mapToDouble(value -> value).toArray();
    }

    /** Returns each row's text, given the distinct texts and each row's index among them. */
    public static List<String> texts(String[] distinct, int[] places) {
        return Arrays.stream(places).mapToObj(place -> distinct[place]).toList();
    }

    /** Returns {@link #texts} as an array. */
    public static String[] textArray(String[] distinct, int[] places) {
        return texts(distinct, places).toArray(String[]::new);
    }

    /** Returns the bytes of a model file. */
    public static byte[] bytes(SavedModel model) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        model.write(out);
        return out.toByteArray();
    }

    /** Reads what {@link #bytes} gave. */
    public static SavedModel model(byte[] bytes) throws IOException {
        return SavedModel.read(new ByteArrayInputStream(bytes), Catalog.load());
    }

    /**
     * The predictions for some rows at one level.
     *
     * @param points each row's point prediction
     * @param pieces how many pieces each row's set has
     * @param ends the lower and the upper end of each piece, in order
     */
    @SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
    public record Sets(double[] points, int[] pieces, double[] ends) {
        static Sets of(List<Prediction> made) {
            int[] pieces =
                    made.stream().mapToInt(one -> one.set().intervals().size()).toArray();
            double[] ends = new double[2 * Arrays.stream(pieces).sum()];
            int at = 0;
            for (Prediction one : made) {
                for (Interval piece : one.set().intervals()) {
                    ends[at++] = piece.lower();
                    ends[at++] = piece.upper();
                }
            }
            return new Sets(made.stream().mapToDouble(Prediction::point).toArray(), pieces, ends);
        }
    }
}
