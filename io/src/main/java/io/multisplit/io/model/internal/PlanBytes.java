package io.multisplit.io.model.internal;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.plan.NamedPart;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Part;
import io.multisplit.spi.SplitOrigin;
import io.multisplit.spi.SplitRequest;
import io.multisplit.spi.SplitSequence;
import io.multisplit.spi.SplitStrategy;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/** A plan as bytes. Learners and scores are kept by name, and made again by their providers. */
public final class PlanBytes {
    /**
     * Stands in for the split strategy of a loaded fit. Such a fit never splits again, so only the strategy's name and
     * {@link SplitOrigin} are saved, and not the strategy itself, which may be a file or a lambda.
     */
    private record AlreadyDrawn(SplitOrigin origin) implements SplitStrategy {
        @Override
        public SplitSequence splits(SplitRequest request) {
            throw new IllegalStateException("a loaded plan cannot split new rows");
        }

        @Override
        public boolean takesCalibrationSize() {
            return true;
        }
    }

    private PlanBytes() {}

    /** Writes a plan. */
    public static void write(Plan plan, DataOutput out) throws IOException {
        out.writeLong(plan.seed());
        Binary.writeText(out, plan.strategy().name());
        out.writeInt(plan.recipes().size());
        for (Recipe recipe : plan.recipes()) {
            out.writeInt(recipe.count().orElse(0));
            Binary.writeText(out, recipe.calibration().map(Fraction::toString).orElse(""));
            Binary.writeText(out, recipe.learner().name());
            Binary.writeText(out, recipe.score().name());
        }
    }

    /** Reads what {@link #write} wrote. */
    public static Plan read(DataInput in, Catalog catalog, Optional<SplitOrigin> origin) throws IOException {
        long seed = in.readLong();
        String strategy = Binary.readText(in);
        List<Recipe> recipes = new ArrayList<>();
        for (int left = Binary.readCount(in, Limits.SPLITS); left > 0; left--) {
            int count = Binary.readCount(in, Limits.SPLITS);
            String calibration = Binary.readText(in);
            recipes.add(new Recipe(
                    count == 0 ? OptionalInt.empty() : OptionalInt.of(count),
                    calibration.isEmpty() ? Optional.empty() : Optional.of(Fraction.parse(calibration)),
                    part("learner", Binary.readText(in), catalog::learner),
                    part("score", Binary.readText(in), catalog::score)));
        }
        if (recipes.isEmpty()) {
            throw new IOException("its plan has no splits");
        }
        return new Plan(
                new NamedPart<>(new AlreadyDrawn(origin.orElseGet(() -> originOf(strategy))), strategy, false),
                recipes,
                seed,
                catalog);
    }

    /**
     * Infers the origin for format 1, which saves only the strategy's name. The name is enough, since plug-ins could
     * not declare an origin when that format was written.
     */
    private static SplitOrigin originOf(String strategy) {
        return switch (strategy.replaceFirst("(?s):.*", "").strip()) {
            case "random", "all" -> SplitOrigin.UNIFORM;
            case "file" -> SplitOrigin.LISTED;
            default -> SplitOrigin.OTHER;
        };
    }

    /** Makes a part that a model names, or says that its plug-in is missing. */
    public static <T extends Part> NamedPart<T> part(String kind, String spec, Function<String, T> factory) {
        try {
            return NamedPart.of(spec, factory);
        } catch (InputException e) {
            throw new InputException(
                    "the model needs the " + kind + " '" + spec
                            + "'; if a plug-in is missing, add its jar with " + Setting.PLUGINS
                            + " or to the class path: "
                            + e.getMessage(),
                    e);
        }
    }
}
