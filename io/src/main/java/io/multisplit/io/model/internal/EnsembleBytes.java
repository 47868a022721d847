package io.multisplit.io.model.internal;

import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.engine.Facts;
import io.multisplit.internal.engine.FittedSplit;
import io.multisplit.internal.engine.Plan;
import io.multisplit.internal.engine.Recipe;
import io.multisplit.internal.engine.Shape;
import io.multisplit.internal.engine.SplitScores;
import io.multisplit.internal.engine.Strata;
import io.multisplit.internal.util.Binary;
import io.multisplit.internal.util.Limits;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Codec;
import io.multisplit.spi.FittedScore;
import io.multisplit.spi.Tails;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All fitted splits, with their plan and design, as bytes. */
public final class EnsembleBytes {
    private EnsembleBytes() {}

    /** Returns each group's codec, or throws with the reason why a group cannot be saved. */
    public static List<Codec<FittedScore>> codecs(Plan plan) {
        return plan.recipes().stream().map(Recipe::codec).toList();
    }

    /** Writes an ensemble. */
    public static void write(Ensemble ensemble, DataOutput out) throws IOException {
        Facts facts = ensemble.facts();
        List<Codec<FittedScore>> codecs = codecs(facts.plan());
        PlanBytes.write(facts.plan(), out);
        out.writeInt(ensemble.shape().featureCount());
        writeTexts(out, ensemble.shape().names());
        out.writeBoolean(ensemble.shape().allowsMissing());
        out.writeInt(facts.rows());
        out.writeBoolean(facts.isPartition());
        out.writeBoolean(facts.isBagged());
        writeTexts(out, facts.strata().groups());
        Binary.writeInts(out, facts.strata().groupOf());
        Binary.writeDoubles(out, facts.strata().weights());
        Binary.writeInts(out, facts.strata().clusterOf());
        out.writeInt(facts.splits());
        for (int b = 0; b < facts.splits(); b++) {
            SplitBytes.write(ensemble.splits().get(b), codecs.get(ensemble.recipeIndex(b)), out);
        }
    }

    /** Reads what {@link #write} wrote. */
    public static Ensemble read(DataInput in, Catalog catalog) throws IOException {
        Plan plan = PlanBytes.read(in, catalog);
        List<Codec<FittedScore>> codecs = codecs(plan);
        Shape shape = new Shape(Binary.readCount(in, Integer.MAX_VALUE), readTexts(in), in.readBoolean());
        int rows = Binary.readCount(in, Integer.MAX_VALUE);
        boolean partition = in.readBoolean();
        boolean bagged = in.readBoolean();
        Strata strata = new Strata(readTexts(in), Binary.readInts(in), Binary.readDoubles(in), Binary.readInts(in));
        List<FittedSplit> splits = new ArrayList<>();
        for (int group : plan.deal(Binary.readCount(in, Limits.SPLITS))) {
            splits.add(SplitBytes.read(codecs.get(group), in));
        }
        int[] sizes =
                splits.stream().mapToInt(split -> split.scores().rows().length).toArray();
        Ensemble ensemble = new Ensemble(new Facts(plan, strata, rows, sizes, partition, bagged), shape, splits);
        if (!isConsistent(ensemble.facts(), shape)
                || !IntStream.range(0, sizes.length).allMatch(b -> isConsistent(ensemble, b))) {
            throw new IOException("its parts contradict each other");
        }
        return ensemble;
    }

    private static boolean isConsistent(Facts facts, Shape shape) {
        Strata strata = facts.strata();
        long calibrating =
                Arrays.stream(facts.calibrationSizes()).asLongStream().sum();
        return (shape.names().isEmpty() || Set.copyOf(shape.names()).size() == shape.featureCount())
                && (!facts.isPartition() || calibrating == facts.rows())
                && IntStream.of(strata.groupOf().length, strata.weights().length, strata.clusterOf().length)
                        .allMatch(length -> length == 0 || length == facts.rows())
                && below(strata.groupOf(), strata.groups().size())
                && below(strata.clusterOf(), facts.rows())
                && Arrays.stream(strata.weights()).allMatch(weight -> weight >= 0 && Double.isFinite(weight));
    }

    private static boolean isConsistent(Ensemble ensemble, int index) {
        FittedSplit split = ensemble.splits().get(index);
        SplitScores scores = split.scores();
        int size = scores.rows().length;
        int kept = ensemble.facts().isBagged() ? size : 0;
        return (split.fill().length == 0
                        || split.fill().length == ensemble.shape().featureCount())
                && below(scores.rows(), ensemble.facts().rows())
                && scores.first().length == size
                && scores.second().length
                        == (ensemble.recipe(index).score().part().tails() == Tails.JOINT ? 0 : size)
                && scores.centres().length == kept
                && scores.targets().length == kept
                && Stream.of(scores.first(), scores.second())
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(score -> score > Double.NEGATIVE_INFINITY)
                && Stream.of(split.fill(), scores.centres(), scores.targets())
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(Double::isFinite);
    }

    private static boolean below(int[] numbers, int limit) {
        return Arrays.stream(numbers).allMatch(number -> number >= 0 && number < limit);
    }

    /** Writes a list of texts. */
    public static void writeTexts(DataOutput out, List<String> texts) throws IOException {
        out.writeInt(texts.size());
        for (String text : texts) {
            Binary.writeText(out, text);
        }
    }

    /** Reads what {@link #writeTexts} wrote. */
    public static List<String> readTexts(DataInput in) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int left = Binary.readCount(in, Integer.MAX_VALUE); left > 0; left--) {
            texts.add(Binary.readText(in));
        }
        return List.copyOf(texts);
    }
}
