package io.multisplit.io.table.internal.cell;

import io.multisplit.data.Setting;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Cleans text for comparing, and for showing in a message. */
public final class Text {
    /** The most characters of a value that {@link #advice} prints. */
    public static final int LONGEST_ADVICE = 300;

    private static final int SHOWN_CHARACTERS = 60;
    private static final int SHOWN_ITEMS = 8;

    private Text() {}

    /** Returns the text of some bytes, or null if they are not UTF-8. */
    public static @Nullable String utf8(byte[] data, int from, int to) {
        String text = new String(data, from, to - from, StandardCharsets.UTF_8);
        boolean broken = text.indexOf(0xFFFD) >= 0
                && StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(ByteBuffer.wrap(data, from, to - from), CharBuffer.allocate(to - from), true)
                        .isError();
        return broken ? null : text;
    }

    public static String windows1252(byte[] data, int from, int to) {
        return new String(data, from, to - from, Charset.forName("windows-1252"));
    }

    /** Removes padding, which includes no-break and zero-width spaces and the NULs of fixed-width exports. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isPadding(text.charAt(from))) {
            from++;
        }
        while (to > from && isPadding(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isPadding(char c) {
        if (c < 0x80) {
            return c == ' ' || c == 0 || (c >= '\t' && c <= '\r');
        }
        return Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B;
    }

    /** Returns text with one plain space for each run of spaces, which may be no-break ones. */
    public static String singleSpaced(String text) {
        boolean plain = !text.contains("  ") && text.indexOf(0xA0) < 0 && text.indexOf(0x202F) < 0;
        return plain ? text : text.replaceAll("\\h+", " ");
    }

    /** Normalises accents and line breaks, since different systems store the same text in different ways. */
    public static String normal(String text) {
        String lines =
                text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
        for (int i = 0; i < lines.length(); i++) {
            if (lines.charAt(i) >= 0x300) {
                return Normalizer.normalize(lines, Normalizer.Form.NFC);
            }
        }
        return lines;
    }

    /** Returns a key for comparing names. It ignores letter case, spacing and single quotes around the name. */
    public static String key(String name) {
        String text = normal(trim(unquoted(trim(name))));
        StringBuilder key = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            if (!isPadding(text.charAt(i))) {
                key.append(text.charAt(i));
            } else if (!isPadding(text.charAt(i - 1))) {
                key.append(' ');
            }
        }
        return key.toString().toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }

    /** Returns a name without the single quotes that some programs put around it. */
    public static String unquoted(String name) {
        return name.length() > 2 && name.startsWith("'") && name.endsWith("'")
                ? name.substring(1, name.length() - 1)
                : name;
    }

    /**
     * Makes text from a file safe for a message: shortens it, and replaces control and invisible characters with
     * question marks.
     */
    public static String safe(String text) {
        StringBuilder safe = new StringBuilder();
        for (int i = 0; i < Math.min(text.length(), SHOWN_CHARACTERS); i++) {
            char c = text.charAt(i);
            safe.append(Character.isISOControl(c) || Character.getType(c) == Character.FORMAT ? '?' : c);
        }
        return safe.append(text.length() > SHOWN_CHARACTERS ? "..." : "").toString();
    }

    public static String quote(String text) {
        return "'" + safe(text) + "'";
    }

    /** Names a setting with a value from the user's file. A value too long to print is described instead. */
    public static String advice(Setting setting, String value) {
        return value.length() > LONGEST_ADVICE ? setting + " with that text" : setting.to(value);
    }

    public static String list(List<String> items) {
        StringJoiner list = new StringJoiner(", ");
        for (String item : items.subList(0, Math.min(items.size(), SHOWN_ITEMS))) {
            list.add(quote(item));
        }
        return list + (items.size() > SHOWN_ITEMS ? " and " + (items.size() - SHOWN_ITEMS) + " more" : "");
    }

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }
}
