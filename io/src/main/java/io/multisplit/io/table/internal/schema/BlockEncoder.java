package io.multisplit.io.table.internal.schema;

import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.CellReader;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.NonData;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Source;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A schema matched to one test file's columns and notation. Any thread may encode rows. */
public final class BlockEncoder {
    public final Reading reading;

    public final NonData.Skips skips;

    private final TableSchema schema;
    private final Header header;
    private final Feature[] features;
    private final boolean[] bare;
    private final int[] columns;
    private final Roles<Integer> places;

    public BlockEncoder(Source source, TableSchema schema, ReadSettings options) {
        this.schema = schema;
        this.header = source.header();
        Set<String> taken = schema.takenNames();
        features = schema.features().toArray(new Feature[0]);
        bare = new boolean[features.length];
        columns = new int[features.length];
        Set<Integer> ofFeatures = new HashSet<>();
        for (int j = 0; j < features.length; j++) {
            columns[j] = header.index().find(features[j].column(), taken);
            if (columns[j] < 0 || !ofFeatures.add(columns[j])) {
                throw lacking(features[j].column());
            }
            bare[j] = features[j].takesBareNumbers();
        }

        places = schema.roles().map((role, name) -> place(role, name, taken, ofFeatures));
        Habits habits = schema.habits();
        Set<Integer> numeric = Set.copyOf(habits.targetKind().numericColumns(List.copyOf(ofFeatures), places));
        reading = Reading.ofTest(source, options, numeric, habits);
        settleDateOrders();
        int target = habits.targetKind().numericColumn(places.first(Role.TARGET).orElse(-1));
        // Only a lone word in the target column counts as a footnote. In any other column it may be a row to predict.
        skips = NonData.skips(
                source, options, reading.notation(), target, textColumns(target), column -> column == target);
    }

    /**
     * Returns the columns in which a word is no surprise: all but the target and the features that are no categories.
     */
    private Set<Integer> textColumns(int numericTarget) {
        Set<Integer> text =
                IntStream.range(0, header.names().size()).boxed().collect(Collectors.toCollection(HashSet::new));
        for (int j = 0; j < features.length; j++) {
            if (!features[j].kind().isCategory()) {
                text.remove(columns[j]);
            }
        }
        text.remove(numericTarget);
        return text;
    }

    /** Returns the place of a column with a role, or null if the file may lack it and does. */
    private @Nullable Integer place(Role role, String name, Set<String> taken, Set<Integer> ofFeatures) {
        int place =
                switch (role.inTest) {
                    case NEEDED, OPTIONAL -> header.index().find(name, taken);
                    case COPIED -> header.index().require(role.noun + " column", name, Set.of());
                    case UNUSED -> -1;
                };
        if (place < 0 && role.inTest == Role.InTest.NEEDED) {
            throw lacking(name);
        }
        return place < 0 || (role == Role.TARGET && ofFeatures.contains(place)) ? null : place;
    }

    /** Returns the error for a column that the file lacks. Only a mere feature can be excluded from the fit. */
    private InputException lacking(String column) {
        String remedy = Stream.of(Role.values())
                .filter(role -> schema.roles().all(role).contains(column))
                .findFirst()
                .map(role -> "add it, since it is the " + role.noun + " column")
                .orElse("add it, or fit without it by giving " + Text.advice(Setting.EXCLUDE, column));
        return header.index().lacking(column, remedy);
    }

    private void settleDateOrders() {
        Map<Integer, Feature> dates = new HashMap<>();
        Map<Integer, Collection<String>> texts = new LinkedHashMap<>();
        for (int j = 0; j < features.length; j++) {
            if (features[j].kind() == Feature.Kind.DATE) {
                dates.put(j, features[j]);
                texts.put(j, reading.source().sample().column(columns[j], 0, Integer.MAX_VALUE));
            }
        }
        DateSigns.settle(dates, texts, false, reading);
        dates.forEach((j, feature) -> features[j] = feature);
    }

    public boolean hasTarget() {
        return places.first(Role.TARGET).isPresent();
    }

    /** Encodes the rows from {@code from} up to {@code to}, of which the first has the number {@code firstRow}. */
    public EncodedRows encode(Cells cells, int from, int to, long firstRow, OddCells odd) {
        CellReader reader = new CellReader(cells, header, reading.notation());
        Habits habits = schema.habits();
        RoleBuffer roles = new RoleBuffer(places, habits.targetKind(), habits.targetUnit(), to - from);
        double[][] values = new double[to - from][];
        for (int row = from; row < to; row++) {
            int i = row - from;
            // Empty rows that ended an earlier chunk are passed without their cells, so row may be past the end.
            if (row >= cells.rows() || cells.isEmpty(row)) {
                values[i] = empty(firstRow + i, odd);
            } else {
                values[i] = features(reader, row, odd);
                roles.readTarget(reader, row, i);
                roles.readOthers(reader, row, i, false);
            }
        }
        return new EncodedRows(roles.attachTo(schema.rows(values), schema.roles()), firstRow, roles, schema.roles());
    }

    /** Returns rows without any value. */
    public EncodedRows empty(int count, long firstRow, OddCells odd) {
        return encode(new Cells(), 0, count, firstRow, odd);
    }

    private double[] empty(long row, OddCells odd) {
        if (places.first(Role.WEIGHTS).isPresent()) {
            throw new InputException(
                    header.file() + ": data row " + row + " is empty, but every row needs a weight; delete the row");
        }
        odd.addEmpty(row);
        double[] values = new double[schema.featureNames().size()];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    private double[] features(CellReader reader, int row, OddCells odd) {
        odd.rows++;
        double[] encoded = new double[schema.featureNames().size()];
        int at = 0;
        for (int j = 0; j < columns.length; j++) {
            double value = bare[j] ? reader.plain(row, columns[j]) : Double.NaN;
            if (Double.isNaN(value)) {
                String text = reader.text(row, columns[j]);
                CellOutcome outcome = schema.encode(features[j], text, reader.notation(row, columns[j]), encoded, at);
                text = outcome == CellOutcome.NEW_CATEGORY ? reader.label(row, columns[j]) : text;
                odd.add(features[j], outcome, text, reader.line(row), encoded[at]);
                at += features[j].width();
            } else {
                encoded[at++] = value;
            }
        }
        return encoded;
    }
}
