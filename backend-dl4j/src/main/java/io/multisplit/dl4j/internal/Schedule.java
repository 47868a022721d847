package io.multisplit.dl4j.internal;

import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.Part;
import java.util.Optional;

/** How long a network trains, and in what steps. */
record Schedule(int epochs, Optional<Integer> batch, int patience, double validation) implements Part {
    static final Parameter<Integer> EPOCHS =
            Parameter.integer("epochs", 1, 100_000, "maximum number of epochs").withDefault("100");
    static final Parameter<Integer> BATCH = Parameter.integer(
            "batch", 1, Integer.MAX_VALUE, "batch size; if not given, an eighth of the rows, from 16 to 256");
    static final Parameter<Integer> PATIENCE = Parameter.integer(
                    "patience", 1, 100_000, "stop after this many epochs without a lower validation loss")
            .withDefault("10");
    static final Parameter<Double> VALIDATION = Parameter.real(
                    "validation",
                    "[0, 0.5]",
                    "share of the training part that is held out for early stopping; at 0 the training loss is used")
            .withDefault("0.15");

    /** Reuses the providers' parser for the schedule of a user's network. It is not listed among the learners. */
    private static final class Declaration extends BuiltIn<Schedule> {
        Declaration() {
            super("schedule", "how long a network trains", EPOCHS, BATCH, PATIENCE, VALIDATION);
        }

        @Override
        public Schedule create(Arguments given) {
            return of(given);
        }
    }

    static Schedule of(Arguments given) {
        return new Schedule(given.get(EPOCHS), given.find(BATCH), given.get(PATIENCE), given.get(VALIDATION));
    }

    static Schedule parse(String settings) {
        return new Declaration().create(settings);
    }

    /** A step costs DL4J about the same for few rows as for many, so batches grow with the data. */
    int batchFor(int rows) {
        return batch.orElse(Math.max(16, Math.min(256, (rows + 7) / 8)));
    }
}
