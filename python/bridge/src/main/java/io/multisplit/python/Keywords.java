package io.multisplit.python;

import io.multisplit.data.Setting;
import java.util.Optional;
import java.util.regex.Pattern;

/** Rewords the library's messages for Python users, with keyword arguments in place of Java settings. */
public final class Keywords {
    private static final Pattern LEARNER =
            Pattern.compile("python:name=(\\w+),place=\\d+,trained=\\w+,unnumbered=\\w+");

    /** The inner score may have parts in brackets of its own, two deep. */
    private static final Pattern SCORE =
            Pattern.compile("unnumbered:of=\\[((?:[^\\[\\]]++|\\[(?:[^\\[\\]]++|\\[[^\\[\\]]*+\\])*+\\])*+)\\]");

    private Keywords() {}

    /** Returns a message with a keyword in place of each Java method, and with each part as its user named it. */
    public static String worded(String message) {
        String named = SCORE.matcher(LEARNER.matcher(message).replaceAll("$1")).replaceAll("$1");
        return Setting.reword(named, Keywords::keyword);
    }

    private static String keyword(Setting setting, Optional<String> value) {
        String quoted = value.map(word -> '"' + word + '"').orElse("");
        return switch (setting) {
            case GROUP -> "groups=";
            case WEIGHTS -> "weights=";
            case CLUSTER -> "clusters=";
            case LABELS, TASK -> "MultiSplitClassifier";
            case MIN -> "target_min=" + value.orElse("");
            case LEARNER -> "estimator=" + quoted;
            case SCORE -> "conformity_score=" + quoted;
            case SPLIT -> "splits=" + quoted;
            case PER_CLASS -> "per_class=True";
            case KEEP_LIKELIEST -> "keep_likeliest=True";
            case EXCLUDE -> "X.drop(columns=" + (quoted.isEmpty() ? "..." : quoted) + ")";
            case CONFIDENCE -> "confidence=" + value.orElse("");
            case NO_CONFIDENCE -> "set_params(confidence=None)";
            case FORECAST -> "the command multisplit forecast";
            // The others belong to files and time series, which Python does not reach.
            default -> value.map(setting::to).orElse(setting.toString());
        };
    }
}
