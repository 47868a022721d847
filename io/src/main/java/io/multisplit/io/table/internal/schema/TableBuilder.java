package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.JointData;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import io.multisplit.data.TargetDomain;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.table.internal.cell.Amount;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.NonData;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Scan;
import io.multisplit.io.table.internal.source.Source;
import io.multisplit.io.table.internal.source.TableLimits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Reads a training file: scans it, infers its columns, and encodes its rows. */
public final class TableBuilder {
    private static final int BYTES_PER_ROW = 48;

    /** The rows are encoded in this many slices, which the threads share. */
    private static final int SLICES = 256;

    private final Reading reading;
    private final Header header;
    private final Selection selection;
    private final List<Integer> leftOut = new ArrayList<>();
    private final Map<Integer, String> missingWords = new TreeMap<>();
    private final int missingTargets;
    private final RawRows rows;
    private final Inference inference;
    private final TableSchema schema;

    /** The rows that have been scanned and kept so far. */
    private int scanned;

    /** Reads the rows and decides on their columns. */
    public TableBuilder(Source source, ColumnChoice columns, ReadSettings options) {
        header = source.header();
        selection = new Selection(source, columns, options);
        List<Integer> numeric = selection.targetKind.numericColumns(selection.candidates, selection.places);
        reading = Reading.ofTraining(source, options, numeric);
        RawRows all = scan();
        missingTargets = leftOut.size();
        String unit = checkTargets(all);
        rows = options.allRows ? all : withoutTotals(all);
        checkDomain(columns.domain());
        inference = new Inference(rows, selection, reading);
        List<Feature> features = new ArrayList<>(inference.features.values());
        Set<String> labels = new HashSet<>();
        features.forEach(feature -> labels.addAll(feature.categories()));
        rows.roles.addLabelsTo(labels);
        Set<String> literal = new HashSet<>(reading.notation().literal());
        labels.stream()
                .filter(label -> !label.isEmpty() && Notation.looksMissing(label))
                .forEach(literal::add);
        boolean respelled = options.parquetSpelling.wasUsed()
                || options.workbookSpelling.wasUsed()
                || Habits.needFloats(labels)
                || Habits.needFloats(options.missing);
        tellOfMissingWords();
        Habits habits = new Habits(
                source.delimiter(),
                reading.notation().decimal(),
                options.missing,
                lookalikes(features),
                unit,
                header.isNumbered() ? header.names().size() : 0,
                selection.targetKind,
                literal,
                respelled);
        schema = new TableSchema(selection.roles(), features, habits);
    }

    public TrainingTable build() {
        Rows encoded = encode();
        List<String> targets = schema.roles().all(Role.TARGET);
        Dataset data = targets.size() == 1 ? rows.roles.data(encoded) : Dataset.of(encoded, new double[rows.size]);
        Optional<JointData> joint = targets.size() > 1 ? Optional.of(jointData(encoded, targets)) : Optional.empty();
        return new TrainingTable(
                data.withLeftOutRows(missingTargets),
                joint,
                schema,
                header.names(),
                selection.allRoles(),
                inference.leftOut,
                List.copyOf(reading.notes()),
                List.copyOf(leftOut),
                inference.features,
                inference.texts);
    }

    private JointData jointData(Rows encoded, List<String> targets) {
        JointData data = rows.roles.jointData(encoded, targets).withLeftOutRows(missingTargets);
        int partial = rows.size - data.completeRows().length;
        if (partial > 0) {
            reading.tell(Diagnostic.note(
                    "rows-without-target",
                    Figures.count(partial, "row") + (partial == 1 ? " lacks" : " lack")
                            + " some of the targets, and cannot be used for calibration",
                    ""));
        }
        return data;
    }

    /** Returns the rows of a time series, with or without a target. */
    public SeriesRows buildSeries() {
        List<List<String>> copied = rows.roles.columns.stream()
                .filter(column -> column.role == Role.ID)
                .map(column -> List.of(column.texts))
                .toList();
        return new SeriesRows(schema, encode(), rows.roles.targets(), copied, places(header, rows.lines));
    }

    public Reading reading() {
        return reading;
    }

    /** Returns the numbers in the file of the rows that were left out. */
    public List<Integer> leftOut() {
        return List.copyOf(leftOut);
    }

    /** Static, so that a series does not keep the builder and its raw rows alive. */
    private static IntFunction<String> places(Header header, long[] lines) {
        return row -> header.place(lines[row]);
    }

    private RawRows scan() {
        Source source = reading.source();
        Notation notation = reading.notation();
        int target = selection.target;
        // A lone word counts as a footnote only in the target column, since any other such row has no target and is
        // left out anyway. A time series keeps rows without a target, so there it counts in any column.
        NonData.Skips skips = NonData.skips(
                source,
                reading.options(),
                notation,
                selection.targetKind.numericColumn(target),
                Set.of(),
                column -> column == target || selection.isSeries);
        List<RawRows> parts = new ArrayList<>();
        Scan.Position end = Scan.run(
                source,
                skips,
                reading.options().threads(),
                (cells, before) -> new RawRows(cells, header, selection, notation),
                part -> add(part, parts));
        NonData.report(header, skips, end, reading.notes());
        if (scanned == 0) {
            throw new InputException(header.file() + " has no rows "
                    + (leftOut.isEmpty() ? "below its header" : "with a value for " + Text.quote(targetName()))
                    + "; there is nothing to learn from");
        }
        if (!leftOut.isEmpty()) {
            reading.tell(
                    targetName(),
                    Diagnostic.note(
                            "rows-without-target",
                            "left out " + Figures.count(leftOut.size(), "row") + " without a target (first: data row "
                                    + leftOut.get(0) + ")",
                            ""));
        }
        return RawRows.join(selection, parts, scanned);
    }

    private void add(RawRows part, List<RawRows> parts) {
        int first = scanned + leftOut.size() + 1;
        part.leftOut.forEach(row -> leftOut.add(first + row));
        scanned += part.size;
        part.missingWords.forEach(missingWords::putIfAbsent);
        if (part.legacyEncoding) {
            reading.tellOfLegacyEncoding();
        }
        if (part.size > 0) {
            parts.add(part);
        }
        requireHeap(scanned, selection.candidates.size());
    }

    /**
     * Fails at once if the rows cannot fit in the heap, instead of after a long spell of garbage collection. The
     * estimate is doubled because the rows are held twice while they are copied.
     */
    private void requireHeap(int size, int width) {
        long bytes = 2L * size * (BYTES_PER_ROW + (long) Double.BYTES * width) + (long) BYTES_PER_ROW * leftOut.size();
        if (bytes > Runtime.getRuntime().maxMemory() || (long) size + leftOut.size() > Integer.MAX_VALUE / 2) {
            throw TableLimits.outOfMemory(header.file());
        }
    }

    private String targetName() {
        return selection.target < 0 ? "" : header.names().get(selection.target);
    }

    /**
     * Checks the targets, and returns their unit. This and the checks below look only at numbers, so a target of labels
     * always passes.
     */
    private String checkTargets(RawRows all) {
        String unit = all.roles.unit.require(header, selection.target);
        if (!unit.isEmpty()) {
            reading.tell(
                    targetName(),
                    Diagnostic.note(
                            "target-unit",
                            "read the target " + Text.quote(targetName()) + " as " + Amount.describe(unit),
                            selection.isSeries ? "" : "for labels, give " + Setting.TASK));
        }
        for (RoleBuffer.Column column : all.roles.columns) {
            if (column.role == Role.TARGET) {
                NumberSigns.warnOfSentinel(header.names().get(column.place), column.numbers, reading);
            }
        }
        return unit;
    }

    private void checkDomain(TargetDomain domain) {
        double[] targets = rows.roles.targets();
        for (int row = 0; row < targets.length; row++) {
            Optional<String> objection = Double.isNaN(targets[row]) ? Optional.empty() : domain.objection(targets[row]);
            if (objection.isPresent()) {
                throw header.error(rows.lines[row], selection.target, "the target " + objection.get());
            }
        }
    }

    private RawRows withoutTotals(RawRows all) {
        if (selection.isSeries) {
            Totals.spareSeries(all);
        }
        BitSet totals = Totals.find(all, selection.candidates.size());
        BitSet labelled = (BitSet) all.totalLabels.clone();
        labelled.andNot(totals);
        // Warn of rows that are labelled like totals but do not add up. If there are many and no real totals, "Total"
        // is just a category.
        if (!labelled.isEmpty() && (labelled.cardinality() <= 2 || !totals.isEmpty())) {
            reading.tell(Diagnostic.warning(
                    "total-row-kept",
                    header.place(all.lines[labelled.nextSetBit(0)])
                            + " is labelled like a row of totals, but is not clearly a sum of other rows, and was kept",
                    "if it is not data, delete it"));
        }
        if (totals.isEmpty()) {
            return all;
        }
        reading.tell(Diagnostic.warning(
                "total-rows-left-out",
                "left out " + Figures.count(totals.cardinality(), "row")
                        + " of totals, with the sum or mean of other rows (first: "
                        + header.place(all.lines[totals.nextSetBit(0)]) + ")",
                "if they are data, " + NonData.KEEP));
        // Add the totals to leftOut under their row numbers in the file. Those count the rows without a target too.
        BitSet gone = new BitSet();
        leftOut.forEach(gone::set);
        for (int row = 0, number = 0; row < all.size; row++) {
            number = gone.nextClearBit(number + 1);
            if (totals.get(row)) {
                leftOut.add(number);
            }
        }
        Collections.sort(leftOut);
        return all.without(totals);
    }

    /** Notes where a word such as NA was taken as missing in a column of labels, since there it may be a real label. */
    private void tellOfMissingWords() {
        Set<Integer> ofLabels = new HashSet<>(selection.places.all());
        inference.features.forEach((j, feature) -> {
            if (feature.kind().isCategory()) {
                ofLabels.add(selection.candidates.get(j));
            }
        });
        missingWords.forEach((column, word) -> {
            String name = header.names().get(column);
            if (ofLabels.contains(column) && !reading.notation().isGivenAsMissing(word)) {
                reading.tell(
                        name,
                        Diagnostic.note(
                                "word-as-missing",
                                "took " + Text.quote(word) + " in column " + Text.quote(name) + " for a missing value",
                                "if it is a label, give " + Text.advice(Setting.LITERAL, word)));
            }
        });
    }

    private List<String> lookalikes(List<Feature> features) {
        Set<String> used = new HashSet<>(selection.roles().all());
        features.forEach(feature -> used.add(feature.column()));
        Set<String> keys = used.stream().map(Text::key).collect(Collectors.toSet());
        List<String> lookalikes = new ArrayList<>();
        for (int column = 0; column < header.names().size(); column++) {
            String name = header.names().get(column);
            if (!used.contains(name)
                    && (keys.contains(Text.key(name)) || header.index().isRenamed(column))) {
                lookalikes.add(name);
            }
        }
        return lookalikes;
    }

    /** Encodes the rows in place, unless they hold only numbers and so are their own features. */
    private Rows encode() {
        requireHeap(rows.size, schema.featureNames().size());
        boolean onlyNumbers = schema.features().size() == selection.candidates.size();
        for (int j = 0; onlyNumbers && j < selection.candidates.size(); j++) {
            onlyNumbers = schema.features().get(j).kind() == Feature.Kind.NUMBER && !rows.hasWords(j);
        }
        if (!onlyNumbers) {
            int length = 1 + rows.size / SLICES;
            OddCells odd = new OddCells();
            Parallel.map(
                            SLICES,
                            reading.options().threads(),
                            i -> encode(i * length, Math.min(rows.size, (i + 1) * length)))
                    .forEach(odd::add);
            odd.report(header::place, true, reading.notes());
        }
        return rows.finish(schema);
    }

    private OddCells encode(int from, int to) {
        Notation notation = reading.notation();
        OddCells odd = new OddCells();
        for (int row = from; row < to; row++) {
            odd.rows++;
            double[] encoded = new double[schema.featureNames().size()];
            int at = 0;
            for (Map.Entry<Integer, Feature> entry : inference.features.entrySet()) {
                Feature feature = entry.getValue();
                double value = rows.values[row][entry.getKey()];
                if (feature.kind() == Feature.Kind.NUMBER && !Double.isNaN(value)) {
                    encoded[at] = value;
                } else {
                    String text = rows.text(row, entry.getKey(), notation);
                    CellOutcome outcome = feature.encode(text, notation, encoded, at);
                    odd.add(feature, outcome, text, rows.lines[row], encoded[at]);
                }
                at += feature.width();
            }
            rows.values[row] = encoded;
        }
        return odd;
    }
}
