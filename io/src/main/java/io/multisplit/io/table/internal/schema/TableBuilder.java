package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.util.Parallel;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.DecimalSurvey;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Scan;
import io.multisplit.io.table.internal.source.Source;
import io.multisplit.io.table.internal.source.TableLimits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a training file: scans it, infers its columns, and encodes its rows. */
public final class TableBuilder {
    private static final int BYTES_PER_ROW = 48;

    private final Source source;
    private final Header header;
    private final ReadSettings options;
    private final Selection selection;
    private final Notation notation;
    private final List<RawRows> parts = new ArrayList<>();
    private final List<Integer> leftOut = new ArrayList<>();
    private boolean legacyEncoding;
    private int size;

    public TableBuilder(Source source, ColumnChoice columns, ReadSettings options) {
        this.source = source;
        this.header = source.header();
        this.options = options;
        this.selection = new Selection(header, columns, options.categorical());
        this.notation = new Notation(
                DecimalSurvey.detect(source, selection.numeric(), options, Decimal.UNKNOWN), options.missing());
    }

    public TrainingTable build() {
        Scan.run(
                source, options.threads(), piece -> new RawRows(piece.cells(), header, selection, notation), this::add);
        Roles roles = selection.roles();
        if (size == 0) {
            throw new InputException(header.file() + " has no rows "
                    + (leftOut.isEmpty() ? "below its header" : "with a value for " + Text.quote(roles.target()))
                    + "; there is nothing to learn from");
        }
        Totals.refuse(parts, header);
        Inference inference = new Inference(parts, header, selection, notation, options);
        List<Feature> features = new ArrayList<>(inference.features.values());
        TableSchema schema = new TableSchema(
                roles,
                features,
                new Habits(source.delimiter(), notation.decimal(), options.missing(), lookalikes(features)));
        int width = schema.featureNames().size();
        requireHeap(width);
        if (!isEncoded(features)) {
            Parallel.forEach(parts.size(), options.threads(), i -> encode(parts.get(i), inference.features, width));
        }
        Recoder recoder = new Recoder(inference.features, inference.texts);
        return new TrainingTable(join(schema), schema, notes(inference.notes), leftOut, recoder);
    }

    private void add(RawRows part) {
        int first = size + leftOut.size() + 1;
        for (int row : part.leftOut) {
            leftOut.add(first + row);
        }
        size += part.size;
        legacyEncoding |= part.legacyEncoding;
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
        for (String name : header.names()) {
            if (!used.contains(name) && keys.contains(Text.key(name))) {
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

    private void encode(RawRows part, Map<Integer, Feature> features, int width) {
        for (int row = 0; row < part.size; row++) {
            double[] encoded = new double[width];
            int at = 0;
            for (Map.Entry<Integer, Feature> entry : features.entrySet()) {
                int candidate = entry.getKey();
                Feature feature = entry.getValue();
                double value = part.values[row][candidate];
                if (feature.kind() == Feature.Kind.NUMBER && !Double.isNaN(value)) {
                    encoded[at] = value;
                } else {
                    try {
                        feature.encode(part.text(row, candidate, notation), notation, encoded, at);
                    } catch (InputException e) {
                        throw header.error(
                                part.lines[row],
                                selection.candidates.get(candidate),
                                e.getMessage() + ". If the column holds labels, name it in --categorical or --exclude");
                    }
                }
                at += feature.width();
            }
            part.values[row] = encoded;
        }
    }

    private Dataset join(TableSchema schema) {
        double[][] values = new double[size][];
        double[] targets = new double[size];
        double[] weights = selection.weights < 0 ? null : new double[size];
        String[] groups = selection.group < 0 ? null : new String[size];
        String[] clusters = selection.cluster < 0 ? null : new String[size];
        int at = 0;
        for (RawRows part : parts) {
            System.arraycopy(part.values, 0, values, at, part.size);
            System.arraycopy(part.targets, 0, targets, at, part.size);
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
        parts.clear();
        Rows rows = schema.rows(values, groups, weights, clusters);
        return Dataset.of(rows, targets);
    }

    private List<String> notes(List<String> columnNotes) {
        List<String> notes = new ArrayList<>(header.notes());
        if (legacyEncoding && !notes.contains(Header.LEGACY_NOTE)) {
            notes.add(Header.LEGACY_NOTE);
        }
        if (!leftOut.isEmpty()) {
            notes.add("left out " + Text.count(leftOut.size(), "row") + " without a target (first: data row "
                    + leftOut.get(0) + ")");
        }
        notes.addAll(columnNotes);
        return notes;
    }
}
