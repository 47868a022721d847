package io.multisplit.tribuo.internal;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.message.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tribuo.ImmutableFeatureMap;
import org.tribuo.hash.HashedFeatureMap;

/**
 * Says which column holds each feature of a trained model.
 *
 * <p>Tribuo would silently treat a feature without a column as absent, so such a feature is refused. The exception is a
 * category, which Tribuo names {@code field@value}: if a row has another category of that field, this one really is
 * absent.
 *
 * @param columns the column of each feature, by the name to pass to the model
 * @param gaps the fields that lack a column for some category
 */
record ColumnMatch(Map<String, Integer> columns, List<Gap> gaps) {
    private static final String REMEDY = "; if the calibration examples just happen to lack features, convert them with"
            + " TribuoBackend.dataset(examples, features) and list all the features that the model was trained on";

    /** A category without a column, and the columns of its field's other categories. */
    record Gap(String category, List<Integer> others) {}

    static ColumnMatch of(ImmutableFeatureMap features, List<String> names) {
        if (names.isEmpty()) {
            throw new InputException(
                    "a Tribuo model finds its features by name, but the rows have no names; use Rows.withNames");
        }
        return features instanceof HashedFeatureMap ? hashed(features, names) : named(features, names);
    }

    private static ColumnMatch named(ImmutableFeatureMap features, List<String> names) {
        Map<String, Integer> columns = known(features, names);
        List<String> spare =
                names.stream().filter(name -> !columns.containsKey(name)).toList();
        Map<String, String> lackingByField = new LinkedHashMap<>();
        for (String feature : Examples.sortedNames(features)) {
            if (!columns.containsKey(feature)) {
                // A column's name may differ in letter case, unless it is the exact name of another feature.
                List<String> alike =
                        spare.stream().filter(feature::equalsIgnoreCase).toList();
                if (alike.size() == 1) {
                    columns.put(feature, names.indexOf(alike.get(0)));
                } else {
                    lackingByField.putIfAbsent(field(feature), feature);
                }
            }
        }
        List<Gap> gaps = new ArrayList<>();
        lackingByField.forEach((field, feature) -> {
            List<Integer> others = columns.keySet().stream()
                    .filter(other -> !field.isEmpty() && field(other).equals(field))
                    .map(columns::get)
                    .toList();
            if (others.isEmpty()) {
                throw new InputException(Names.unknown("feature", feature, names) + REMEDY);
            }
            gaps.add(new Gap(feature, others));
        });
        return new ColumnMatch(columns, List.copyOf(gaps));
    }

    /** Returns the start of a name up to and including its {@code @}, or the empty string if it has none. */
    private static String field(String feature) {
        return feature.substring(0, feature.indexOf('@') + 1);
    }

    /** A hashed model knows only the hashes of its features' names, so it can be asked about a name but lists none. */
    private static ColumnMatch hashed(ImmutableFeatureMap features, List<String> names) {
        Map<String, Integer> columns;
        try {
            columns = known(features, names);
        } catch (IllegalStateException e) {
            throw new InputException(
                    "the hashed Tribuo model has no salt, since Tribuo does not store it; call"
                            + " setSalt on the model's HashedFeatureMap",
                    e);
        }
        long found =
                columns.keySet().stream().mapToInt(features::getID).distinct().count();
        if (found < features.size()) {
            throw new InputException("there is no column for " + (features.size() - found) + " of the "
                    + features.size() + " features of the hashed Tribuo model" + REMEDY);
        }
        return new ColumnMatch(columns, List.of());
    }

    private static Map<String, Integer> known(ImmutableFeatureMap features, List<String> names) {
        return IntStream.range(0, names.size())
                .filter(j -> features.getID(names.get(j)) >= 0)
                .boxed()
                .collect(Collectors.toMap(names::get, j -> j, (first, second) -> first, LinkedHashMap::new));
    }

    /** Refuses a row that may have had a category for which there is no column. */
    void check(Rows rows, int row) {
        for (Gap gap : gaps) {
            if (gap.others.stream().filter(j -> rows.get(row, j) != 0).count() != 1) {
                throw new InputException("a row may have the model's feature '" + gap.category
                        + "', for which there is no column" + REMEDY);
            }
        }
    }
}
