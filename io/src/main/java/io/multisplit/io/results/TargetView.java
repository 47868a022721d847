package io.multisplit.io.results;

import io.multisplit.PValues;
import io.multisplit.data.Prediction;
import io.multisplit.evaluation.Result;
import io.multisplit.evaluation.Subset;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.internal.report.KeptRows;
import io.multisplit.io.internal.report.LabelsSection;
import io.multisplit.io.internal.report.Markup;
import io.multisplit.io.internal.report.ResultsSection;
import io.multisplit.io.internal.report.RowsSection;
import io.multisplit.io.internal.report.Sample;
import io.multisplit.io.internal.report.SetWords;
import io.multisplit.io.internal.sink.Cell;
import io.multisplit.io.internal.sink.Heading;
import io.multisplit.io.internal.sink.Spelling;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How results are shown for a kind of target: their columns, their figures and their sections of the report. */
sealed interface TargetView {
    int NUMBER_WIDTH = 9;

    static TargetView of(List<String> classes) {
        return classes.isEmpty() ? new Numbers() : new Labels(classes);
    }

    static TargetView of(Result result) {
        return of(result.byClass().stream().map(Subset::name).toList());
    }

    /**
     * Returns the columns of a prediction. {@code isCrowded} says that further columns follow, which need room in an
     * aligned table.
     */
    List<Heading> headings(boolean isCrowded);

    void addCells(Prediction prediction, List<Cell> line);

    /** Returns the columns with the p-value of every value that a target can have, if those can be listed. */
    default Optional<FurtherColumns> ofEveryValue(PValues pValues) {
        return Optional.empty();
    }

    /** Returns what the size of a set is called. */
    default String sizeName() {
        return words().sizeName();
    }

    /** Adds the main columns of an evaluation, which even the aligned table has. */
    void addMain(ResultTable table);

    /** Adds the columns on the shapes of the sets. */
    void addShapes(ResultTable table);

    /** Adds the columns that break the coverage down, and those of the distributions. */
    void addLast(ResultTable table);

    /** Says in one line where the coverage is lowest among the targets. {@code of} names the method. */
    String weakest(Result result, String of);

    /** Returns the wording that the HTML report uses for sets of this kind. */
    SetWords words();

    /** Returns the report's sections on the results. {@code rows} are those of {@code method}. */
    Markup sections(List<Result> results, Optional<KeptRows> rows, String method);

    /** Returns the report's section on how the splits vote, if they do. */
    Markup vote(Sample sample);

    record Numbers() implements TargetView {
        @Override
        public List<Heading> headings(boolean isCrowded) {
            return List.of(
                    Heading.number("prediction", NUMBER_WIDTH),
                    Heading.number("lower", NUMBER_WIDTH),
                    Heading.number("upper", NUMBER_WIDTH),
                    Heading.number("width", isCrowded ? 0 : NUMBER_WIDTH),
                    Heading.text("set", 1));
        }

        @Override
        public void addCells(Prediction prediction, List<Cell> line) {
            Cell.addNumbers(prediction, line);
        }

        @Override
        public SetWords words() {
            return new SetWords.Numbers();
        }

        @Override
        public void addMain(ResultTable table) {
            table.add("interval_score", Result::intervalScore);
        }

        @Override
        public void addShapes(ResultTable table) {
            table.add("empty", Result::emptyShare);
            table.add("several_pieces", Result::severalPiecesShare);
            table.add("unbounded", Result::unboundedShare);
            table.addWidthBands();
        }

        @Override
        public void addLast(ResultTable table) {
            table.addBreakdown(10);
            table.addDistribution();
        }

        @Override
        public String weakest(Result result, String of) {
            return "Coverage by predicted value, low to high" + of
                    + result.byPrediction().stream()
                            .map(bin -> Figures.percent(bin.coverage()))
                            .collect(Collectors.joining(", "));
        }

        @Override
        public Markup sections(List<Result> results, Optional<KeptRows> rows, String method) {
            Function<Result, Stream<String>> cells = result -> Stream.concat(
                    Stream.of(Figures.number(result.intervalScore())),
                    Stream.of(result.emptyShare(), result.severalPiecesShare(), result.unboundedShare())
                            .map(Figures::percent));
            List<String> headings = List.of("Interval score", "Empty", "In pieces", "Unbounded");
            return Markup.join(
                    rows.map(kept -> RowsSection.sets(kept, method)).orElse(Markup.NOTHING),
                    new ResultsSection(results, "width")
                            .overall(
                                    " What is infinite runs to the edge.",
                                    " The interval score is the width plus a penalty for each miss, so lower is better."
                                            + " Empty, in pieces and unbounded are the shares of sets that hold no value, have a gap, or lack an end.",
                                    headings,
                                    cells));
        }

        @Override
        public Markup vote(Sample sample) {
            return new RowsSection(sample).vote();
        }
    }

    record Labels(List<String> classes) implements TargetView {
        private static final int LONGEST_LABEL = 24;
        private static final int LONGEST_SET = 40;

        @Override
        public List<Heading> headings(boolean isCrowded) {
            int longest = classes.stream().mapToInt(Spelling::width).max().orElseThrow();
            return List.of(
                    Heading.text("prediction", Math.min(LONGEST_LABEL, longest)).fitted(Heading.Fit.WRAPPED),
                    Heading.whole("size", 1),
                    Heading.text("set", Math.min(LONGEST_SET, Spelling.width(String.join(", ", classes))))
                            .fitted(Heading.Fit.WRAPPED));
        }

        @Override
        public void addCells(Prediction prediction, List<Cell> line) {
            List<String> set = prediction.set().intervals().stream()
                    .map(point -> classes.get((int) point.lower()))
                    .toList();
            Collections.addAll(
                    line, Cell.text(classes.get((int) prediction.point())), Cell.whole(set.size()), Cell.labels(set));
        }

        @Override
        public Optional<FurtherColumns> ofEveryValue(PValues pValues) {
            return Optional.of(FurtherColumns.ofLabels(classes, pValues));
        }

        @Override
        public SetWords words() {
            return new SetWords.Labels(classes);
        }

        @Override
        public void addMain(ResultTable table) {
            table.add("empty", Result::emptyShare);
            table.add("single", Result::singleShare);
        }

        @Override
        public void addShapes(ResultTable table) {}

        @Override
        public void addLast(ResultTable table) {
            table.addBreakdown(0);
            table.addProbabilities();
        }

        @Override
        public String weakest(Result result, String of) {
            return "Classes covered least" + of + SetsFindings.lowest(result.byClass());
        }

        @Override
        public Markup sections(List<Result> results, Optional<KeptRows> rows, String method) {
            Function<Result, Stream<String>> cells = result ->
                    Stream.of(result.emptyShare(), result.singleShare()).map(Figures::percent);
            return Markup.join(
                    new ResultsSection(results, "size").overall("", "", List.of("Empty", "Single"), cells),
                    Markup.join(results.stream().map(LabelsSection::of).toList()));
        }

        @Override
        public Markup vote(Sample sample) {
            return LabelsSection.vote(sample);
        }
    }
}
