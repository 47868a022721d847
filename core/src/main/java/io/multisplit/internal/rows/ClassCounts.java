package io.multisplit.internal.rows;

import io.multisplit.data.Dataset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Simple facts about labelled rows. */
public final class ClassCounts {
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d[\\d.,]*([eE][-+]?\\d+)?");

    private static final Pattern WHOLE = Pattern.compile("-?\\d+\\.0");

    private ClassCounts() {}

    /** Returns the number of rows of each class. */
    public static int[] of(Dataset data) {
        int[] counts = new int[data.classes().size()];
        for (int row = 0; row < data.size(); row++) {
            counts[(int) data.target(row)]++;
        }
        return counts;
    }

    /** Returns each row's class. */
    public static int[] labels(Dataset data) {
        return IntStream.range(0, data.size())
                .map(row -> (int) data.target(row))
                .toArray();
    }

    /** Returns each class's share of the fitting weights, as if every class had half a row more. */
    public static double[] shares(Dataset data) {
        double[] weights = Features.relativeFitWeights(data.rows());
        double[] shares = new double[data.classes().size()];
        Arrays.fill(shares, 0.5);
        for (int row = 0; row < data.size(); row++) {
            shares[(int) data.target(row)] += weights[row];
        }
        return Arrays.stream(shares)
                .map(sum -> sum / (data.size() + 0.5 * shares.length))
                .toArray();
    }

    /** Returns whether all classes are written as numbers. */
    public static boolean areNumbers(List<String> classes) {
        return classes.stream().allMatch(name -> NUMBER.matcher(name).matches());
    }

    /** Returns the class that some text in a file names. It is kept as written, but a whole number loses a final ".0". */
    public static String name(String text) {
        return text.endsWith(".0") && WHOLE.matcher(text).matches() ? text.substring(0, text.length() - 2) : text;
    }

    /**
     * Returns a label as {@code classes} spell it. This only affects true and false, which R, Python and Java write in
     * different letter case.
     */
    public static String speltAsIn(List<String> classes, String label) {
        boolean isTruthValue = label.equalsIgnoreCase("true") || label.equalsIgnoreCase("false");
        return !isTruthValue || classes.contains(label)
                ? label
                : classes.stream().filter(label::equalsIgnoreCase).findFirst().orElse(label);
    }
}
