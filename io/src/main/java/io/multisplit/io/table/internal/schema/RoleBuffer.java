package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Dataset;
import io.multisplit.data.JointData;
import io.multisplit.data.Rows;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.source.CellReader;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cells of all columns that have a role, for a fixed number of rows. One thread fills it. */
public final class RoleBuffer {
    /** One column's cells, which are numbers or texts. All that was not read is missing: NaN, or the empty string. */
    static final class Column {
        final Role role;
        final int place;
        final double[] numbers;
        final String[] texts;

        private Column(Role role, int place, int rows) {
            this.role = role;
            this.place = place;
            numbers = new double[rows];
            texts = new String[rows];
            Arrays.fill(numbers, Double.NaN);
            Arrays.fill(texts, "");
        }

        /** Stores a value that came from no file. */
        void set(int row, String text, Notation notation) {
            if (role.isNumeric) {
                numbers[row] = notation.number(text);
            } else {
                texts[row] = notation.label(text);
            }
        }

        private boolean hasValue(int row) {
            return !Double.isNaN(numbers[row]) || !texts[row].isEmpty();
        }
    }

    final List<Column> columns;
    final TargetUnit unit;
    private final Roles<Column> byRole;
    private final TargetCells kind;
    private final Column target;
    private final List<Column> targets;
    private final List<Column> ids;

    /** {@code knownUnit} is the unit of the training file's targets, or null while that file is being read. */
    RoleBuffer(Roles<Integer> places, TargetCells kind, @Nullable String knownUnit, int rows) {
        this.kind = kind;
        unit = new TargetUnit(knownUnit);
        byRole = places.map((role, place) -> new Column(role, place, rows));
        columns = byRole.all();
        ids = byRole.all(Role.ID);
        target = byRole.first(Role.TARGET).orElseGet(() -> new Column(Role.TARGET, -1, rows));
        targets = byRole.all(Role.TARGET);
    }

    /**
     * Stores the target of a file's row as row {@code at}, and returns whether there is one. With several targets, it
     * returns whether any is known.
     */
    boolean readTarget(CellReader cells, int row, int at) {
        if (targets.size() > 1) {
            boolean hasAny = false;
            for (Column column : targets) {
                column.numbers[at] = cells.number(row, column.place);
                hasAny |= column.hasValue(at);
            }
            return hasAny;
        }
        if (target.place >= 0) {
            kind.read(cells, row, unit, target, at);
        }
        return target.hasValue(at);
    }

    /** Stores the cells of all other roles likewise. */
    void readOthers(CellReader cells, int row, int at, boolean training) {
        for (int i = 0; i < columns.size(); i++) {
            columns.get(i).role.read(cells, row, unit, columns.get(i), at, training);
        }
    }

    /** Copies some rows from a buffer of the same columns. */
    void copy(RoleBuffer source, int from, int at, int count) {
        for (int i = 0; i < columns.size(); i++) {
            System.arraycopy(source.columns.get(i).numbers, from, columns.get(i).numbers, at, count);
            System.arraycopy(source.columns.get(i).texts, from, columns.get(i).texts, at, count);
        }
        unit.add(source.unit);
    }

    /**
     * Attaches the groups, weights and the like to rows, which must be as many as this buffer has. {@code names} are
     * those of this buffer's columns.
     */
    Rows attachTo(Rows bare, Roles<String> names) {
        Rows rows = withGroups(bare, names);
        for (Column column : columns) {
            rows = column.role.attach(rows, column);
        }
        return rows;
    }

    private Rows withGroups(Rows bare, Roles<String> names) {
        List<Column> groups = byRole.all(Role.GROUP);
        if (groups.size() == 1 && names.cuts().isEmpty()) {
            return bare.withGroups(groups.get(0).texts);
        }
        Rows rows = bare;
        for (int i = 0; i < groups.size(); i++) {
            String name = names.all(Role.GROUP).get(i);
            int cut = names.all(Role.CUT).indexOf(name);
            rows = cut < 0
                    ? rows.withGroupColumn(name, groups.get(i).texts)
                    : rows.withGroupColumn(name, byRole.all(Role.CUT).get(cut).numbers, names.cutsOf(name));
        }
        return rows;
    }

    /** Adds the classes and the groups. */
    void addLabelsTo(Set<String> labels) {
        for (Column column :
                byRole.only(role -> role == Role.TARGET || role == Role.GROUP).all()) {
            Collections.addAll(labels, column.texts);
        }
    }

    public List<String> ids(int row) {
        Objects.checkIndex(row, target.texts.length);
        String[] texts = new String[ids.size()];
        for (int i = 0; i < texts.length; i++) {
            texts[i] = ids.get(i).texts[row];
        }
        return List.of(texts);
    }

    /** Returns the cells of one of the further columns of numbers, without copying them. */
    public double[] numbers(int index) {
        return byRole.all(Role.NUMBER).get(index).numbers;
    }

    /** Returns the targets without copying them. If the target holds labels, all are NaN. */
    public double[] targets() {
        return target.numbers;
    }

    /**
     * Attaches the targets of these names to this buffer's rows, whose features are {@code rows}. If the file lacks one
     * of the columns, all are missing.
     */
    public JointData jointData(Rows rows, List<String> names) {
        double[][] values = new double[names.size()][];
        double[] missing = new Column(Role.TARGET, -1, rows.size()).numbers;
        Arrays.setAll(values, j -> targets.size() == names.size() ? targets.get(j).numbers : missing);
        return JointData.of(rows, names, values);
    }

    /** Returns the labels. If the target holds numbers, all are empty. */
    public List<String> labels() {
        return Collections.unmodifiableList(Arrays.asList(target.texts));
    }

    public int[] rowsWithTarget() {
        return IntStream.range(0, target.texts.length).filter(target::hasValue).toArray();
    }

    /**
     * Returns the rows that have a target, with their targets. {@code rows} are the features of all rows in this
     * buffer.
     */
    public Dataset labelled(Rows rows) {
        int[] known = rowsWithTarget();
        return kind.data(
                rows.select(known),
                Arrays.stream(known).mapToDouble(row -> target.numbers[row]).toArray(),
                Arrays.stream(known).mapToObj(row -> target.texts[row]).toList());
    }

    /** Attaches the targets, which must all be known, to the features of this buffer's rows. */
    Dataset data(Rows rows) {
        return kind.data(rows, targets(), labels());
    }
}
