package io.multisplit.io.internal;

import io.multisplit.data.InputException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;

/** Reads the values of the flags that describe a file. */
public final class FlagValues {
    private FlagValues() {}

    /** A backslash keeps a comma from ending an item, and a leading dash from starting a flag. */
    public static List<String> unescaped(List<String> items) {
        return items.stream()
                .map(item -> item.replaceAll("^\\\\(?=-)|\\\\(?=,)", ""))
                .toList();
    }

    /** Returns the encoding of a name. */
    public static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "unknown encoding '" + name + "'; common ones are utf-8, utf-16, windows-1252 and iso-8859-1", e);
        }
    }

    /** Returns the character that a flag gives, as itself or by a name such as tab. */
    public static char character(String flag, String text) {
        String plain = Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";", "point", ".")
                .getOrDefault(text, text);
        if (plain.length() != 1) {
            throw new InputException(flag + " takes one character, not '" + text + "'");
        }
        return plain.charAt(0);
    }
}
