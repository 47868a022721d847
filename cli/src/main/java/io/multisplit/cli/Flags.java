package io.multisplit.cli;

import io.multisplit.data.Setting;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Turns the Java settings that library messages name into command-line flags, quoted so that they can be pasted into a
 * shell.
 */
final class Flags {
    /** The comma between the items of a list. One with a backslash before it belongs to its item. */
    static final String ITEM_SEPARATOR = "(?<!\\\\),";

    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\p{Cf}]");

    private Flags() {}

    /** Returns a message with a flag in place of each Java method. */
    static String worded(String message) {
        return Setting.reword(message, Flags::flag);
    }

    private static String flag(Setting setting, Optional<String> value) {
        String flag = "--" + setting.name().toLowerCase(Locale.ROOT).replace('_', '-');
        return switch (setting) {
            case LABELS, TASK -> "--task classification";
            case NO_CONFIDENCE -> "--confidence none";
            case FORECAST -> "multisplit forecast";
            case FEATURES, EXCLUDE, CATEGORICAL, NUMERIC, MISSING, LITERAL ->
                flag + value.map(item -> " " + quoted(escaped(item))).orElse("");
            default -> flag + value.map(word -> " " + shellWord(word)).orElse("");
        };
    }

    /** A backslash keeps a comma from ending an item of a list, and a leading dash from starting a flag. */
    private static String escaped(String item) {
        return item.replace(",", "\\,").replaceFirst("^-(?=.)(?![\\d.]+$)", "\\\\-");
    }

    static List<String> unescaped(List<String> items) {
        return items.stream()
                .map(item -> item.replaceAll("^\\\\(?=-)|\\\\(?=,)", ""))
                .toList();
    }

    /** Returns a word with the quotes that a shell needs, if any. */
    static String shellWord(String word) {
        return word.matches("[\\w@%+=:,./-]+") ? word : quoted(word);
    }

    private static String quoted(String text) {
        if (!UNSAFE.matcher(text).find()) {
            return "'" + text.replace("'", "'\\''") + "'";
        }
        StringBuilder escaped = new StringBuilder("$'");
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            boolean plain = b >= ' ' && b < 0x7F && b != '\'' && b != '\\';
            escaped.append(plain ? String.valueOf((char) b) : String.format(Locale.ROOT, "\\x%02x", b));
        }
        return escaped.append('\'').toString();
    }
}
