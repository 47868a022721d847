package io.multisplit.spi;

import io.multisplit.data.InputException;
import java.util.ArrayList;
import java.util.List;

/** Reads the brackets in which one part is given to another, as in {@code of=[ridge:penalty=1][boosting]}. */
final class Brackets {
    /** Each level makes its parts by recursion, so the depth must stay far from the end of the stack. */
    private static final int MAX_DEPTH = 8;

    private Brackets() {}

    /** Returns where the bracketed parts that start at {@code from} end, which is {@code from} if there are none. */
    static int end(String text, int from) {
        int end = from;
        for (int open = opening(text, end); open >= 0; open = opening(text, end)) {
            end = closing(text, open) + 1;
        }
        return end;
    }

    /** Returns what each pair of brackets holds, or the text itself if it starts with none. */
    static List<String> contents(String text) {
        List<String> specs = new ArrayList<>();
        int end = 0;
        for (int open = opening(text, end); open >= 0; open = opening(text, end)) {
            end = closing(text, open) + 1;
            specs.add(text.substring(open + 1, end - 1));
        }
        if (specs.isEmpty() && text.contains(":")) {
            throw new InputException("a part with settings goes in brackets; write [" + text + "]");
        }
        if (!specs.isEmpty() && !text.substring(end).isBlank()) {
            throw new InputException("'" + text.substring(end) + "' follows the brackets; put each part in its own");
        }
        return specs.isEmpty() ? List.of(text) : specs;
    }

    /** Returns the place of the next opening bracket, if only spaces and commas come before it, or else -1. */
    private static int opening(String text, int from) {
        int place = from;
        while (place < text.length() && (Character.isWhitespace(text.charAt(place)) || text.charAt(place) == ',')) {
            place++;
        }
        return text.startsWith("[", place) ? place : -1;
    }

    private static int closing(String text, int open) {
        int depth = 0;
        for (int place = open; place < text.length(); place++) {
            if (text.charAt(place) == '[' && ++depth > MAX_DEPTH) {
                throw new InputException("parts nest at most " + MAX_DEPTH + " deep");
            }
            if (text.charAt(place) == ']' && --depth == 0) {
                return place;
            }
        }
        throw new InputException("the bracket in '" + text.substring(open) + "' is never closed; add a ]");
    }
}
