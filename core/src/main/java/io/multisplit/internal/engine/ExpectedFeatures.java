package io.multisplit.internal.engine;

import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.rows.Features;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What new rows must look like to match the rows of a fit.
 *
 * @param columns where the features came from, or empty if each is a plain number
 * @param indicators the features that stand for one category each
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
public record ExpectedFeatures(
        int featureCount, List<String> names, boolean allowsMissing, List<SourceColumn> columns, int[] indicators) {
    /** Describes features. */
    public static ExpectedFeatures of(
            int featureCount, List<String> names, boolean allowsMissing, List<SourceColumn> columns) {
        List<SourceColumn> ofEach = Features.columnOfEach(columns);
        return new ExpectedFeatures(
                featureCount,
                names,
                allowsMissing,
                columns,
                IntStream.range(0, ofEach.size())
                        .filter(j -> ofEach.get(j).kind() == SourceColumn.Kind.INDICATORS)
                        .toArray());
    }

    /** Describes the features of training rows. */
    public static ExpectedFeatures of(Rows rows) {
        List<SourceColumn> columns = rows.columns();
        boolean plain = columns.stream().allMatch(column -> column.kind() == SourceColumn.Kind.NUMBER);
        return of(rows.featureCount(), rows.names(), rows.allowsMissing(), plain ? List.of() : columns);
    }

    /** Returns one new row, in which NaN is missing if the fit allows that. */
    public Rows rowOf(double[] features) {
        return allowsMissing ? Rows.allowingMissing(features) : Rows.of(features);
    }

    /** Returns the rows with the fit's feature names and columns, or throws if they do not match it. */
    public Rows admit(Rows rows) {
        Rows named = named(rows);
        return columns.isEmpty() || rows.size() == 0 ? named : named.withColumns(columns);
    }

    private Rows named(Rows rows) {
        if (rows.size() == 0) {
            return rows;
        }
        if (rows.featureCount() != featureCount) {
            throw new InputException("the fit has " + Figures.count(featureCount, "feature")
                    + ", but the rows to predict have " + rows.featureCount());
        }
        if (!allowsMissing && rows.hasMissing()) {
            throw new InputException(
                    "the rows to predict have missing values, but the fit learnt nothing to fill in; fit on Rows.allowingMissing");
        }
        if (names.isEmpty() || rows.names().equals(names)) {
            return rows;
        }
        if (rows.names().isEmpty()) {
            return rows.withNames(names);
        }
        int j = IntStream.range(0, featureCount)
                .filter(k -> !names.get(k).equals(rows.names().get(k)))
                .findFirst()
                .orElseThrow();
        throw new InputException("feature " + (j + 1) + " is '" + names.get(j) + "' in the fit, but '"
                + rows.names().get(j) + "' in the rows to predict; give the same features in the same order");
    }
}
