package io.multisplit;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.LabelPValues;
import io.multisplit.data.Rows;
import io.multisplit.internal.calibration.Candidate;
import io.multisplit.internal.engine.BandBlock;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.plan.TargetKind;
import io.multisplit.spi.FitException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Says how unusual a target is for its row. A value's p-value is the level at which it leaves the set: it is in the set
 * at α exactly if its p-value is above α. So the true target's p-value is at most α with a probability of at most α,
 * under the assumptions of the predictor's guarantee.
 *
 * <p>"The set" here is the one that the rule gives, before it is fitted to the target's domain, filled in between
 * ordered labels, or given the likeliest label. Immutable and thread-safe.
 */
public final class PValues {
    private final Ensemble ensemble;
    private final TargetKind kind;
    private final ToDoubleFunction<Candidate> rule;
    private final int threads;

    PValues(Ensemble ensemble, ToDoubleFunction<Candidate> rule, int threads) {
        this.ensemble = ensemble;
        this.rule = rule;
        this.threads = threads;
        kind = ensemble.design().plan().kind();
    }

    /**
     * Returns the p-value of each row's own target. It is 0 for a label that the fit does not know, and for a number that
     * its transform cannot take.
     *
     * @throws InputException if the rows or their kind of target do not match those of the fit
     * @throws FitException if a model fails
     */
    public double[] of(Dataset labelled) {
        if (labelled.size() == 0) {
            return new double[0];
        }
        Dataset test = kind.test(labelled);
        return ensemble
                .mapRows(
                        test.rows(),
                        threads,
                        (block, row) -> of(block, row, kind.onScale(test.target(block.from() + row))))
                .stream()
                .mapToDouble(p -> p)
                .toArray();
    }

    /**
     * Returns the p-value of every label, for each row. A fit on numbers has no labels, so its lists are empty.
     *
     * @throws InputException if the rows do not match those of the fit
     * @throws FitException if a model fails
     */
    public List<LabelPValues> ofLabels(Rows rows) {
        return ensemble.mapRows(
                rows,
                threads,
                (block, row) ->
                        new LabelPValues(IntStream.range(0, kind.classes().size())
                                .mapToObj(label -> of(block, row, label))
                                .toList()));
    }

    private double of(BandBlock block, int row, double y) {
        return Double.isNaN(y) ? 0 : rule.applyAsDouble(new Candidate(block.rows(), block.bands(), row, y));
    }
}
