package io.multisplit.internal.engine;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.internal.calibration.Strata;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.internal.provider.ChecksFeatures;
import io.multisplit.spi.Split;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A plan laid over particular rows, with every split checked before anything is fitted. Thread-safe. */
public final class Layout {
    /** A calibration row costs a score, a row number and its place in the ranking. */
    private static final int BYTES_PER_SCORE = 16;

    private final Plan plan;
    private final Dataset given;
    private final Dataset data;
    private final SplitDrawer drawer;
    private final List<Checked> splits;
    private final RunDesign design;

    /**
     * What is kept of a checked split. Training rows that are not simply all other rows are drawn again when needed,
     * since a list of them for every split may not fit the heap.
     */
    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    private record Checked(int[] calibration, boolean trainsOnRest) {}

    /** Draws and checks the splits. */
    public Layout(Plan asked, Dataset rows, int threads) {
        this(asked, rows, threads, Optional.empty());
    }

    /** Returns this plan over other rows, where a function gives each split's parts. The splits keep their recipes and seeds. */
    public Layout rearranged(Dataset rows, int threads, IntFunction<Split> parts) {
        return new Layout(plan, rows, threads, Optional.of(drawer.replaced(parts)));
    }

    private Layout(Plan asked, Dataset rows, int threads, Optional<SplitDrawer> fixed) {
        if (rows.size() == 0) {
            throw new InputException("there are no rows to fit on");
        }
        given = asked.admit(rows);
        plan = asked.withClasses(given.classes());
        data = plan.target().forward(given);

        for (Recipe recipe : plan.recipes()) {
            ChecksFeatures.check(recipe.learner().part(), data.rows().names());
            if (data.rows().hasFitWeights() && !recipe.learner().part().takesFitWeights()) {
                throw new InputException(
                        "the learner " + recipe.learner().name()
                                + " cannot use fitting weights; leave them out, or use one that can, such as ridge, boosting or extra-trees");
            }
            recipe.score().part().check(recipe.learner().part(), data);
        }
        Strata strata = Strata.of(data.rows())
                .withTargets(data, plan.kind(), plan.labels().perClass());
        drawer = fixed.orElseGet(() -> new SplitDrawer(plan, data.size(), strata));
        splits = Parallel.map(drawer.count(), threads, index -> check(index, drawer.get(index)));
        int[] sizes =
                splits.stream().mapToInt(split -> split.calibration.length).toArray();
        design = new RunDesign(
                plan, strata, data.size(), sizes, isPartition(sizes), drawer.isBagged(), data.leftOutRows());
    }

    private Checked check(int index, Split split) {
        int rows = data.size();
        int[] calibration = split.calibration();
        if (index == 0) {
            checkHeap(calibration.length);
        }
        BitSet held = heldOut(index, calibration);
        // By chance a bootstrap bag can hold every row. It then calibrates nothing, which its rule allows for.
        if (calibration.length == 0 && !drawer.isBagged()) {
            throw refusal(index, "has an empty calibration part");
        }
        int trainingSize = rows - calibration.length;
        boolean trainsOnRest = true;
        if (!split.isComplementIn(rows)) {
            int[] training = split.training();
            BitSet trained = new BitSet();
            for (int row : training) {
                if (held.get(checkRange(index, row))) {
                    throw refusal(
                            index,
                            "both trains and calibrates on row " + (row + 1)
                                    + ", which would void the guarantee; the parts must not overlap");
                }
                trained.set(row);
            }
            trainsOnRest = training.length == trainingSize && trained.cardinality() == trainingSize;
            trainingSize = training.length;
        }
        if (trainingSize == 0 && !recipe(index).learner().part().isPretrained()) {
            throw refusal(
                    index,
                    "has an empty training part, but the learner "
                            + recipe(index).learner().name()
                            + " has to train; leave it some rows, or use a ready-made model such as the learner column");
        }
        return new Checked(calibration, trainsOnRest);
    }

    /**
     * Returns the calibration rows as a bit set. It sets the bits in plain longs, since BitSet's own checks would slow
     * a run of many splits before the JIT compiler has warmed up.
     */
    private BitSet heldOut(int index, int[] calibration) {
        long[] words = new long[data.size() / Long.SIZE + 1];
        for (int row : calibration) {
            long before = words[checkRange(index, row) >>> 6];
            words[row >>> 6] = before | (1L << row);
            if (words[row >>> 6] == before) {
                throw refusal(index, "calibrates on row " + (row + 1) + " twice");
            }
        }
        return BitSet.valueOf(words);
    }

    private void checkHeap(int calibrationSize) {
        long needed = (long) BYTES_PER_SCORE * calibrationSize * drawer.count();
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new InputException(drawer.count() + " splits of " + calibrationSize + " calibration rows need about "
                    + (needed >> 20) + " MB, but the heap has " + (heap >> 20)
                    + " MB; use fewer splits, or give Java more with -Xmx");
        }
    }

    private int checkRange(int index, int row) {
        if (row < 0 || row >= data.size()) {
            throw refusal(index, "names row " + (row + 1L) + ", but the rows go from 1 to " + data.size());
        }
        return row;
    }

    private InputException refusal(int index, String fault) {
        return new InputException(
                "split " + (index + 1) + " of " + plan.strategy().name() + " " + fault);
    }

    private boolean isPartition(int[] sizes) {
        if (sizes.length < 2
                || Arrays.stream(sizes).asLongStream().sum() != data.size()
                || !splits.stream().allMatch(Checked::trainsOnRest)) {
            return false;
        }
        BitSet held = new BitSet();
        splits.forEach(split -> Arrays.stream(split.calibration).forEach(held::set));
        return held.cardinality() == data.size();
    }

    /** Returns the design. */
    public RunDesign design() {
        return design;
    }

    /** Returns the rows that were split, as the user gave them. */
    public Dataset given() {
        return given;
    }

    /** Returns those rows with their targets on the scale of the fit. */
    Dataset data() {
        return data;
    }

    int recipeIndex(int index) {
        return drawer.recipeOf(index);
    }

    Recipe recipe(int index) {
        return plan.recipes().get(drawer.recipeOf(index));
    }

    boolean trainsOnRest(int index) {
        return splits.get(index).trainsOnRest();
    }

    /** Returns a split's calibration rows without copying them. The fit keeps this very array. */
    int[] calibration(int index) {
        return splits.get(index).calibration;
    }

    /** Returns whether each split calibrates on the same rows as in another layout. */
    public boolean calibratesAs(Layout other) {
        return splits.size() == other.splits.size()
                && IntStream.range(0, splits.size()).allMatch(b -> Arrays.equals(calibration(b), other.calibration(b)));
    }

    /** Returns both parts of a split. */
    public Split split(int index) {
        Checked checked = splits.get(index);
        if (checked.trainsOnRest()) {
            return Split.holdingOut(data.size(), checked.calibration);
        }
        Split again = drawer.get(index);
        if (!Arrays.equals(check(index, again).calibration, checked.calibration)) {
            throw refusal(index, "changed between two calls; a strategy must draw from the request's seeds alone");
        }
        return again;
    }
}
