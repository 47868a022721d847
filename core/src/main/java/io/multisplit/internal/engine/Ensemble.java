package io.multisplit.internal.engine;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.calibration.Calibrations;
import io.multisplit.internal.calibration.SplitCalibration;
import io.multisplit.internal.calibration.Strata;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.internal.util.Parallel;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Rule;
import io.multisplit.spi.SplitIntervals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The fitted splits of one run. Immutable and thread-safe. */
public final class Ensemble {
    private static final int MIN_BLOCK = 16;
    private static final int MAX_BLOCK = 256;
    /** Splits times rows per block: it keeps leave-one-out far from a training-by-test matrix. */
    private static final int BLOCK_CELLS = 1 << 19;

    private final RunDesign design;
    private final ExpectedFeatures expected;
    private final List<FittedSplit> splits;
    private final int[] recipeOf;
    private final Calibrations calibrations;

    /** Joins fitted splits with what they were fitted on. */
    public Ensemble(RunDesign design, ExpectedFeatures expected, List<FittedSplit> splits) {
        this.design = design;
        this.expected = expected;
        this.splits = List.copyOf(splits);
        this.recipeOf = design.plan().recipeOfEachSplit(splits.size());
        calibrations = new Calibrations(IntStream.range(0, splits.size())
                .mapToObj(b -> SplitCalibration.of(
                        splits.get(b).scores(), recipe(b).score().part().tails(), design.strata()))
                .toList());
    }

    /** Returns the design. */
    public RunDesign design() {
        return design;
    }

    /** Returns what new rows must look like. */
    public ExpectedFeatures expectedFeatures() {
        return expected;
    }

    /** Returns the splits. */
    public List<FittedSplit> splits() {
        return splits;
    }

    /** Returns the place in the plan of one split's recipe. */
    public int recipeIndex(int split) {
        return recipeOf[split];
    }

    /** Returns one split's recipe. */
    public Recipe recipe(int split) {
        return design.plan().recipes().get(recipeOf[split]);
    }

    /** Returns each split's own intervals at a level. */
    public List<SplitIntervals> intervals(Fraction level) {
        return calibrations.stream().map(calibration -> calibration.at(level)).toList();
    }

    /** Prepares a rule, or throws if it proves nothing for this design. */
    public PreparedRule prepare(Rule rule, Fraction alpha) {
        return new PreparedRule(design, calibrations, rule, alpha);
    }

    /**
     * Runs all splits on blocks of rows, and returns what {@code work} makes of each block, in order.
     *
     * @param firstRow the number of rows that came before these, for messages
     */
    public <T> List<T> mapBlocks(Rows rows, long firstRow, int threads, Function<BandBlock, T> work) {
        Rows admitted = admit(rows);
        int size = Math.max(MIN_BLOCK, Math.min(MAX_BLOCK, BLOCK_CELLS / splits.size()));
        return Parallel.map((rows.size() + size - 1) / size, threads, block -> {
            int from = block * size;
            Rows part = admitted.slice(from, Math.min(rows.size(), from + size));
            List<Bands> bands = new ArrayList<>(splits.size());
            for (FittedSplit split : splits) {
                int b = bands.size();
                bands.add(FittedSplit.blaming(
                        b,
                        splits.size(),
                        recipe(b),
                        () -> FittedSplit.bands(split.score(), split.fill(), part, row -> firstRow + from + row)));
            }
            return work.apply(new BandBlock(from, part, Collections.unmodifiableList(bands)));
        });
    }

    private Rows admit(Rows rows) {
        Strata strata = design.strata();
        if (rows.size() > 0 && strata.hasGroups() && !rows.hasGroups()) {
            throw new InputException(
                    "the fit is calibrated per group, so the rows to predict need groups too; use Rows.withGroups");
        }
        if (rows.size() > 0 && strata.hasWeights() != rows.hasWeights()) {
            throw new InputException(
                    strata.hasWeights()
                            ? "the fit is weighted, so the rows to predict need weights too; use Rows.withWeights"
                            : "the rows to predict have weights, but the fit has none, so they would be ignored; weight both or neither");
        }
        return expected.admit(rows);
    }
}
