package io.multisplit.io.table.internal.format;

import io.multisplit.data.InputException;
import io.multisplit.internal.message.Names;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.ExpectedColumns;
import io.multisplit.io.table.internal.source.NameIndex;
import io.multisplit.io.table.internal.source.TableLimits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns of JSON Lines, which has no header, and the field of a line that fills each. One thread uses it. */
final class JsonFields {
    /** The columns of a training file are the fields that occur in its first lines, up to this many. */
    static final int LINES_SAMPLED = 1000;

    final List<String> columns;

    /** The fields that are left out for holding arrays or objects. */
    final List<String> nested;

    private final Set<String> taken;
    private final Collection<String> onEveryLine;
    private final boolean ignoresOthers;

    /** The field names of the previous line. Most lines have the same, so their matching to the columns is reused. */
    private @Nullable List<String> lastNames;

    private int[] places = {};

    private JsonFields(
            List<String> columns,
            List<String> nested,
            Set<String> taken,
            Collection<String> onEveryLine,
            boolean ignoresOthers) {
        this.columns = columns;
        this.nested = nested;
        this.taken = taken;
        this.onEveryLine = onEveryLine;
        this.ignoresOthers = ignoresOthers;
    }

    /** Takes every flat field of the first lines. */
    static JsonFields ofTraining(Collection<JsonLine> sample) {
        Set<String> all = names(sample);
        Set<String> nested = new LinkedHashSet<>();
        for (JsonLine line : sample) {
            for (int i = 0; i < line.names().size(); i++) {
                if (line.values().get(i).isNested()) {
                    nested.add(line.names().get(i));
                }
            }
        }
        List<String> flat = all.stream().filter(name -> !nested.contains(name)).toList();
        if (flat.isEmpty() || flat.size() > TableLimits.COLUMNS) {
            throw new InputException(
                    flat.isEmpty() ? "no field holds a number or text; flatten the objects" : Tokenizer.MANY_CELLS);
        }
        return new JsonFields(flat, List.copyOf(nested), all, List.of(), false);
    }

    /**
     * Takes the columns that a test file is expected to have. In a file, each needed column must occur in at least one
     * of the first lines. In a stream it must occur in every line, since a line's answer is used before anyone reads a
     * warning.
     *
     * @param isAll whether the sample is the whole file, so that no target can come later
     */
    static JsonFields ofTest(Collection<JsonLine> sample, ExpectedColumns expected, boolean isStream, boolean isAll) {
        List<String> names = List.copyOf(names(sample));
        NameIndex seen = new NameIndex(names, "");
        Set<String> columns = new LinkedHashSet<>(expected.needed());
        for (String name : isStream ? List.<String>of() : expected.needed()) {
            if (seen.all(name, expected.taken()).isEmpty()) {
                throw new InputException(Names.unknown(
                        "field", Text.safe(name), names.stream().map(Text::safe).toList()));
            }
        }
        for (String name : expected.optional()) {
            if (!seen.all(name, expected.taken()).isEmpty() || (!isAll && name.equals(expected.target()))) {
                columns.add(name);
            }
        }
        return new JsonFields(
                List.copyOf(columns), List.of(), expected.taken(), isStream ? expected.needed() : List.of(), true);
    }

    private static Set<String> names(Collection<JsonLine> sample) {
        Set<String> names = new LinkedHashSet<>();
        sample.forEach(line -> names.addAll(line.names()));
        return names;
    }

    /**
     * Returns a value for each column.
     *
     * @throws InputException with the problem, but without its place
     */
    List<JsonLine.Value> of(JsonLine line) {
        if (line.problem() != null) {
            throw new InputException(line.problem());
        }
        if (!line.names().equals(lastNames)) {
            places = places(line.names());
            lastNames = line.names();
        }
        List<JsonLine.Value> values = new ArrayList<>(places.length);
        for (int place : places) {
            JsonLine.Value value =
                    place < 0 ? JsonLine.Value.MISSING : line.values().get(place);
            if (value.isNested() || value.text().length() > TableLimits.CELL_BYTES) {
                throw new InputException("the field " + Text.quote(line.names().get(place))
                        + (value.isNested()
                                ? " holds an array or an object; give a number, text or null"
                                : " is longer than the limit of " + (TableLimits.CELL_BYTES >> 20) + " MB"));
            }
            values.add(value);
        }
        return values;
    }

    private int[] places(List<String> names) {
        for (String name : ignoresOthers ? List.<String>of() : names) {
            if (!taken.contains(name)) {
                throw new InputException("the field " + Text.quote(name) + " is on none of the first lines, which set"
                        + " the columns; add it to the first line, with null if its value is missing");
            }
        }
        NameIndex index = new NameIndex(names, "");
        int[] found = new int[columns.size()];
        for (int column = 0; column < found.length; column++) {
            String name = columns.get(column);
            found[column] = index.find(name, taken);
            if (found[column] < 0 && onEveryLine.contains(name)) {
                throw new InputException(
                        "there is no field " + Text.quote(name) + "; add it, with null if its value is missing");
            }
        }
        return found;
    }
}
