package io.multisplit.trained.internal;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.message.Figures;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Model;
import io.multisplit.spi.QuantileModel;
import io.multisplit.trained.internal.ModelOutput.Meaning;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some outputs of a trained regressor.
 *
 * @param chosen the place of each among all its outputs
 */
@SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
record TrainedNumbers(TrainedFile file, int[] chosen) implements QuantileModel {
    /** Quantile levels this close count as equal, since XGBoost stores them as floats. */
    private static final double SAME_LEVEL = 1e-6;

    /** One output, as a point prediction. */
    record OnePoint(TrainedNumbers numbers) implements Model {
        @Override
        public double[] predict(Rows rows) {
            return numbers.predict(rows)[0];
        }
    }

    /** Chooses the only output, or else the median. */
    static OnePoint point(TrainedFile file, Arguments arguments) {
        List<Double> levels = levels(file.output(), arguments);
        int width = file.output().width();
        int place = width == 1 ? 0 : find(levels, 0.5);
        if (place < 0) {
            throw new InputException(
                    levels.isEmpty()
                            ? "the model gives " + width + " numbers for a row, where one is needed; if they are"
                                    + " quantiles, list their levels as in levels=0.05,0.95, and if they are for"
                                    + " classes, give " + Setting.TASK
                            : "the model gives the quantiles " + levels + " and no median; use "
                                    + Setting.SCORE.to("cqr"));
        }
        return new OnePoint(new TrainedNumbers(file, new int[] {place}));
    }

    /**
     * Chooses the output for each requested quantile level. A trained model cannot learn a new level, so for one that
     * it lacks, its lowest is used below the median and its highest above.
     */
    static TrainedNumbers quantiles(TrainedFile file, Arguments arguments, double[] asked) {
        List<Double> levels = levels(file.output(), arguments);
        if (levels.size() < 2 && asked.length > 1) {
            throw new InputException("a lower and an upper quantile are needed, but the model "
                    + (file.output().width() == 1
                            ? "gives one number for a row; use " + Setting.SCORE.to("absolute")
                            : "does not say what its outputs are; list their levels, as in levels=0.05,0.95"));
        }
        return new TrainedNumbers(
                file,
                Arrays.stream(asked)
                        .mapToInt(level -> level == 0.5 || levels.isEmpty()
                                ? point(file, arguments).numbers().chosen()[0]
                                : ownOrOutermost(levels, level))
                        .toArray());
    }

    private static int ownOrOutermost(List<Double> levels, double level) {
        int own = find(levels, level);
        return own >= 0 ? own : levels.indexOf(level < 0.5 ? Collections.min(levels) : Collections.max(levels));
    }

    private static int find(List<Double> levels, double level) {
        return IntStream.range(0, levels.size())
                .filter(place -> Math.abs(levels.get(place) - level) < SAME_LEVEL)
                .findFirst()
                .orElse(-1);
    }

    private static List<Double> levels(ModelOutput output, Arguments arguments) {
        if (output.meaning() == Meaning.PROBABILITIES
                || output.meaning() == Meaning.LOGITS
                || arguments.find(TrainedOptions.CLASSES).isPresent()) {
            throw new InputException("the model is a classifier, but the targets are numbers; if they stand for"
                    + " classes, give " + Setting.TASK);
        }
        List<Double> levels = arguments.find(TrainedOptions.LEVELS).orElse(output.levels());
        if (!levels.isEmpty() && levels.size() != output.width()) {
            throw new InputException("the model gives " + Figures.count(output.width(), "number")
                    + " for a row, but levels= lists " + levels.size());
        }
        if (IntStream.range(0, output.levels().size())
                .anyMatch(place -> Math.abs(levels.get(place) - output.levels().get(place)) >= SAME_LEVEL)) {
            throw new InputException("the model's file has the levels " + output.levels() + "; leave out levels=");
        }
        return levels;
    }

    @Override
    public double[][] predict(Rows rows) {
        double[][] outputs = file.run(rows);
        return Arrays.stream(chosen)
                .mapToObj(place ->
                        Arrays.stream(outputs).mapToDouble(row -> row[place]).toArray())
                .toArray(double[][]::new);
    }

    void write(DataOutput out) throws IOException {
        file.write(out);
        Binary.writeInts(out, chosen);
    }

    /** Reads what {@link #write} wrote after the file. */
    static TrainedNumbers read(TrainedFile file, DataInput in) throws IOException {
        int[] chosen = Binary.readInts(in);
        int width = file.output().width();
        Binary.require(
                chosen.length > 0 && Arrays.stream(chosen).allMatch(place -> place >= 0 && place < width),
                "a trained model with damaged outputs");
        return new TrainedNumbers(file, chosen);
    }
}
