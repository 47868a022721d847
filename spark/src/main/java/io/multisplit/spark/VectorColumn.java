package io.multisplit.spark;

import io.multisplit.data.InputException;
import io.multisplit.spark.Settings.Invalid;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * A column of feature vectors.
 *
 * @param declared the number of features that the column's metadata states, or -1
 * @param names the features' names, or empty unless the metadata gives each a name of its own
 */
record VectorColumn(String column, int place, int declared, List<String> names) implements Serializable {
    static VectorColumn of(StructType schema, String column) {
        int place = Frames.find(
                schema, "features", column, SQLDataTypes.VectorType()::equals, "vectors, as VectorAssembler makes");
        AttributeGroup group = AttributeGroup.fromStructField(schema.apply(place));
        List<String> names = group.attributes().isEmpty()
                ? List.of()
                : Arrays.stream(group.attributes().get())
                        .map(Attribute::name)
                        .filter(Option::isDefined)
                        .map(Option::get)
                        .toList();
        return new VectorColumn(
                column, place, group.size(), Set.copyOf(names).size() == group.size() ? names : List.of());
    }

    /** Refuses a column whose metadata states another number of features, or other names, than the fit had. */
    void requireLike(int width, List<String> fitted) {
        if (declared >= 0) {
            requireWidth(declared, width);
        }
        for (int j = 0; j < Math.min(names.size(), fitted.size()); j++) {
            if (!names.get(j).equals(fitted.get(j))) {
                throw new InputException("column '" + column + "' has " + describe(j) + " where the fit has '"
                        + fitted.get(j) + "'; assemble the same features in the same order");
            }
        }
    }

    private void requireWidth(int size, int width) {
        if (size != width) {
            throw new InputException("column '" + column + "' has a vector of " + size + " features where " + width
                    + " are expected; give every row the features of the fit");
        }
    }

    /** Returns whether a vector is there and finite, and else reports it. A wrong length is always refused. */
    boolean isValid(@Nullable Vector vector, int width, Invalid invalid) {
        if (vector == null) {
            invalid.report(column, "has a null");
            return false;
        }
        requireWidth(vector.size(), width);
        double[] values = vector instanceof SparseVector sparse ? sparse.values() : vector.toArray();
        for (int k = 0; k < values.length; k++) {
            if (!Double.isFinite(values[k])) {
                int j = vector instanceof SparseVector sparse ? sparse.indices()[k] : k;
                invalid.report(column, "has " + values[k] + " in " + describe(j));
                return false;
            }
        }
        return true;
    }

    private String describe(int j) {
        return "feature " + (j + 1) + (j < names.size() ? " ('" + names.get(j) + "')" : "");
    }

    /** Returns a row for core, with NaN for what is to be imputed, or null if the row is to be skipped. */
    double @Nullable [] values(@Nullable Vector vector, int width, Invalid invalid) {
        if (isValid(vector, width, invalid) && vector != null) {
            return vector.toArray();
        }
        if (invalid == Invalid.SKIP) {
            return null;
        }
        double[] values = new double[width];
        Arrays.setAll(values, j -> vector != null && Double.isFinite(vector.apply(j)) ? vector.apply(j) : Double.NaN);
        return values;
    }
}
