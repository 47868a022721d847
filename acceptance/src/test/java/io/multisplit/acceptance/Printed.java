package io.multisplit.acceptance;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares an output that the manual prints with what a terminal shows. */
final class Printed {
    private Printed() {}

    /** Returns what is left on the screen, where a carriage return lets a line overwrite the progress before it. */
    static String onScreen(String written) {
        return written.replace("\r\n", "\n").replaceAll("[^\r\n]*+\r", "");
    }

    /**
     * Returns whether the manual's text is an unbroken run of the screen's whole lines. Lines may be wrapped and spaced
     * differently, and {@code ...} stands for anything that is left out.
     */
    static boolean isExcerpt(String printed, String screen) {
        String words = Arrays.stream(printed.strip().split("\\s+", -1))
                .map(word -> word.equals("...") ? "(?s:.+?)" : Pattern.quote(word))
                .collect(Collectors.joining("\\s+"));
        return Pattern.compile("(?m)^ *" + words + " *$").matcher(screen).find();
    }
}
