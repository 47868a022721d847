package io.multisplit.io.model.internal;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Setting;
import io.multisplit.internal.codec.Binary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The warnings on a model's training rows, as bytes. */
final class WarningBytes {
    /**
     * Version 1.1 saved only the text of each warning. Its code is recovered from which of these phrases the text
     * contains.
     */
    private static final Map<String, String> CODE_OF_PHRASE = Map.of(
            " left out for having no target. ", "missing-targets",
            " only one row, which cannot both train ", "one-row-class",
            " differ only in letter case; ", "class-spelling",
            " all numbers, and each is taken for a class; ", "numeric-classes",
            "the errors depend on the order of the rows, ", "ordered-rows",
            " training rows repeat another, ", "repeated-rows",
            "' nearly equals the target, ", "leaking-feature");

    private WarningBytes() {}

    static void write(List<Diagnostic> warnings, DataOutput out) throws IOException {
        Binary.writeList(
                out,
                warnings.stream()
                        .flatMap(warning -> warning.cases().stream().map(one -> Map.entry(warning.code(), one)))
                        .toList(),
                (entry, to) -> {
                    Diagnostic.Case one = entry.getValue();
                    for (String text : List.of(entry.getKey(), one.finding(), one.remedy())) {
                        Binary.writeText(to, text);
                    }
                    Binary.writeTexts(to, one.columns());
                    Binary.writeText(to, one.subject());
                });
    }

    static List<Diagnostic> read(DataInput in) throws IOException {
        return Binary.readList(
                in, from -> Diagnostic.warning(Binary.readText(from), Binary.readText(from), Binary.readText(from))
                        .inColumns(Binary.readTexts(from, Integer.MAX_VALUE))
                        .about(Binary.readText(from)));
    }

    /**
     * Converts the text of a warning that version 1.1 saved into a {@link Diagnostic}. This adds its code, and replaces
     * the command-line flags in its remedy by settings.
     */
    static Diagnostic ofWords(String words) {
        String code = CODE_OF_PHRASE.keySet().stream()
                .filter(words::contains)
                .sorted()
                .map(CODE_OF_PHRASE::get)
                .findFirst()
                .orElse("saved-warning");
        String[] parts = words.split("; (?=[^;]*$)", 2);
        String remedy = parts.length == 1 ? "" : parts[1].replace(" (Rows.withClusters)", "");
        remedy = remedy.replace("--cluster", Setting.CLUSTER.toString())
                .replace("--exclude", Setting.EXCLUDE.toString())
                .replace("--task classification", Setting.LABELS.toString())
                .replace("multisplit forecast", Setting.FORECAST.toString());
        Diagnostic warning = Diagnostic.warning(code, parts[0], remedy);
        return code.equals("leaking-feature")
                ? warning.inColumns(List.of(words.substring(words.indexOf('\'') + 1, words.lastIndexOf("' nearly"))))
                : warning;
    }
}
