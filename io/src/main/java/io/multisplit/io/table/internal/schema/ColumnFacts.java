package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Dataset;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Describes the columns of a training file as they were read, for people. */
public final class ColumnFacts {
    private static final int LABELS_SHOWN = 4;
    private static final double SECONDS_PER_DAY = 86_400;

    /** {@code missing} is -1 for a column that was not read. */
    public record Line(String name, String kind, long missing, String range) {}

    private ColumnFacts() {}

    /** Returns a line for each column, in the file's order. */
    public static List<Line> of(TrainingTable table) {
        Map<String, Line> features = new HashMap<>();
        int at = 0;
        for (Feature feature : table.schema().features()) {
            features.put(feature.column(), describe(feature, table.data().rows().column(at)));
            at += feature.width();
        }
        List<Line> lines = new ArrayList<>();
        for (String name : table.columns()) {
            Integer missing = table.leftOutColumns().get(lines.size());
            Line line = missing == null ? features.get(name) : new Line(name, "left out", missing, "");
            lines.add(line != null ? line : withRole(name, table));
        }
        return lines;
    }

    private static Line withRole(String name, TrainingTable table) {
        Dataset data = table.data();
        int target = table.schema().roles().all(Role.TARGET).indexOf(name);
        if (target >= 0) {
            double[] values = table.joint()
                    .map(joint -> IntStream.range(0, data.size())
                            .mapToDouble(row -> joint.target(row, target))
                            .toArray())
                    .orElseGet(data::targets);
            Line line = describe(Feature.of(name, Feature.Kind.NUMBER), values);
            return new Line(name, "target", data.leftOutRows() + line.missing, line.range);
        }
        for (Role role : List.of(Role.WEIGHTS, Role.FIT_WEIGHTS, Role.CLUSTER, Role.GROUP, Role.ID)) {
            if (table.roles().all(role).contains(name)) {
                // A file with a missing weight or cluster has been refused.
                return new Line(name, role.noun, role == Role.GROUP || role == Role.ID ? -1 : 0, "");
            }
        }
        return new Line(name, "excluded", -1, "");
    }

    private static Line describe(Feature feature, double[] values) {
        var present =
                Arrays.stream(values).filter(value -> !Double.isNaN(value)).summaryStatistics();
        List<String> labels = feature.categories();
        String range = "";
        if (feature.kind().isCategory()) {
            range = Figures.count(labels.size(), "label") + ": "
                    + Text.list(labels.subList(0, Math.min(LABELS_SHOWN, labels.size())))
                    + (labels.size() > LABELS_SHOWN ? ", ..." : "");
        } else if (present.getCount() > 0) {
            range = spell(feature.kind(), present.getMin()) + " to " + spell(feature.kind(), present.getMax());
        }
        return new Line(
                feature.column(),
                feature.kind().name().toLowerCase(Locale.ROOT),
                values.length - present.getCount(),
                range);
    }

    private static String spell(Feature.Kind kind, double value) {
        long seconds = Math.round(value * SECONDS_PER_DAY);
        return switch (kind) {
            case BOOLEAN -> String.valueOf(value == 1);
            case DATE ->
                Instant.ofEpochSecond(seconds)
                        .toString()
                        .replace("T00:00:00Z", "")
                        .replace("Z", "");
            case TIME -> String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
            default -> Notation.label(value);
        };
    }
}
