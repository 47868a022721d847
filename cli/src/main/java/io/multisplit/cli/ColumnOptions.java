package io.multisplit.cli;

import static io.multisplit.cli.Flags.unescaped;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.TargetDomain;
import io.multisplit.io.table.Columns;
import io.multisplit.io.table.Inspection;
import io.multisplit.io.table.Schema;
import io.multisplit.io.table.SeriesTable;
import io.multisplit.io.table.Table;
import io.multisplit.io.table.TableOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The roles of the columns. */
final class ColumnOptions {
    /** Splits a list at commas, except after a backslash or inside brackets, where headers often have them. */
    private static final String LIST = "(?<!\\\\),(?![^()]*\\))";

    @Option(
            names = "--target",
            paramLabel = "COL",
            description =
                    "The column to predict; repeat the flag for several targets, whose sets then all hold together.")
    private List<String> targets = new ArrayList<>();

    private enum Kind {
        REGRESSION,
        CLASSIFICATION
    }

    @Option(
            names = "--task",
            paramLabel = "TASK",
            description = "regression or classification. Default: classification if the target is text.")
    private @Nullable Kind task;

    @Option(
            names = "--features",
            paramLabel = "COL",
            split = LIST,
            splitSynopsisLabel = ",",
            description = "Learn from these columns only.")
    private List<String> features = new ArrayList<>();

    @Option(
            names = "--exclude",
            paramLabel = "COL",
            split = LIST,
            splitSynopsisLabel = ",",
            description = "Do not learn from these columns.")
    private List<String> exclude = new ArrayList<>();

    @Option(
            names = "--id",
            paramLabel = "COL",
            split = LIST,
            splitSynopsisLabel = ",",
            description = "Copy these columns to the output, and do not learn from them.")
    private List<String> ids = new ArrayList<>();

    @Option(
            names = "--categorical",
            paramLabel = "COL",
            split = LIST,
            splitSynopsisLabel = ",",
            description = "Read these columns as categories, even if they hold numbers.")
    private List<String> categorical = new ArrayList<>();

    @Option(
            names = "--numeric",
            paramLabel = "COL",
            split = LIST,
            splitSynopsisLabel = ",",
            description = "Read these columns as numbers, and any other cell in them as missing.")
    private List<String> numeric = new ArrayList<>();

    @Option(
            names = "--group",
            paramLabel = "COL",
            description = "Guarantee the coverage within each value of this column; repeatable.")
    private List<String> groups = new ArrayList<>();

    @Option(
            names = "--cuts",
            paramLabel = "COL=X,Y",
            description = "Guarantee the coverage within each range of this column, cut at these numbers; repeatable.")
    private List<String> cuts = new ArrayList<>();

    @Option(
            names = "--weights",
            paramLabel = "COL",
            description =
                    "For covariate shift: how many times as common each row is in the test data as in the training data. In both files.")
    private @Nullable String weights;

    @Option(
            names = "--fit-weights",
            paramLabel = "COL",
            description = "How much each training row counts for the learner, like sample_weight.")
    private @Nullable String fitWeights;

    @Option(
            names = "--cluster",
            paramLabel = "COL",
            description =
                    "Keep rows that share a value of this column on the same side of each split, like GroupKFold.")
    private @Nullable String cluster;

    /** Reads a training file. Ready-made predictions need only their own columns, which {@code needed} then lists. */
    Table read(Path file, TableOptions options, List<String> needed, TargetDomain domain) {
        return Table.read(file, columns(needed).withDomain(domain), withKinds(options));
    }

    SeriesTable readSeries(
            Path file, List<String> time, Optional<String> cutoff, TableOptions options, List<String> needed) {
        return SeriesTable.read(file, columns(needed), unescaped(time), cutoff, withKinds(options));
    }

    Inspection inspect(Path file, TableOptions options) {
        boolean hasRoles =
                !(features.isEmpty() && exclude.isEmpty() && ids.isEmpty() && groups.isEmpty() && cuts.isEmpty());
        return hasRoles
                        || !targets.isEmpty()
                        || Stream.of(weights, fitWeights, cluster).anyMatch(Objects::nonNull)
                ? Inspection.of(file, columns(List.of()), withKinds(options))
                : Inspection.of(file, withKinds(options));
    }

    private TableOptions withKinds(TableOptions options) {
        return options.withCategorical(unescaped(categorical)).withNumeric(unescaped(numeric));
    }

    private Columns columns(List<String> needed) {
        if (targets.isEmpty()) {
            throw new InputException("--target is missing; name the column to predict");
        }
        Columns columns = Columns.targets(targets)
                .withFeatures(features.isEmpty() && exclude.isEmpty() ? needed : unescaped(features))
                .withExclude(unescaped(exclude))
                .withIds(unescaped(ids));
        columns = task == null ? columns : columns.withLabels(task == Kind.CLASSIFICATION);
        columns = columns.withGroups(groups);
        for (String text : cuts) {
            columns = withCuts(columns, text);
        }
        columns = weights == null ? columns : columns.withWeights(weights);
        columns = fitWeights == null ? columns : columns.withFitWeights(fitWeights);
        return cluster == null ? columns : columns.withCluster(cluster);
    }

    private static Columns withCuts(Columns columns, String text) {
        int sign = text.lastIndexOf('=');
        if (sign < 1 || text.substring(sign + 1).isBlank()) {
            throw new InputException("--cuts takes a column and its cuts, as in age=30,50, not '" + text + "'");
        }
        return columns.withCuts(
                text.substring(0, sign),
                Stream.of(text.substring(sign + 1).split(",", -1))
                        .map(cut -> Fraction.parse(cut).doubleValue())
                        .toList());
    }

    /** Returns a saved model's schema, with the columns to copy chosen anew if any were named. */
    Schema of(Schema saved) {
        return ids.isEmpty() ? saved : saved.withIds(unescaped(ids));
    }

    List<String> targets() {
        return targets;
    }
}
