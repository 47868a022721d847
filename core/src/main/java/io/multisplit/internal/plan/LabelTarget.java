package io.multisplit.internal.plan;

import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Interval;
import io.multisplit.data.PredictionSet;
import io.multisplit.internal.numerics.Select;
import io.multisplit.internal.provider.ReadsClasses;
import io.multisplit.internal.rows.ClassCounts;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Guarantee;
import io.multisplit.spi.LabelBands;
import io.multisplit.spi.ProbabilityLearner;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A target that is a label. The class with index c is treated as the number c, so a set of labels is a set of points.
 */
record LabelTarget(List<String> classes) implements TargetKind {
    /** Sets of so many labels, or more, are reported together. */
    private static final int LARGE_SET = 5;

    @Override
    public Set<String> objections(Plan plan) {
        return LabelFaults.of(plan);
    }

    @Override
    public Dataset training(Plan plan, Dataset data) {
        Set<String> all = new TreeSet<>(classes);
        for (Recipe recipe : plan.recipes()) {
            ProbabilityLearner learner = (ProbabilityLearner) recipe.learner().part();
            List<String> known = (learner instanceof ReadsClasses reader
                            ? reader.knownClasses(data)
                            : learner.knownClasses(data.rows().names()))
                    .stream().map(name -> ClassCounts.speltAsIn(classes, name)).toList();
            if (!known.isEmpty() && Collections.disjoint(known, classes)) {
                throw new InputException("the learner " + recipe.learner().name() + " has classes such as '"
                        + known.get(0) + "', but the labels are such as '" + classes.get(0) + "'; spell them alike");
            }
            all.addAll(known);
        }
        Dataset numbered = data.withClasses(List.copyOf(all));
        LabelFaults.checkClasses(numbered, plan.isAllReadyMade());
        plan.labels().check(numbered.classes());
        return numbered;
    }

    @Override
    public List<Diagnostic> doubts(Dataset data) {
        return ClassCheck.of(data);
    }

    /**
     * Test rows have their own list of classes, so those are matched to the fit's by name. A label that the fit does
     * not know gets an index that no set holds.
     */
    @Override
    public Dataset test(Dataset labelled) {
        List<String> spelt = TargetKind.super.test(labelled).classes().stream()
                .map(name -> ClassCounts.speltAsIn(classes, name))
                .toList();
        List<String> labels =
                Arrays.stream(ClassCounts.labels(labelled)).mapToObj(spelt::get).toList();
        return Dataset.ofLabels(labelled.rows(), labels).withClasses(classes);
    }

    @Override
    public void check(Bands bands, int rows, IntToLongFunction rowNumber) {
        if (!(bands instanceof LabelBands labels)) {
            throw new IllegalStateException("a score of labels must give LabelBands");
        }
        for (int row = 0; row < rows; row++) {
            LabelFaults.checkRow(labels, row, classes, rowNumber.applyAsLong(row) + 1);
        }
    }

    /** The point is the class that is likeliest on average. */
    @Override
    public double[] points(List<Bands> bands, int rows) {
        return IntStream.range(0, rows)
                .mapToDouble(row -> likeliest(bands, row))
                .toArray();
    }

    private int likeliest(List<Bands> bands, int row) {
        double[] sums = new double[classes.size()];
        for (Bands split : bands) {
            for (int label = 0; label < sums.length; label++) {
                sums[label] += ((LabelBands) split).probability(row, label);
            }
        }
        return Select.largest(sums);
    }

    @Override
    public double error(Bands bands, int row, double y) {
        return 1 - ((LabelBands) bands).probability(row, (int) y);
    }

    /** docs/classification.md says why the guarantee holds among the known labels for some scores, and not for all. */
    @Override
    public Guarantee ofNewRows(Guarantee guarantee, boolean amongKnown) {
        return guarantee
                .assuming(
                        amongKnown
                                ? "the new row has a label that the fit knows"
                                : "the fit knows every label that can occur")
                .noting(
                        "Any other label is in no set, so the coverage of all rows can be lower by the share of such rows.");
    }

    @Override
    public int[] classNumbers(Dataset data) {
        return ClassCounts.labels(data);
    }

    @Override
    public Optional<String> obstacleToDistributions() {
        return Optional.of("labels have no quantiles or chances of exceeding a value");
    }

    @Override
    public Optional<String> obstacleToProbabilities() {
        return Optional.empty();
    }

    @Override
    public double onScale(double y) {
        return y < classes.size() ? y : Double.NaN;
    }

    @Override
    public PredictionSet set(PredictionSet fitted) {
        return fitted.intervals().stream().allMatch(this::isClass)
                ? fitted
                : PredictionSet.ofClasses(classes.size(), fitted::contains);
    }

    private boolean isClass(Interval piece) {
        return piece.upper() == (int) piece.lower()
                && piece.width() == 0
                && piece.lower() >= 0
                && piece.lower() < classes.size();
    }

    @Override
    public PredictionSet everything() {
        return PredictionSet.ofClasses(classes.size(), label -> true);
    }

    @Override
    public String everythingInWords() {
        return "the whole list of labels";
    }

    @Override
    public double size(PredictionSet set) {
        return set.intervals().size();
    }

    @Override
    public String largeSet(double least) {
        return "a set of at least " + labels(least);
    }

    @Override
    public String smallSet(double most) {
        return most == 0 ? "an empty set" : "a set of at most " + labels(most);
    }

    private static String labels(double count) {
        return count == 1 ? "one label" : (long) count + " labels";
    }

    @Override
    public double[] sizeBands(double[] quartiles) {
        return DoubleStream.concat(IntStream.range(0, LARGE_SET).asDoubleStream(), DoubleStream.of(classes.size()))
                .toArray();
    }

    @Override
    public String sizeBand(double smallest, double largest) {
        return smallest < LARGE_SET ? Integer.toString((int) smallest) : LARGE_SET + " or more";
    }

    @Override
    public double difference(PredictionSet one, PredictionSet other) {
        return IntStream.range(0, classes.size())
                .filter(label -> one.contains(label) != other.contains(label))
                .count();
    }

    @Override
    public Optional<String> classOf(Dataset labelled, int row) {
        return Optional.of(labelled.classes().get((int) labelled.target(row)));
    }
}
