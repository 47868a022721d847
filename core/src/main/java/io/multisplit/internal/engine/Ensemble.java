package io.multisplit.internal.engine;

import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import io.multisplit.internal.calibration.Calibrations;
import io.multisplit.internal.calibration.SortedResiduals;
import io.multisplit.internal.calibration.SplitCalibration;
import io.multisplit.internal.calibration.Strata;
import io.multisplit.internal.calibration.VennAbers;
import io.multisplit.internal.checks.CoverageCheck;
import io.multisplit.internal.checks.Findings;
import io.multisplit.internal.concurrent.Lazy;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.spi.Bands;
import io.multisplit.spi.Rule;
import io.multisplit.spi.SplitIntervals;
import io.multisplit.spi.SplitOrigin;
import io.multisplit.spi.Tails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The fitted splits of one run. Immutable and thread-safe. */
public final class Ensemble {
    private static final int MIN_BLOCK = 16;

    /**
     * The most rows in a block. Linear models are small, so their blocks are kept small enough to stay in the cache.
     * Other models are large and costly to bring into the cache, so each visit to one should serve many rows.
     */
    private static final int MAX_LINEAR_BLOCK = 256;

    private static final int MAX_BLOCK = 1024;
    /**
     * A limit on splits × rows in a block. Without it, leave-one-out would hold a value for nearly each pair of a
     * training row and a test row.
     */
    private static final int BLOCK_CELLS = 1 << 19;

    private final RunDesign design;
    private final ExpectedFeatures expected;
    private final List<FittedSplit> splits;
    private final int[] recipeOf;
    private final int blockSize;
    private final Calibrations calibrations;
    private final List<Preparation> preparations;
    private final Map<Integer, Function<String, SortedResiduals>> residuals = new ConcurrentHashMap<>();
    private final Optional<Supplier<Findings>> findings;
    private final List<Lazy<List<VennAbers>>> vennAbers;

    /** Joins fitted splits with what they were fitted on. The checks run when their findings are first asked for. */
    public Ensemble(
            RunDesign design,
            ExpectedFeatures expected,
            List<FittedSplit> splits,
            Optional<Function<Ensemble, Findings>> checks) {
        findings = checks.map(check -> new Lazy<>(() -> check.apply(this)));
        this.design = design;
        this.expected = expected;
        this.splits = List.copyOf(splits);
        this.recipeOf = design.plan().recipeOfEachSplit(splits.size());
        boolean isLinear = design.plan().recipes().stream()
                .map(recipe -> recipe.learner().part())
                .allMatch(learner -> learner instanceof FitsFromSums || learner.isPretrained());
        blockSize = Math.max(MIN_BLOCK, Math.min(isLinear ? MAX_LINEAR_BLOCK : MAX_BLOCK, BLOCK_CELLS / splits.size()));
        calibrations = new Calibrations(IntStream.range(0, splits.size())
                .mapToObj(b -> SplitCalibration.of(
                        splits.get(b).scores(), recipe(b).score().part().tails(), design.strata()))
                .toList());

        vennAbers = splits.stream()
                .flatMap(split -> split.probabilities().stream())
                .map(held -> new Lazy<>(() -> IntStream.range(0, held.byClass().length)
                        .mapToObj(held::calibrate)
                        .toList()))
                .toList();
        preparations = IntStream.range(0, splits.size())
                .mapToObj(b -> Preparation.of(splits.get(b).fill(), expected, recipe(b)))
                .toList();
    }

    private Ensemble(Ensemble fit, RunDesign design, List<FittedSplit> splits, Calibrations calibrations) {
        this.design = design;
        expected = fit.expected;
        this.splits = splits;
        recipeOf = fit.recipeOf;
        blockSize = fit.blockSize;
        this.calibrations = calibrations;
        preparations = fit.preparations;
        findings = fit.findings;
        vennAbers = fit.vennAbers;
    }

    /** Returns the same fit with another confidence, or with none. */
    public Ensemble withConfidence(Optional<Fraction> confidence) {
        return new Ensemble(this, design.withPlan(design.plan().withConfidence(confidence)), splits, calibrations);
    }

    /**
     * Returns this fit as one target of a joint fit. Its scores are converted to the unit that all targets share, and
     * it uses their shared calibrations.
     */
    public Ensemble asSide(RunDesign joint, List<FittedSplit> converted, Calibrations shared) {
        return new Ensemble(this, joint, converted, shared);
    }

    /** Returns what the checks found in the training rows, unless they were not run. */
    public Optional<Findings> findings() {
        return findings.map(Supplier::get);
    }

    /** Says which learners carried weight, if the splits have stacks. */
    public Optional<Diagnostic> stackWeights() {
        List<Map<String, Double>> stacks = splits.stream()
                .map(split -> HasWeights.of(split.score()))
                .filter(weights -> !weights.isEmpty())
                .toList();
        Map<String, Double> mean = new TreeMap<>();
        stacks.forEach(
                weights -> weights.forEach((name, weight) -> mean.merge(name, weight / stacks.size(), Double::sum)));
        return mean.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .map(learner -> shortName(learner.getKey(), mean.keySet()) + " " + Figures.percent(learner.getValue()))
                .reduce((one, other) -> one + ", " + other)
                .map(list -> Diagnostic.note("stack-weights", "the stack's weights are " + list, ""));
    }

    /** Leaves out a learner's settings, unless they tell it from another. */
    private static String shortName(String learner, Set<String> all) {
        String name = learner.split(":", 2)[0];
        return all.stream().filter(other -> other.split(":", 2)[0].equals(name)).count() == 1 ? name : learner;
    }

    /** Returns whether some split gives only one bound, so that an unbounded set is no surprise. */
    public boolean hasOpenSide() {
        return design.plan().recipes().stream()
                .map(recipe -> recipe.score().part().tails())
                .anyMatch(tails -> tails == Tails.LOWER || tails == Tails.UPPER);
    }

    /**
     * Returns an out-of-sample error for most of the wanted training rows, and NaN for all others. Each comes from the
     * first split of the first recipe that calibrates on the row.
     */
    public double[] errors(Dataset data, BitSet wanted) {
        double[] errors = new double[data.size()];
        Arrays.fill(errors, Double.NaN);
        // Errors of several splits are pooled only for known kinds of split. Others may each calibrate on a run of
        // neighbouring rows, whose errors would look alike just because they share a model.
        boolean canPool = design.origin() == SplitOrigin.UNIFORM || design.isPartition() || design.isBagged();
        long scanned = 0;
        for (int b = 0; b < (canPool ? splits.size() : 1) && scanned < 2L * data.size(); b++) {
            int[] held = recipeOf[b] == 0 ? splits.get(b).scores().rows() : new int[0];
            scanned += held.length;
            int[] rows = Arrays.stream(held)
                    .filter(row -> wanted.get(row) && Double.isNaN(errors[row]))
                    .toArray();
            if (rows.length > 0) {
                Bands bands = bands(b, data.rows().select(rows), place -> rows[place]);
                for (int i = 0; i < rows.length; i++) {
                    errors[rows[i]] = design.plan().kind().error(bands, i, data.target(rows[i]));
                }
            }
        }
        return errors;
    }

    private Bands bands(int split, Rows rows, IntToLongFunction rowNumber) {
        return FittedSplit.blaming(
                split,
                splits.size(),
                recipe(split),
                () -> FittedSplit.bands(
                        splits.get(split).score(),
                        preparations.get(split),
                        design.plan().kind(),
                        rows,
                        rowNumber));
    }

    /**
     * Adds the calibration scores to a hash, to identify this fit. They suit that because they depend on the data and
     * on every model, and a model file stores them exactly.
     */
    public long hashScores(long start) {
        long hash = start;
        for (FittedSplit split : splits) {
            hash = Seeds.hash(hash, split.scores().scores());
        }
        return hash;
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

    /** Returns the signed errors of the first {@code count} splits in each group. They are sorted when first asked for. */
    public Function<String, SortedResiduals> residuals(int count) {
        return residuals.computeIfAbsent(
                count,
                key -> SortedResiduals.byGroup(
                        splits.stream().limit(count).map(FittedSplit::scores).toList(),
                        design.strata(),
                        count > 1 && design.isPartition()));
    }

    /**
     * Returns a split's Venn–Abers predictor for each class, made when first asked for. Only the first splits have
     * them, since only those keep their probabilities.
     */
    List<VennAbers> vennAbers(int split) {
        return vennAbers.get(split).get();
    }

    /**
     * Warns of classes that are covered far too rarely. It judges by how often the first splits' own sets, at
     * {@code level}, hold the labels of their calibration rows.
     */
    public List<Diagnostic> classesLeftBehind(int firstSplits, Fraction level, Fraction alpha) {
        int[] classOf = findings().map(Findings::classOf).orElse(new int[0]);
        if (classOf.length == 0) {
            // No row's class was kept, as in older model files.
            return List.of();
        }
        double[] covered = calibrations.ownCoverage(design.rows(), firstSplits, level);
        int[][] members = Strata.members(classOf, design.classes().size());
        List<Diagnostic> found = new ArrayList<>();
        for (int label = 0; label < members.length; label++) {
            DoubleSummaryStatistics own = Arrays.stream(members[label])
                    .mapToDouble(row -> covered[row])
                    .filter(Double::isFinite)
                    .summaryStatistics();
            String which = Figures.count(own.getCount(), "calibration row");
            CoverageCheck.ofClass(
                            design.classes().get(label),
                            which,
                            own.getAverage(),
                            (double) own.getCount(),
                            design.calibrationUnits(firstSplits),
                            alpha)
                    .ifPresent(found::add);
        }
        return found;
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
        return Parallel.map((rows.size() + blockSize - 1) / blockSize, threads, block -> {
            int from = block * blockSize;
            Rows part = admitted.slice(from, Math.min(rows.size(), from + blockSize));
            List<Bands> bands = new ArrayList<>(splits.size());
            for (int b = 0; b < splits.size(); b++) {
                bands.add(bands(b, part, row -> firstRow + from + row));
            }
            return work.apply(new BandBlock(from, part, Collections.unmodifiableList(bands)));
        });
    }

    /** Like {@link #mapBlocks}, where {@code work} gives one value for each row of a block. */
    public <T> List<T> mapRows(Rows rows, int threads, BiFunction<BandBlock, Integer, T> work) {
        Function<BandBlock, List<T>> each =
                block -> IntStream.range(0, block.rows().size())
                        .mapToObj(row -> work.apply(block, row))
                        .toList();
        return mapBlocks(rows, 0, threads, each).stream().flatMap(List::stream).toList();
    }

    private Rows admit(Rows rows) {
        Strata strata = design.strata();
        strata.groups().admit(rows);
        if (rows.size() > 0 && strata.hasWeights() != rows.hasWeights()) {
            throw new InputException(
                    strata.hasWeights()
                            ? "the fit is weighted, so the rows to predict need weights too; use " + Setting.WEIGHTS
                            : "the rows to predict have weights, but the fit has none, so they would be ignored; weight both or neither");
        }
        return expected.admit(rows);
    }
}
