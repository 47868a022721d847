package io.multisplit.trained.internal;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.numerics.Softmax;
import io.multisplit.internal.provider.ClassOrder;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.ProbabilityModel;
import io.multisplit.trained.internal.ModelOutput.Meaning;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A trained classifier, with its probabilities in the order of a fit's classes. */
record TrainedClasses(TrainedFile file, ClassOrder order) implements ProbabilityModel {
    /** Probabilities that were summed in 32 bits may miss 0 or 1 by this much. */
    private static final double ROUNDING = 1e-3;

    /** Returns the model's classes in its own order, spelt as the data's labels are. */
    static List<String> known(ModelOutput output, Arguments arguments, List<String> labels) {
        if (output.meaning() == Meaning.NUMBERS) {
            throw new InputException("the model is a regressor, but the targets are labels");
        }
        int count = count(output);
        List<String> numbered =
                IntStream.range(0, count).mapToObj(Integer::toString).toList();
        List<String> own = output.classes().orElse(numbered);
        Optional<List<String>> given = arguments.find(TrainedOptions.CLASSES);
        List<String> classes = given.orElse(own);
        if (classes.size() != count) {
            throw new InputException("the model has " + count + " classes, but classes= lists " + classes.size());
        }
        if (!own.equals(numbered)
                && IntStream.range(0, count)
                        .anyMatch(c -> own.contains(classes.get(c)) && own.indexOf(classes.get(c)) != c)) {
            throw new InputException(
                    "the model's file has its classes in another order: " + Feeds.listed(own) + "; leave out classes=");
        }
        Spellings spellings = new Spellings(labels);
        List<String> spelt = classes.stream()
                .map(name -> {
                    OptionalInt place = labels.contains(name) ? OptionalInt.empty() : spellings.find(name);
                    return place.isPresent() ? labels.get(place.getAsInt()) : name;
                })
                .toList();
        // A model that only numbers its classes must match every label. Its classes 0, 1 and 2 may well stand for the
        // labels 1, 2 and 3, so a partial match proves nothing.
        if (given.isEmpty() && own.equals(numbered) && !spelt.containsAll(labels)) {
            throw new InputException("the model numbers its classes from 0 to " + (count - 1) + ", but the labels are "
                    + Feeds.listed(labels) + "; give the label of each number in order, as in classes=no,yes");
        }
        return ClassOrder.distinct(spelt);
    }

    private static int count(ModelOutput output) {
        return Math.max(2, output.width());
    }

    @Override
    public double[][] predict(Rows rows) {
        return order.apply(
                Arrays.stream(file.run(rows)).map(this::probabilities).toArray(double[][]::new), rows.size());
    }

    private double[] probabilities(double[] output) {
        if (file.output().meaning() == Meaning.LOGITS) {
            return Softmax.inPlace(output.length == 1 ? new double[] {0, output[0]} : output);
        }
        double[] shares = output.length == 1 ? new double[] {1 - output[0], output[0]} : output;
        if (Arrays.stream(shares).anyMatch(share -> share < -ROUNDING)
                || Math.abs(Arrays.stream(shares).sum() - 1) > ROUNDING) {
            throw new InputException("the model gives no probabilities, but numbers such as "
                    + Feeds.listed(Arrays.stream(output)
                            .mapToObj(value -> Float.toString((float) value))
                            .toList())
                    + "; if they are scores that a softmax or a sigmoid should follow, add logits=true");
        }
        return Arrays.stream(shares)
                .map(share -> Math.min(1, Math.max(0, share)))
                .toArray();
    }

    void write(DataOutput out) throws IOException {
        file.write(out);
        order.write(out);
    }

    /** Reads what {@link #write} wrote after the file. */
    static TrainedClasses read(TrainedFile file, DataInput in) throws IOException {
        ClassOrder order = ClassOrder.read(in);
        Binary.require(order.places().length == count(file.output()), "a trained model with damaged classes");
        return new TrainedClasses(file, order);
    }
}
