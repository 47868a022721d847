package io.multisplit.internal.full;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.Imputer;
import io.multisplit.spi.Split;
import java.util.Arrays;

/** Training rows with one new row added, imputed over all of them so that no row is special. */
final class Augmented {
    private final Rows rows;
    private final double[] targets;

    Augmented(Dataset training, double[] x) {
        double[][] features = Arrays.copyOf(training.rows().toArray(), training.size() + 1);
        features[training.size()] = x;
        Rows all = Rows.allowingMissing(features);
        all = training.rows().names().isEmpty()
                ? all
                : all.withNames(training.rows().names());
        rows = all.hasMissing() ? all.fillMissing(new Imputer(all).means(Split.holdingOut(all.size()))) : all;
        targets = training.targets();
    }

    /** Returns all rows, with the new one last. */
    Rows rows() {
        return rows;
    }

    /** Returns the rows with {@code y} as the new row's target. */
    Dataset with(double y) {
        double[] all = Arrays.copyOf(targets, targets.length + 1);
        all[targets.length] = y;
        return Dataset.of(rows, all);
    }

    /** Returns the rows without the new one. */
    Dataset without() {
        return Dataset.of(rows.slice(0, targets.length), targets);
    }
}
