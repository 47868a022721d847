package io.multisplit.data;

import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Something that a user can set, and that the remedy of a {@link Diagnostic} or an {@link InputException} may name.
 * Messages name it as a Java caller sets it. Another front end, such as the command line, puts its own word there with
 * {@link #reword}. Later releases may add settings.
 */
public enum Setting {
    GROUP("Rows.withGroups", ""),
    WEIGHTS("Rows.withWeights", ""),
    CLUSTER("Rows.withClusters", ""),
    LABELS("Dataset.ofLabels", ""),
    TASK("Columns.withLabels(true)", ""),
    MIN("TargetDomain.withMin", "(%s)"),
    LEARNER("MultiSplit.Builder.learner", "(\"%s\")"),
    SCORE("MultiSplit.Builder.score", "(\"%s\")"),
    SPLIT("MultiSplit.Builder.splits", "(\"%s\")"),
    PER_CLASS("MultiSplit.Builder.calibratePerClass", ""),
    KEEP_LIKELIEST("MultiSplit.Builder.keepLikeliestLabel", ""),
    FORECAST("Backtest.run", ""),
    TRAIN_SIZE("the trainSize of Backtest.of", ""),
    HORIZON("Backtest.horizons", "(List.of(%s))"),
    LAGS("Backtest.lags", ""),
    TIME("the time of SeriesTable.read", ""),
    FEATURES("Columns.withFeatures", "(List.of(\"%s\"))"),
    EXCLUDE("Columns.withExclude", "(List.of(\"%s\"))"),
    CATEGORICAL("TableOptions.withCategorical", "(List.of(\"%s\"))"),
    NUMERIC("TableOptions.withNumeric", "(List.of(\"%s\"))"),
    MISSING("TableOptions.withMissing", "(List.of(\"%s\"))"),
    LITERAL("TableOptions.withLiteral", "(List.of(\"%s\"))"),
    ENCODING("TableOptions.withEncoding", ""),
    DELIMITER("TableOptions.withDelimiter", ""),
    DECIMAL("TableOptions.withDecimal", "('%s')"),
    DATE_ORDER("TableOptions.withDateOrder", ""),
    SHEET("TableOptions.withSheet", ""),
    HEADER_LINE("TableOptions.withHeaderLine", "(%s)"),
    ALL_ROWS("TableOptions.withAllRows", ""),
    PLUGINS("Plugins.load", ""),
    OUTPUT("Output.to", ""),
    AHEAD("Ahead.of", "(plan, %s)"),
    CUTOFF("Series.withCutoffs", ""),
    CONFIDENCE("MultiSplit.Builder.confidence", "(%s)"),
    NO_CONFIDENCE("FittedSplits.withoutConfidence", "");

    /** A value from the user's file is escaped as in Java source, so it can neither end the call nor upset a terminal. */
    private static final Pattern UNSAFE = Pattern.compile("[\"\\\\\\p{Cc}\\p{Zl}\\p{Zp}[\\p{Cf}&&[\\x00-\\uFFFF]]]");

    private static final Pattern ESCAPE = Pattern.compile("\\\\([0-3][0-7]{2}|u\\p{XDigit}{4}|.)");

    private final String method;
    private final String arguments;

    Setting(String method, String arguments) {
        this.method = method;
        this.arguments = arguments;
    }

    /** Returns the method that sets this, as a message names it. */
    @Override
    public String toString() {
        return method;
    }

    /**
     * Returns the Java call that sets this to a value, such as {@code Backtest.horizons(List.of(3))}, for use in a
     * message.
     */
    public String to(Object value) {
        String escaped = UNSAFE.matcher(value.toString())
                .replaceAll(
                        found -> Matcher.quoteReplacement(escape(found.group().charAt(0))));
        return method + arguments.replace("%s", escaped);
    }

    private static String escape(char c) {
        return c == '"' || c == '\\' ? "\\" + c : String.format(Locale.ROOT, c < 256 ? "\\%03o" : "\\u%04x", (int) c);
    }

    /**
     * Returns a message in which each setting that it names is replaced by a front end's own words, such as a flag.
     * {@code words} gets the setting, and its value if the message gives one.
     */
    public static String reword(String message, BiFunction<Setting, Optional<String>, String> words) {
        String reworded = message;
        for (Setting setting : values()) {
            if (reworded.contains(setting.method)) {
                reworded = setting.mention()
                        .matcher(reworded)
                        .replaceAll(found -> Matcher.quoteReplacement(words.apply(
                                setting, Optional.ofNullable(found.group(1)).map(Setting::unescape))));
            }
        }
        return reworded;
    }

    private Pattern mention() {
        // A setting that takes no value gets a capturing group that never matches, so that group 1 always exists.
        String call = arguments.isEmpty()
                ? "((?!))"
                : Pattern.quote(arguments).replace("%s", "\\E((?:[^\"\\\\]|\\\\.)*?)\\Q");
        return Pattern.compile(Pattern.quote(method) + "(?:" + call + ")?");
    }

    private static String unescape(String value) {
        return ESCAPE.matcher(value).replaceAll(found -> Matcher.quoteReplacement(unescape(found)));
    }

    private static String unescape(MatchResult escape) {
        String digits = escape.group().substring(1);
        return digits.length() == 1
                ? digits
                : Character.toString(
                        digits.startsWith("u")
                                ? Integer.parseInt(digits.substring(1), 16)
                                : Integer.parseInt(digits, 8));
    }
}
