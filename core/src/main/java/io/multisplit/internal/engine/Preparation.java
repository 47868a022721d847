package io.multisplit.internal.engine;

import io.multisplit.data.Rows;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.internal.rows.Features;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What happens to rows before one split's models see them.
 *
 * @param fill the value that stands in for each missing feature, or empty if none may be missing
 * @param hidden the categories that the split's training part lacks. They are set to 0, as a new category is: otherwise
 *     a calibration row with a category that no other row has would be treated differently from a new row with one
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
public record Preparation(double[] fill, int[] hidden) {
    /** Leaves rows as they are. */
    public static final Preparation NONE = new Preparation(new double[0], new int[0]);

    /**
     * A category whose mean in {@code fill} is 0 never occurs in the training part, and is hidden. Nothing is hidden
     * from a ready-made model, which was trained on other rows.
     */
    static Preparation of(double[] fill, ExpectedFeatures features, Recipe recipe) {
        return new Preparation(
                fill,
                fill.length == 0 || recipe.learner().part().isPretrained()
                        ? new int[0]
                        : Arrays.stream(features.indicators())
                                .filter(j -> fill[j] == 0)
                                .toArray());
    }

    /** Filling in must come last: its result remembers which values were missing, and a later copy would lose that. */
    Rows apply(Rows rows) {
        return fill.length > 0 ? hide(rows).withStandIns(fill) : rows;
    }

    private Rows hide(Rows rows) {
        if (hidden.length == 0
                || IntStream.range(0, rows.size()).allMatch(row -> Arrays.stream(hidden)
                        .allMatch(j -> rows.get(row, j) == 0 || Double.isNaN(rows.get(row, j))))) {
            return rows;
        }
        double[][] values = rows.toArray();
        for (double[] row : values) {
            for (int j : hidden) {
                row[j] = Double.isNaN(row[j]) ? row[j] : 0;
            }
        }
        return Features.replace(rows, values, rows.names(), rows.columns());
    }
}
