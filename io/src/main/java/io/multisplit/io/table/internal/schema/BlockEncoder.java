package io.multisplit.io.table.internal.schema;

import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.cell.Amount;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.DayOrder;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.ColumnReader;
import io.multisplit.io.table.internal.source.DecimalSurvey;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.NonData;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A schema matched to one test file's columns and notation. Immutable. */
public final class BlockEncoder {
    private final TableSchema schema;
    private final Header header;
    private final Feature[] features;
    private final boolean[] bare;
    private final int[] columns;
    private final int[] ids;
    private final int target;
    private final int numericTarget;
    private final int group;
    private final int weights;
    private final int cluster;
    private final Notation notation;
    private final long unitsLine;

    public BlockEncoder(Source source, TableSchema schema, ReadSettings options, ReadingNotes notes) {
        this.schema = schema;
        this.header = source.header();
        Set<String> taken = schema.takenNames();
        Roles roles = schema.roles();
        features = schema.features().toArray(new Feature[0]);
        bare = new boolean[features.length];
        columns = new int[features.length];
        Set<Integer> numeric = new HashSet<>();
        for (int j = 0; j < features.length; j++) {
            columns[j] = require("feature", features[j].column(), taken);
            if (numeric.contains(columns[j])) {
                throw header.index().unknown("feature column", features[j].column());
            }
            numeric.add(columns[j]);
            bare[j] = features[j].takesBareNumbers();
        }
        settleDateOrders(source, options.dateOrder(), notes);
        group = require("group", roles.group(), taken);
        weights = require("weights", roles.weights(), taken);
        int found = header.index().find(roles.target(), taken);
        target = numeric.contains(found) ? -1 : found;
        numericTarget = schema.habits().hasLabels() ? -1 : target;
        cluster = roles.cluster() == null ? -1 : header.index().find(roles.cluster(), taken);
        ids = new int[roles.ids().size()];
        for (int i = 0; i < ids.length; i++) {
            ids[i] = require("id", roles.ids().get(i), Set.of());
        }
        for (int column : new int[] {numericTarget, weights}) {
            if (column >= 0) {
                numeric.add(column);
            }
        }
        // A file of a few rows may show no decimal mark. If it looks like the training file, it has that file's.
        Habits habits = schema.habits();
        Decimal fallback = habits.delimiter() == source.delimiter() ? habits.decimal() : Decimal.UNKNOWN;
        List<String> missing = new ArrayList<>(habits.missing());
        missing.addAll(options.missing());
        notation = new Notation(
                DecimalSurvey.detect(source, numeric, options, fallback), missing, source.delimiter() == ';');
        unitsLine = NonData.unitsLine(source, numericTarget, textColumns(), notation);
    }

    /** Returns the columns in which a word is no surprise: all but the target and the features without labels. */
    private Set<Integer> textColumns() {
        Set<Integer> text = new HashSet<>();
        for (int column = 0; column < header.names().size(); column++) {
            text.add(column);
        }
        for (int j = 0; j < features.length; j++) {
            if (!features[j].kind().hasLabels()) {
                text.remove(columns[j]);
            }
        }
        text.remove(numericTarget);
        return text;
    }

    private int require(String role, @Nullable String name, Set<String> taken) {
        return name == null ? -1 : header.index().require(role + " column", name, taken);
    }

    /** The order given comes first, then what the column shows, then the file's other columns, then training. */
    private void settleDateOrders(Source source, @Nullable DayOrder given, ReadingNotes notes) {
        List<List<String>> texts = new ArrayList<>();
        List<@Nullable DayOrder> shown = new ArrayList<>();
        for (int j = 0; j < features.length; j++) {
            boolean isDate = features[j].kind() == Feature.Kind.DATE;
            texts.add(isDate ? source.sample().column(columns[j], 0, Integer.MAX_VALUE) : List.of());
            shown.add(given != null || !isDate ? given : Dates.order(texts.get(j)));
        }
        DayOrder common = Dates.common(shown);
        for (int j = 0; j < features.length; j++) {
            DayOrder order = common != null ? common : shown.get(j);
            if (order != null && features[j].kind() == Feature.Kind.DATE) {
                features[j] = features[j].withOrder(order);
            }
            features[j] = DateSigns.withLikelyOrder(features[j], texts.get(j), source.delimiter(), notes);
        }
    }

    /** Returns the line of a row of units, or -1. */
    public long unitsLine() {
        return unitsLine;
    }

    public boolean hasTarget() {
        return target >= 0;
    }

    /** Encodes the rows from {@code from} up to {@code to}, of which the first has the number {@code firstRow}. */
    public EncodedRows encode(Cells cells, int from, int to, long firstRow, Warnings warnings) {
        ColumnReader[] readers = new ColumnReader[features.length];
        for (int j = 0; j < readers.length; j++) {
            readers[j] = new ColumnReader(cells, header, columns[j], notation);
        }
        ColumnReader targetReader = new ColumnReader(cells, header, target, notation);
        ColumnReader groupReader = new ColumnReader(cells, header, group, notation);
        ColumnReader weightReader = new ColumnReader(cells, header, weights, notation);
        ColumnReader clusterReader = new ColumnReader(cells, header, cluster, notation);
        Draft draft = new Draft(to - from, firstRow);
        for (int row = from; row < to; row++) {
            int i = row - from;
            if (cells.isEmpty(row)) {
                draft.setEmpty(i, warnings);
                continue;
            }
            warnings.row();
            draft.values[i] = features(readers, row, cells.line(row), warnings);
            draft.targets[i] = numericTarget < 0 ? Double.NaN : target(targetReader, row);
            draft.labels[i] = target == numericTarget ? "" : targetReader.className(row);
            draft.groups[i] = group < 0 ? "" : groupReader.label(row);
            draft.rowWeights[i] = weights < 0 ? 1 : weightReader.weight(row);
            draft.clusters[i] = cluster < 0 ? "" : clusterReader.label(row);
            draft.idCells.add(ids(cells, row));
        }
        return draft.finish();
    }

    /** Returns rows without any value. */
    public EncodedRows empty(int count, long firstRow, Warnings warnings) {
        Draft draft = new Draft(count, firstRow);
        for (int i = 0; i < count; i++) {
            draft.setEmpty(i, warnings);
        }
        return draft.finish();
    }

    private double[] features(ColumnReader[] readers, int row, long line, Warnings warnings) {
        double[] encoded = new double[schema.featureNames().size()];
        int at = 0;
        for (int j = 0; j < readers.length; j++) {
            double value = bare[j] ? readers[j].plain(row) : Double.NaN;
            if (Double.isNaN(value)) {
                String text = readers[j].text(row);
                CellOutcome outcome = schema.encode(features[j], text, readers[j].notation(row), encoded, at);
                text = outcome == CellOutcome.NEW_CATEGORY ? readers[j].label(row) : text;
                warnings.cell(features[j], outcome, text, line, encoded[at]);
                at += features[j].width();
            } else {
                encoded[at++] = value;
            }
        }
        return encoded;
    }

    private double target(ColumnReader reader, int row) {
        double value = reader.plain(row);
        if (!Double.isNaN(value)) {
            return value;
        }
        Amount amount = reader.amount(row);
        return amount != null && amount.fits(schema.habits().targetUnit())
                ? reader.value(row, amount)
                : reader.number(row);
    }

    private List<String> ids(Cells cells, int row) {
        String[] texts = new String[ids.length];
        for (int i = 0; i < texts.length; i++) {
            texts[i] = cells.text(row, ids[i]);
        }
        return List.of(texts);
    }

    private final class Draft {
        final long firstRow;
        final double[][] values;
        final double[] targets;
        final String[] labels;
        final String[] groups;
        final double[] rowWeights;
        final String[] clusters;
        final List<List<String>> idCells;

        Draft(int size, long firstRow) {
            this.firstRow = firstRow;
            values = new double[size][];
            targets = new double[size];
            labels = new String[size];
            groups = new String[size];
            rowWeights = new double[size];
            clusters = new String[size];
            idCells = new ArrayList<>(size);
        }

        void setEmpty(int i, Warnings warnings) {
            if (weights >= 0) {
                throw new InputException(header.file() + ": data row " + (firstRow + i)
                        + " is empty, but every row needs a weight; delete the row");
            }
            warnings.empty(firstRow + i);
            values[i] = new double[schema.featureNames().size()];
            Arrays.fill(values[i], Double.NaN);
            targets[i] = Double.NaN;
            labels[i] = "";
            groups[i] = "";
            clusters[i] = "";
            idCells.add(Collections.nCopies(ids.length, ""));
        }

        EncodedRows finish() {
            return new EncodedRows(
                    schema.rows(
                            values,
                            group < 0 ? null : groups,
                            weights < 0 ? null : rowWeights,
                            cluster < 0 ? null : clusters),
                    firstRow,
                    idCells,
                    targets,
                    List.of(labels));
        }
    }
}
