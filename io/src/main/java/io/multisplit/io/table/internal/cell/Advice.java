package io.multisplit.io.table.internal.cell;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Spells a flag with a value from the user's file, so that it can be pasted into a shell. */
public final class Advice {
    /** The most characters of a value that are printed. */
    public static final int LONGEST = 300;

    private Advice() {}

    /** Returns a flag that takes a list, with one item. An item too long to print is described instead. */
    public static String flag(String flag, String item) {
        if (item.length() > LONGEST) {
            return flag + " with that text";
        }
        // A bare comma would end the item, and a leading dash could start another flag.
        String escaped = item.replace(",", "\\,");
        boolean likeFlag = item.length() > 1 && item.startsWith("-") && !Decimal.isNumber(item);
        return flag + " " + quoted(likeFlag ? "\\" + escaped : escaped);
    }

    private static String quoted(String text) {
        if (text.chars().noneMatch(Text::isUnsafe)) {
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
