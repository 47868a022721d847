package io.multisplit.cli;

import io.multisplit.MultiSplit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the user asks of sets of labels. */
final class LabelOptions {
    @Option(names = "--per-class", description = "For labels: guarantee the coverage within each class.")
    private boolean perClass;

    @Option(
            names = "--order",
            paramLabel = "LABEL",
            split = Flags.ITEM_SEPARATOR,
            splitSynopsisLabel = ",",
            description = "For labels: all of them, from low to high. A set then has no gap.")
    private List<String> order = new ArrayList<>();

    @Option(
            names = "--keep-likeliest",
            description = "For labels: keep the likeliest in each set, as --auto does unless this is =false.")
    private @Nullable Boolean keepLikeliest;

    /** Returns whether each set keeps its likeliest label, which is {@code otherwise} unless the flag was given. */
    boolean keepsLikeliest(boolean otherwise) {
        return Objects.requireNonNullElse(keepLikeliest, otherwise);
    }

    void applyTo(MultiSplit.Builder builder) {
        if (perClass) {
            builder.calibratePerClass();
        }
        if (keepsLikeliest(false)) {
            builder.keepLikeliestLabel();
        }
        builder.orderLabels(Flags.unescaped(order));
    }
}
