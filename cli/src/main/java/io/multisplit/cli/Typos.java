package io.multisplit.cli;

import io.multisplit.data.InputException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.jline.utils.Levenshtein;

/** Suggests the valid name that the user probably meant by a mistyped one. */
final class Typos {
    private Typos() {}

    static String hint(String name, List<String> valid) {
        ToIntFunction<String> edits = other -> Levenshtein.distance(name.toLowerCase(Locale.ROOT), other);
        return valid.stream()
                .min(Comparator.comparingInt(edits))
                .filter(near -> edits.applyAsInt(near) <= Math.min(name.length() / 2, Math.max(2, name.length() / 3)))
                .map(near -> " (did you mean '" + near + "'?)")
                .orElse("");
    }

    static InputException unknown(String kind, String name, List<String> valid) {
        return new InputException("unknown " + kind + " '" + name + "'" + hint(name, valid) + "; choose from "
                + String.join(", ", valid));
    }
}
