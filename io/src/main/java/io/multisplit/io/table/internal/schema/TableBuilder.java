package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.TargetDomain;
import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.io.table.internal.cell.Amount;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.DecimalSurvey;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.NonData;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Scan;
import io.multisplit.io.table.internal.source.Source;
import io.multisplit.io.table.internal.source.TableLimits;
import io.multisplit.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a training file: scans it, infers its columns, and encodes its rows. */
public final class TableBuilder {
    private static final int BYTES_PER_ROW = 48;

    private final Source source;
    private final Header header;
    private final ReadSettings options;
    private final Selection selection;
    private final TargetDomain domain;
    private final Notation notation;
    private final List<RawRows> parts = new ArrayList<>();
    private final List<Integer> leftOut = new ArrayList<>();
    private final ReadingNotes notes = new ReadingNotes();
    private final TargetUnit targetUnit = new TargetUnit();
    private int size;

    public TableBuilder(Source source, ColumnChoice columns, ReadSettings options) {
        this.source = source;
        this.header = source.header();
        this.options = options;
        this.domain = columns.forFitting().domain();
        this.selection = new Selection(source, columns, options);
        this.notation = new Notation(
                DecimalSurvey.detect(source, selection.numeric(), options, Decimal.UNKNOWN),
                options.missing(),
                source.delimiter() == ';');
    }

    public TrainingTable build() {
        scan();
        return encode();
    }

    /** Reads the rows of a time series, with or without a target. */
    public SeriesRows buildSeries(boolean lastIdIsTime) {
        scan();
        List<RawRows> kept = List.copyOf(parts);
        TrainingTable table = encode();
        long[] lines = kept.stream()
                .flatMapToLong(part -> Arrays.stream(part.lines).limit(part.size))
                .toArray();
        List<String[]> ids = kept.stream()
                .flatMap(part -> Arrays.stream(part.ids).limit(part.size))
                .toList();
        Series series =
                Series.of(table.data().rows(), RawRows.targets(kept)).withPlaces(row -> header.place(lines[row]));
        if (lastIdIsTime) {
            int last = selection.idColumns.size() - 1;
            series = new TimeColumn(
                            header,
                            selection.idColumns.get(last),
                            ids.stream().map(cells -> cells[last]).toList(),
                            lines)
                    .addTo(series, notation, options.dateOrder(), source.delimiter(), notes);
        }
        return new SeriesRows(series, table.schema().roles(), ids, leftOut, notes.all(), notes.warnings());
    }

    private TrainingTable encode() {
        int missingTargets = leftOut.size();
        String unit = selection.numericTarget() < 0 ? "" : checkTargets();
        leaveOutTotals();
        checkDomain();
        Inference inference = new Inference(parts, source, selection, notation, options, notes);
        List<Feature> features = new ArrayList<>(inference.features.values());
        Habits habits = new Habits(
                source.delimiter(),
                notation.decimal(),
                options.missing(),
                lookalikes(features),
                unit,
                header.isNumbered() ? header.names().size() : 0,
                selection.hasLabels);
        TableSchema schema = new TableSchema(selection.roles(), features, habits);
        int width = schema.featureNames().size();
        requireHeap(width);
        if (!isEncoded(features)) {
            OddCells[] odd = new OddCells[parts.size()];
            Parallel.forEach(
                    parts.size(), options.threads(), i -> odd[i] = encode(parts.get(i), inference.features, width));
            Arrays.stream(odd).skip(1).forEach(odd[0]::add);
            odd[0].report(header, size, true, notes);
        }
        return new TrainingTable(
                join(schema).withLeftOutRows(missingTargets),
                schema,
                header.names(),
                inference.leftOut,
                notes.all(),
                notes.warnings(),
                leftOut,
                missingTargets,
                new Recoder(inference.features, inference.texts));
    }

    private void scan() {
        for (String note : header.notes()) {
            notes.note(note);
        }
        long units = NonData.unitsLine(source, selection.numericTarget(), Set.of(), notation);
        Scan.Position end = Scan.run(
                source,
                units,
                options.threads(),
                piece -> new RawRows(piece.cells(), header, selection, notation),
                this::add);
        notes.skipped(header, units, end);
        if (size == 0) {
            throw new InputException(header.file() + " has no rows "
                    + (leftOut.isEmpty()
                            ? "below its header"
                            : "with a value for " + Text.quote(selection.roles().target()))
                    + "; there is nothing to learn from");
        }
        if (!leftOut.isEmpty()) {
            notes.note("left out " + Text.count(leftOut.size(), "row") + " without a target (first: data row "
                    + leftOut.get(0) + ")");
        }
    }

    /** Returns the targets' unit. */
    private String checkTargets() {
        String name = selection.roles().target();
        String unit = targetUnit.require(header, selection.target);
        if (!unit.isEmpty()) {
            notes.note("read the target " + Text.quote(name) + " as " + Amount.describe(unit));
        }
        NumberSigns.warnOfSentinel(name, RawRows.targets(parts), notes);
        return unit;
    }

    private void checkDomain() {
        for (RawRows part : parts) {
            for (int row = 0; row < part.size && !selection.hasLabels; row++) {
                Optional<String> objection = domain.objection(part.targets[row]);
                if (objection.isPresent() && !Double.isNaN(part.targets[row])) {
                    throw header.error(part.lines[row], selection.target, "the target " + objection.get());
                }
            }
        }
    }

    private void leaveOutTotals() {
        BitSet labelled = Totals.labelled(parts);
        BitSet totals = Totals.find(parts, labelled, selection.candidates.size());
        labelled.andNot(totals);
        // Many such labels are a category.
        if (!labelled.isEmpty() && (labelled.cardinality() == 1 || !totals.isEmpty())) {
            notes.warn(header.place(lineOf(labelled.nextSetBit(0))) + " is labelled like a row of totals, but is no sum"
                    + " of other rows, and was kept; if it is no data, delete it");
        }
        if (!totals.isEmpty()) {
            notes.warn("left out " + Text.count(totals.cardinality(), "row") + " of totals, with the sum or mean of"
                    + " other rows (first: " + header.place(lineOf(totals.nextSetBit(0))) + ")");
            remove(totals);
        }
    }

    private long lineOf(int row) {
        int rest = row;
        int part = 0;
        while (rest >= parts.get(part).size) {
            rest -= parts.get(part++).size;
        }
        return parts.get(part).lines[rest];
    }

    /** Removes rows, and lists them by their numbers in the file, which count those without a target too. */
    private void remove(BitSet rows) {
        BitSet gone = new BitSet();
        leftOut.forEach(gone::set);
        int number = 0;
        int index = 0;
        for (RawRows part : parts) {
            for (int row = 0; row < part.size; index++) {
                number = gone.nextClearBit(number + 1);
                if (rows.get(index)) {
                    leftOut.add(number);
                    part.remove(row);
                } else {
                    row++;
                }
            }
        }
        Collections.sort(leftOut);
        size -= rows.cardinality();
    }

    private void add(RawRows part) {
        int first = size + leftOut.size() + 1;
        for (int row : part.leftOut) {
            leftOut.add(first + row);
        }
        size += part.size;
        targetUnit.add(part.targetUnit);
        if (part.legacyEncoding) {
            notes.note(Header.LEGACY_NOTE);
        }
        if (part.size > 0) {
            parts.add(part);
        }
        requireHeap(selection.candidates.size());
    }

    /** Refuses at once what the collector would fight for a long time. The rows are held twice while copied. */
    private void requireHeap(int width) {
        long bytes = 2L * size * (BYTES_PER_ROW + (long) Double.BYTES * width) + (long) BYTES_PER_ROW * leftOut.size();
        if (bytes > Runtime.getRuntime().maxMemory() || (long) size + leftOut.size() > Integer.MAX_VALUE / 2) {
            throw TableLimits.outOfMemory(header.file());
        }
    }

    private List<String> lookalikes(List<Feature> features) {
        Set<String> used = new HashSet<>(selection.roles().named());
        for (Feature feature : features) {
            used.add(feature.column());
        }
        Set<String> keys = new HashSet<>();
        for (String name : used) {
            keys.add(Text.key(name));
        }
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

    private boolean isEncoded(List<Feature> features) {
        boolean encoded = features.size() == selection.candidates.size();
        for (int j = 0; encoded && j < features.size(); j++) {
            encoded = features.get(j).kind() == Feature.Kind.NUMBER;
            for (RawRows part : parts) {
                encoded &= !part.hasWords(j);
            }
        }
        return encoded;
    }

    private OddCells encode(RawRows part, Map<Integer, Feature> features, int width) {
        OddCells odd = new OddCells();
        for (int row = 0; row < part.size; row++) {
            double[] encoded = new double[width];
            int at = 0;
            for (Map.Entry<Integer, Feature> entry : features.entrySet()) {
                Feature feature = entry.getValue();
                double value = part.values[row][entry.getKey()];
                if (feature.kind() == Feature.Kind.NUMBER && !Double.isNaN(value)) {
                    encoded[at] = value;
                } else {
                    String text = part.text(row, entry.getKey(), notation);
                    CellOutcome outcome = feature.encode(text, notation, encoded, at);
                    odd.add(feature, outcome, text, part.lines[row], encoded[at]);
                }
                at += feature.width();
            }
            part.values[row] = encoded;
        }
        return odd;
    }

    private Dataset join(TableSchema schema) {
        double[][] values = new double[size][];
        double[] targets = Arrays.stream(RawRows.targets(parts))
                .map(y -> Double.isNaN(y) ? 0 : y)
                .toArray();
        double[] weights = selection.weights < 0 ? null : new double[size];
        String[] groups = selection.group < 0 ? null : new String[size];
        String[] clusters = selection.cluster < 0 ? null : new String[size];
        int at = 0;
        for (RawRows part : parts) {
            System.arraycopy(part.values, 0, values, at, part.size);
            if (weights != null) {
                System.arraycopy(part.weights, 0, weights, at, part.size);
            }
            if (groups != null) {
                System.arraycopy(part.groups, 0, groups, at, part.size);
            }
            if (clusters != null) {
                System.arraycopy(part.clusters, 0, clusters, at, part.size);
            }
            at += part.size;
        }
        double[] fitWeights = parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.fitWeights).limit(part.size))
                .toArray();
        List<String> labels = parts.stream()
                .flatMap(part -> Arrays.stream(part.labels).limit(part.size))
                .toList();
        parts.clear();
        Rows plain = schema.rows(values, groups, weights, clusters);
        Rows rows = selection.fitWeights < 0 ? plain : plain.withFitWeights(fitWeights);
        return selection.hasLabels ? Dataset.ofLabels(rows, labels) : Dataset.of(rows, targets);
    }
}
