package io.multisplit.internal.engine;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.util.Parallel;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Calibration;
import io.multisplit.spi.SplitIntervals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The fitted splits of one run. Immutable and thread-safe. */
public final class Ensemble {
    private static final int MIN_BLOCK = 16;
    private static final int MAX_BLOCK = 256;
    /** Splits times rows per block: it keeps leave-one-out far from a training-by-test matrix. */
    private static final int BLOCK_CELLS = 1 << 19;

    private final Facts facts;
    private final Shape shape;
    private final List<FittedSplit> splits;
    private final int[] dealt;

    /** Joins fitted splits with what they were fitted on. */
    public Ensemble(Facts facts, Shape shape, List<FittedSplit> splits) {
        this.facts = facts;
        this.shape = shape;
        this.splits = List.copyOf(splits);
        this.dealt = facts.plan().deal(splits.size());
    }

    /** Returns the design. */
    public Facts facts() {
        return facts;
    }

    /** Returns what new rows must look like. */
    public Shape shape() {
        return shape;
    }

    /** Returns the splits. */
    public List<FittedSplit> splits() {
        return splits;
    }

    /** Returns the place in the plan of one split's group. */
    public int recipeIndex(int split) {
        return dealt[split];
    }

    /** Returns one split's group. */
    public Recipe recipe(int split) {
        return facts.plan().recipes().get(dealt[split]);
    }

    /** Returns each split's own intervals at a level. */
    public List<SplitIntervals> intervals(Fraction level) {
        return calibrations(unused -> {}).stream()
                .map(calibration -> calibration.at(level))
                .toList();
    }

    List<Calibration> calibrations(Consumer<Radii> onUse) {
        return IntStream.range(0, splits.size())
                .<Calibration>mapToObj(b -> new SplitCalibration(
                        splits.get(b).scores(), recipe(b).score().part().tails(), facts.strata(), onUse))
                .toList();
    }

    /**
     * Runs all splits on blocks of rows, and returns what {@code work} makes of each block, in order.
     *
     * @param firstRow the number of rows that came before these, for messages
     */
    public <T> List<T> mapBlocks(Rows rows, long firstRow, int threads, Function<Block, T> work) {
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
            return work.apply(new Block(from, part, Collections.unmodifiableList(bands)));
        });
    }

    private Rows admit(Rows rows) {
        Strata strata = facts.strata();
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
        return shape.admit(rows);
    }
}
