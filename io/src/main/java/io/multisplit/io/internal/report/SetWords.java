package io.multisplit.io.internal.report;

import io.multisplit.data.Prediction;
import io.multisplit.data.PredictionSet;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.internal.sink.Rounding;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;

/** The wording that the HTML report uses for the sets of one kind of target, and how its tables format them. */
public interface SetWords {
    /** Returns what a set is called. */
    String noun();

    /** Returns what the size of a set is called. */
    String sizeName();

    /** Returns the word for sets of great size. */
    String large();

    /** Returns the word for the sets of the greatest size. */
    String largest();

    /** Returns the word for the sets of the least size. */
    String smallest();

    double size(PredictionSet set);

    /** Returns a mean size as words that can follow "they". */
    String meanSize(double mean);

    /** Returns a sentence of advice on how to get larger sets for harder rows, or the empty string. */
    String howToAdapt();

    /** Formats a value that belongs to a prediction. For a label, {@code value} is an index in {@code classes}. */
    SortableTable.Entry value(double value, List<String> classes, Prediction prediction);

    /** Formats a true value like {@link #value}, but a number keeps more digits, to stay close to the user's file. */
    default SortableTable.Entry truth(double value, List<String> classes, Prediction prediction) {
        return value(value, classes, prediction);
    }

    SortableTable.Entry set(Prediction prediction);

    SortableTable.Entry sizeOf(Prediction prediction);

    /** Returns the names of the labels that the fit knows, if any. */
    List<String> classes();

    /** For a target that is a number. */
    record Numbers() implements SetWords {
        private static final int MAX_PIECES = 4;

        @Override
        public String noun() {
            return "interval";
        }

        @Override
        public String sizeName() {
            return "width";
        }

        @Override
        public String large() {
            return "wide";
        }

        @Override
        public String largest() {
            return "widest";
        }

        @Override
        public String smallest() {
            return "narrowest";
        }

        @Override
        public double size(PredictionSet set) {
            return set.width();
        }

        @Override
        public String meanSize(double mean) {
            return Double.isFinite(mean)
                    ? "are " + Figures.number(mean) + " wide on average"
                    : "include some of infinite width";
        }

        @Override
        public String howToAdapt() {
            return " A score such as cqr or normalized can give hard rows wider intervals than easy ones.";
        }

        @Override
        public SortableTable.Entry value(double value, List<String> classes, Prediction prediction) {
            return SortableTable.Entry.number(Rounding.suiting(prediction).of(value, RoundingMode.HALF_EVEN), value);
        }

        @Override
        public SortableTable.Entry truth(double value, List<String> classes, Prediction prediction) {
            Rounding finer = new Rounding(Rounding.suiting(prediction).decimals() + 2);
            return SortableTable.Entry.number(finer.trimmed(value), value);
        }

        /** The ends are rounded outward, so the set that is shown holds the set that was proven. */
        @Override
        public SortableTable.Entry set(Prediction prediction) {
            PredictionSet set = prediction.set();
            Rounding rounding = Rounding.suiting(prediction);
            int more = set.intervals().size() - MAX_PIECES;
            String pieces = set.intervals().stream()
                    .limit(MAX_PIECES)
                    .map(piece -> rounding.of(piece.lower(), RoundingMode.FLOOR) + " to "
                            + rounding.of(piece.upper(), RoundingMode.CEILING))
                    .collect(Collectors.joining(
                            ", or ", "", more > 0 ? ", and " + Words.count(more, "more piece") : ""));
            return SortableTable.Entry.number(set.isEmpty() ? "(empty)" : pieces, set.lower());
        }

        @Override
        public SortableTable.Entry sizeOf(Prediction prediction) {
            return value(prediction.set().width(), List.of(), prediction);
        }

        @Override
        public List<String> classes() {
            return List.of();
        }
    }

    /** For a target that is a label. */
    record Labels(List<String> classes) implements SetWords {
        private static final int MAX_LABELS = 12;

        @Override
        public String noun() {
            return "set";
        }

        @Override
        public String sizeName() {
            return "size";
        }

        @Override
        public String large() {
            return "large";
        }

        @Override
        public String largest() {
            return "largest";
        }

        @Override
        public String smallest() {
            return "smallest";
        }

        @Override
        public double size(PredictionSet set) {
            return set.intervals().size();
        }

        @Override
        public String meanSize(double mean) {
            return "hold " + Figures.number(mean) + (mean == 1 ? " label" : " labels") + " on average";
        }

        @Override
        public String howToAdapt() {
            return "";
        }

        @Override
        public SortableTable.Entry value(double value, List<String> names, Prediction prediction) {
            return SortableTable.Entry.text(names.get((int) value));
        }

        @Override
        public SortableTable.Entry set(Prediction prediction) {
            int more = prediction.set().intervals().size() - MAX_LABELS;
            String labels = prediction.set().intervals().stream()
                    .limit(MAX_LABELS)
                    .map(point -> classes.get((int) point.lower()))
                    .collect(Collectors.joining(", ", "", more > 0 ? ", and " + more + " more" : ""));
            return SortableTable.Entry.text(prediction.set().isEmpty() ? "(empty)" : labels);
        }

        @Override
        public SortableTable.Entry sizeOf(Prediction prediction) {
            return SortableTable.Entry.whole(prediction.set().intervals().size());
        }
    }
}
