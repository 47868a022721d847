package io.multisplit.tribuo.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.tribuo.Example;
import org.tribuo.Feature;
import org.tribuo.FeatureMap;
import org.tribuo.Model;
import org.tribuo.MutableDataset;
import org.tribuo.Output;
import org.tribuo.OutputFactory;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;
import org.tribuo.regression.RegressionFactory;
import org.tribuo.regression.Regressor;

/** Converts between arrays and Tribuo's examples. */
public final class Examples {
    static final String TARGET = "y";

    /**
     * Stands for a feature that an example lacks, which many Tribuo models distinguish from a zero. Negative zero is 0
     * to every other learner, and the engine passes it on as it is, whereas it would fill in a mean for NaN.
     */
    private static final double ABSENT = -0.0;

    /** Java holds loggers weakly, so without this field the level set below could be garbage collected. */
    private static final Logger TRIBUO = Logger.getLogger("org.tribuo");

    static {
        // Every fit starts here, and trainers log a line per tree or epoch. A level that the user has set stays.
        if (TRIBUO.getLevel() == null) {
            TRIBUO.setLevel(Level.WARNING);
        }
    }

    private Examples() {}

    static boolean isAbsent(double value) {
        return Double.compare(value, ABSENT) == 0;
    }

    /** Tribuo numbers features in the order of their names as strings, so all names get one length. */
    static String[] names(int features) {
        String[] names = new String[features];
        Arrays.setAll(names, j -> "x" + Long.toString(10_000_000_000L + j).substring(1));
        return names;
    }

    /** Zeros are passed explicitly: Tribuo's linear models would not centre a feature that is absent. */
    static org.tribuo.Dataset<Regressor> toTribuo(Dataset data) {
        return toTribuo(data, new RegressionFactory(), y -> new Regressor(TARGET, y));
    }

    static <T extends Output<T>> org.tribuo.Dataset<T> toTribuo(
            Dataset data, OutputFactory<T> factory, DoubleFunction<T> output) {
        MutableDataset<T> examples =
                new MutableDataset<>(new SimpleDataSourceProvenance("multisplit", factory), factory);
        String[] names = names(data.rows().featureCount());
        for (int i = 0; i < data.size(); i++) {
            examples.add(new ArrayExample<>(
                    output.apply(data.target(i)), names, data.rows().row(i)));
        }
        return examples;
    }

    static <T extends Output<T>> org.tribuo.Prediction<T> predict(
            Model<T> model, T unknown, String[] names, double[] row) {
        return model.predict(new ArrayExample<>(unknown, names, row));
    }

    /** Returns the names of the features, in order. */
    public static List<String> sortedNames(FeatureMap features) {
        return features.keySet().stream().sorted().toList();
    }

    /** Copies a data set with one known output, and the given features. */
    public static Dataset fromTribuo(org.tribuo.Dataset<Regressor> data, List<String> features) {
        double[] targets = new double[data.size()];
        for (int i = 0; i < targets.length; i++) {
            double[] outputs = data.getExample(i).getOutput().getValues();
            if (outputs.length != 1) {
                throw new InputException("example " + (i + 1) + " has " + outputs.length
                        + " outputs; make a data set with the one to predict");
            }
            targets[i] = outputs[0];
        }
        return Dataset.of(rows(data, features), targets);
    }

    /** Copies the given features of each example. */
    public static Rows rows(Iterable<? extends Example<?>> examples, List<String> features) {
        Map<String, Integer> columns = new HashMap<>();
        for (int j = 0; j < features.size(); j++) {
            columns.put(features.get(j), j);
        }
        List<double[]> rows = new ArrayList<>();
        for (Example<?> example : examples) {
            double[] row = new double[features.size()];
            Arrays.fill(row, ABSENT);
            boolean matched = example.size() == 0;
            for (Feature feature : example) {
                Integer column = columns.get(feature.getName());
                if (column != null) {
                    // Adding 0 turns a real -0.0 into 0.0, so that it is not taken for ABSENT.
                    row[column] += feature.getValue() + 0.0;
                    matched = true;
                }
            }
            if (!matched) {
                throw new InputException("example " + (rows.size() + 1)
                        + " has none of the listed features; pass the names of the training rows");
            }
            rows.add(row);
        }
        return Rows.of(rows.toArray(double[][]::new)).withNames(features);
    }
}
