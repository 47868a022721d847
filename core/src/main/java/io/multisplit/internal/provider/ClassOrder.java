package io.multisplit.internal.provider;

import io.multisplit.data.InputException;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.numerics.Softmax;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * Puts a trained model's probabilities in the order of a fit's classes. A class that the model does not know gets 0.
 *
 * @param places for each of the model's classes, its index among the fit's classes
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
public record ClassOrder(int[] places, int classes) {
    /** Returns a copy of a model's classes, and refuses fewer than two or a repeated one. */
    public static List<String> distinct(List<String> known) {
        if (known.size() < 2 || Set.copyOf(known).size() < known.size()) {
            throw new InputException("a trained classifier needs at least two classes, each listed once, not " + known);
        }
        return List.copyOf(known);
    }

    /** Matches classes by name. */
    public static ClassOrder of(List<String> known, List<String> classes) {
        int[] places = known.stream().mapToInt(classes::indexOf).toArray();
        if (Arrays.stream(places).anyMatch(place -> place < 0)) {
            throw new InputException("the model knows the classes " + known + ", but the data list " + classes
                    + "; use Dataset.withClasses");
        }
        return new ClassOrder(places, classes.size());
    }

    /** Reorders what the model gave for so many rows. */
    public double[][] apply(double[][] own, int rows) {
        Softmax.checked(own, rows, places.length);
        double[][] ordered = new double[rows][classes];
        for (int row = 0; row < rows; row++) {
            for (int label = 0; label < places.length; label++) {
                ordered[row][places[label]] = own[row][label];
            }
        }
        return ordered;
    }

    /** Writes this order. */
    public void write(DataOutput out) throws IOException {
        Binary.writeInts(out, places);
        out.writeInt(classes);
    }

    /** Reads what {@link #write} wrote. */
    public static ClassOrder read(DataInput in) throws IOException {
        ClassOrder order = new ClassOrder(Binary.readInts(in), Binary.readCount(in, Limits.CLASSES));
        if (Arrays.stream(order.places).anyMatch(place -> place < 0 || place >= order.classes)) {
            throw new IOException("a classifier with damaged classes");
        }
        return order;
    }
}
