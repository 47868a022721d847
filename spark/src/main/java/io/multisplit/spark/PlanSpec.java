package io.multisplit.spark;

import io.multisplit.Internals;
import io.multisplit.MultiSplit;
import io.multisplit.data.Fraction;
import io.multisplit.internal.engine.Proofs;
import io.multisplit.internal.engine.RunDesign;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.split.RandomSplits;
import io.multisplit.io.model.internal.EnsembleBytes;
import io.multisplit.io.plan.PlanFile;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.SplitRequest;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A plan as text, from which the driver and each executor make the same plan with their own providers. */
record PlanSpec(String split, List<String> learners, List<String> scores, String json, String rule, long seed)
        implements Serializable {
    Plan resolve() {
        Catalog catalog = Catalog.load();
        MultiSplit.Builder builder = MultiSplit.builder()
                .catalog(catalog)
                .seed(seed)
                .splits(split.isBlank() ? catalog.rule(rule).defaultSplit() : split);
        learners.forEach(builder::learner);
        scores.forEach(builder::score);
        if (!json.isBlank()) {
            PlanFile.contents(json, catalog).applyTo(builder);
        }
        return Internals.plan(builder.build());
    }

    /** Refuses the settings that are wrong for any data, so that no job has to run first. */
    void check(Settings settings) {
        Plan plan = resolve();
        EnsembleBytes.codecs(plan);
        plan.catalog().rule(rule);
        // Other strategies take their count or their proofs from the rows, and are checked once those are there.
        if (plan.strategy().part() instanceof RandomSplits random) {
            int splits = random.splits(new AnyRows(plan.count())).count();
            plan.recipeOfEachSplit(splits);
            int[] ample = IntStream.generate(() -> Integer.MAX_VALUE / 2)
                    .limit(splits)
                    .toArray();
            Proofs.of(plan.catalog().rule(rule), RunDesign.plain(plan, Integer.MAX_VALUE, ample), settings.alpha());
        }
    }

    /** A request with made-up rows, only to learn how many splits a strategy makes. None is drawn. */
    private record AnyRows(int rows, boolean isClustered, long seed, OptionalInt count, Optional<Fraction> calibration)
            implements SplitRequest {
        AnyRows(OptionalInt count) {
            this(Integer.MAX_VALUE, false, 0, count, Optional.empty());
        }

        @Override
        public long seed(int index) {
            return index;
        }
    }
}
