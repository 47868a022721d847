package io.multisplit.internal.crossfit;

import io.multisplit.data.Rows;
import io.multisplit.internal.message.Figures;
import io.multisplit.spi.Model;

/** A model that also gives clues to the size of its own error, such as how much its trees disagree. */
public interface ClueModel extends Model {
    /** Returns the predictions, and then an array for each clue. */
    double[][] predictWithClues(Rows rows);

    @Override
    default double[] predict(Rows rows) {
        return predictWithClues(rows)[0];
    }

    /** Returns any model's predictions, and then the clues that it has. */
    static double[][] of(Model model, Rows rows) {
        double[][] outputs =
                model instanceof ClueModel clued ? clued.predictWithClues(rows) : new double[][] {model.predict(rows)};
        if (outputs[0].length != rows.size()) {
            throw new IllegalStateException("the model returned " + Figures.count(outputs[0].length, "prediction")
                    + " for " + Figures.count(rows.size(), "row"));
        }
        return outputs;
    }
}
