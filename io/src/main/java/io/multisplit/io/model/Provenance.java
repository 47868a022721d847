package io.multisplit.io.model;

import io.multisplit.MultiSplit;
import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.plan.Plan;
import io.multisplit.internal.plan.Recipe;
import io.multisplit.io.model.internal.Envelope;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Where a model came from, as text. It holds no time or host, so one run always gives the same file. */
final class Provenance {
    private Provenance() {}

    static Map<String, String> of(Ensemble ensemble, Dataset data) {
        Plan plan = ensemble.design().plan();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("multisplit", versionOf(MultiSplit.class));
        facts.put("java", Runtime.version().toString());
        facts.put("seed", Long.toString(plan.seed()));
        facts.put("split", plan.strategy().name());
        facts.put("splits", Integer.toString(ensemble.splits().size()));
        for (int group = 0; group < plan.recipes().size(); group++) {
            Recipe recipe = plan.recipes().get(group);
            facts.put(
                    "group " + (group + 1),
                    recipe.describe() + " (versions "
                            + versionOf(recipe.learner().part().getClass()) + " and "
                            + versionOf(recipe.score().part().getClass()) + ")");
        }
        if (plan.target().hasDomain()) {
            facts.put(
                    "target",
                    plan.target().domain() + "; transform "
                            + plan.target().domain().transform());
        }
        facts.put("rows", Integer.toString(data.size()));
        facts.put("data sha-256", hash(data));
        return facts;
    }

    private static String versionOf(Class<?> type) {
        return Objects.requireNonNullElse(type.getPackage().getImplementationVersion(), "unknown");
    }

    /** Hashes the numbers and labels that were fitted on, so the hash is the same whatever file held them. */
    private static String hash(Dataset data) {
        MessageDigest digest = Envelope.sha256();
        Rows rows = data.rows();
        ByteBuffer numbers = ByteBuffer.allocate(Double.BYTES * (rows.featureCount() + 2));
        for (int row = 0; row < rows.size(); row++) {
            numbers.clear();
            for (int j = 0; j < rows.featureCount(); j++) {
                numbers.putLong(Double.doubleToLongBits(rows.get(row, j)));
            }
            digest.update(numbers.putDouble(data.target(row))
                    .putDouble(rows.weight(row))
                    .array());
            if (rows.hasFitWeights()) {
                digest.update(ByteBuffer.allocate(Double.BYTES)
                        .putDouble(rows.fitWeight(row))
                        .array());
            }
            digest.update((rows.group(row) + '\0' + rows.cluster(row) + '\0').getBytes(StandardCharsets.UTF_8));
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
