package io.multisplit.trained.internal;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.Setting;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.message.Names;
import io.multisplit.internal.rows.Features;
import io.multisplit.spi.Arguments;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Says which column of the rows supplies each feature of a trained model. Columns are matched by name if the model or
 * the user gives names, and otherwise by position.
 */
record Feeds(List<String> names, List<SourceColumn> columns, List<Feed> each) {
    private static final int MOST_LISTED = 20;

    /** Returns the columns that a model reads, or an empty list if it goes by position. */
    static List<String> wanted(List<ModelInput> inputs, Arguments arguments) {
        List<String> own = inputs.stream().map(ModelInput::name).toList();
        List<String> given = arguments.find(TrainedOptions.COLUMNS).orElse(own);
        if (given.size() != own.size()) {
            throw new InputException("the model has " + Figures.count(own.size(), "feature") + ", but columns= lists "
                    + Figures.count(given.size(), "name"));
        }
        for (int j = 0; j < given.size(); j++) {
            if (!given.get(j).equals(own.get(j)) && own.contains(given.get(j))) {
                throw new InputException("columns= has '" + given.get(j) + "' in place " + (j + 1)
                        + ", where the model has '" + own.get(j) + "'; list them in its order: " + listed(own));
            }
        }
        return given.contains("") ? List.of() : given;
    }

    static Feeds of(List<ModelInput> inputs, Arguments arguments, Rows rows) {
        List<SourceColumn> columns = rows.columns();
        List<String> present = columns.stream().map(SourceColumn::name).toList();
        List<String> wanted = wanted(inputs, arguments);
        int[] places = wanted.isEmpty() ? byPosition(inputs.size(), present) : byName(wanted, present, rows);
        List<ModelInput> described = withCategories(
                inputs,
                IntStream.of(places).mapToObj(present::get).toList(),
                arguments.find(TrainedOptions.CATEGORIES).orElse(Map.of()));
        int[] starts = Features.starts(columns);
        return new Feeds(
                rows.names(),
                columns,
                IntStream.range(0, places.length)
                        .mapToObj(j -> new Feed(
                                described.get(j), columns.get(places[j]), starts[places[j]], rows.names(), arguments))
                        .toList());
    }

    private static int[] byPosition(int count, List<String> present) {
        if (present.size() != count) {
            throw new InputException(
                    "the model has " + Figures.count(count, "feature") + " without names, but the rows have "
                            + Figures.count(present.size(), "column") + ": " + listed(present)
                            + "; list the model's own in its order, as in columns=first,second");
        }
        return IntStream.range(0, count).toArray();
    }

    private static int[] byName(List<String> wanted, List<String> present, Rows rows) {
        if (rows.names().isEmpty()) {
            throw new InputException("the model reads its features by name, but the rows have no names; give them"
                    + " with Rows.withNames: " + listed(wanted));
        }
        Set<Integer> taken = new HashSet<>();
        return wanted.stream()
                .mapToInt(name -> {
                    int place = place(name, present);
                    if (!taken.add(place)) {
                        throw new InputException("the column '" + present.get(place)
                                + "' matches two of the model's features; give each a column of its own");
                    }
                    return place;
                })
                .toArray();
    }

    private static int place(String name, List<String> present) {
        try {
            return Names.indexOf("column", name, present);
        } catch (InputException e) {
            throw new InputException(
                    "the model needs a feature that the rows lack: " + e.getMessage()
                            + "; if it was left out, list it in " + Setting.FEATURES,
                    e);
        }
    }

    /** Adds the categories that the user has listed. They may fill a gap in the model's file, but not contradict it. */
    private static List<ModelInput> withCategories(
            List<ModelInput> inputs, List<String> columns, Map<String, List<String>> given) {
        List<ModelInput> described = new ArrayList<>(inputs);
        given.forEach((column, categories) -> {
            int j = Names.indexOf("column in categories=", column, columns);
            ModelInput input = inputs.get(j);
            if (!input.categories().isEmpty() && !input.categories().equals(categories)) {
                throw new InputException("the model's file has other categories for '" + column + "': "
                        + listed(input.categories()) + "; leave that column out of categories=");
            }
            described.set(j, new ModelInput(input.name(), input.kind(), categories));
        });
        return described;
    }

    static String listed(List<String> names) {
        return names.stream()
                .limit(MOST_LISTED)
                .collect(Collectors.joining(", ", "", names.size() > MOST_LISTED ? " and more" : ""));
    }

    /** Returns whether rows have the layout that these feeds were made for. */
    boolean suit(Rows rows) {
        return names.equals(rows.names()) && columns.equals(rows.columns());
    }

    /** Returns one of our rows as the model expects it. */
    double[] read(double[] row) {
        double[] values = new double[each.size()];
        for (int j = 0; j < values.length; j++) {
            values[j] = each.get(j).read(row);
        }
        return values;
    }
}
