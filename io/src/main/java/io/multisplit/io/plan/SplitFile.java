package io.multisplit.io.plan;

import io.multisplit.Internals;
import io.multisplit.MultiSplit;
import io.multisplit.data.InputException;
import io.multisplit.internal.message.Limits;
import io.multisplit.io.table.Table;
import io.multisplit.spi.Split;
import io.multisplit.spi.SplitOrigin;
import io.multisplit.spi.SplitRequest;
import io.multisplit.spi.SplitSequence;
import io.multisplit.spi.SplitStrategy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Splits listed in a file. Each line that is not blank is a split, and lists its calibration rows, counted from 1 and
 * separated by spaces. The other rows train. The lists must have been chosen without looking at the data.
 *
 * <p>Immutable and thread-safe.
 */
public final class SplitFile implements SplitStrategy {
    private static final int MAX_BYTES = 1 << 30;
    private static final Pattern WORD = Pattern.compile("[^\\h,;]+");
    private static final Pattern ROW = Pattern.compile("[1-9][0-9]{0,8}");

    private final Path file;
    private final Map<Integer, int[]> byLine;
    private final int[] leftOut;

    private SplitFile(Path file, Map<Integer, int[]> byLine, int[] leftOut) {
        this.file = file;
        this.byLine = byLine;
        this.leftOut = leftOut;
    }

    /**
     * Reads a file. An error names its line.
     *
     * @throws InputException if the file is unreadable, lists no split, or holds anything but row numbers
     */
    public static SplitFile read(Path file) {
        Map<Integer, int[]> byLine = new TreeMap<>();
        Iterator<String> lines = SmallText.read(file, MAX_BYTES).lines().iterator();
        for (int line = 1; lines.hasNext(); line++) {
            IntStream.Builder rows = IntStream.builder();
            for (Matcher word = WORD.matcher(lines.next()); word.find(); ) {
                if (!ROW.matcher(word.group()).matches()) {
                    String shown =
                            word.group().substring(0, Math.min(40, word.group().length()));
                    throw new InputException(file + ", line " + line + ", column " + (word.start() + 1) + ": '" + shown
                            + "' is not a row number; list calibration rows from 1, separated by spaces");
                }
                rows.add(Integer.parseInt(word.group()));
            }
            int[] listed = rows.build().toArray();
            if (listed.length > 0) {
                byLine.put(line, listed);
                Limits.splits(byLine.size());
            }
        }
        if (byLine.isEmpty()) {
            throw new InputException(file + ": there are no splits; write one line of calibration rows per split");
        }
        return new SplitFile(file, byLine, new int[0]);
    }

    /**
     * Returns these splits for data from which some rows were left out. Pass the numbers of those rows, as
     * {@code Table.leftOutRows} gives them. The listed numbers then still mean the rows of the original file.
     */
    public SplitFile without(List<Integer> rows) {
        return new SplitFile(
                file,
                byLine,
                rows.stream().mapToInt(row -> row).sorted().distinct().toArray());
    }

    /**
     * Adapts a plan to a table from which rows may have been left out. A split file counts the rows of the table's
     * file, so if the plan uses one, it is told which rows are gone. Any other plan is returned as it is.
     */
    public static MultiSplit aligned(MultiSplit plan, Table table) {
        return Internals.plan(plan).strategy().part() instanceof SplitFile listed
                ? plan.withSplits(listed.without(table.leftOutRows()))
                : plan;
    }

    @Override
    public SplitSequence splits(SplitRequest request) {
        if (request.isClustered()) {
            throw new InputException(
                    file
                            + ": a split file names rows, so it cannot be told to keep clusters together; use random, kfold, loo or bootstrap");
        }
        List<Split> splits = new ArrayList<>();
        byLine.forEach((line, rows) -> {
            int last = Arrays.stream(rows).max().orElseThrow();
            if (last > request.rows() + leftOut.length) {
                throw new InputException(file + ", line " + line + ": there is no row " + last
                        + "; the rows go from 1 to " + (request.rows() + leftOut.length));
            }
            // For a kept row, binarySearch returns -1 minus the number of rows left out before it. Adding that turns
            // the row's number in the file into its index in the data.
            splits.add(Split.holdingOut(
                    request.rows(),
                    Arrays.stream(rows)
                            .filter(row -> Arrays.binarySearch(leftOut, row) < 0)
                            .map(row -> row + Arrays.binarySearch(leftOut, row))
                            .toArray()));
        });
        return SplitSequence.of(splits.size(), splits::get);
    }

    @Override
    public SplitOrigin origin() {
        return SplitOrigin.LISTED;
    }

    @Override
    public Optional<String> spec() {
        return Optional.of("file:path=" + file);
    }
}
