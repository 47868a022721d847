package io.multisplit.internal.plan;

import io.multisplit.data.Dataset;
import io.multisplit.data.Diagnostic;
import io.multisplit.data.Setting;
import io.multisplit.internal.message.Figures;
import io.multisplit.internal.rows.ClassCounts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds labels that are probably not the classes that the user has in mind. */
final class ClassCheck {
    private static final int MAX_NAMED = 5;
    private static final int MANY_NUMBERS = 50;

    private ClassCheck() {}

    static List<Diagnostic> of(Dataset data) {
        List<String> classes = data.classes();
        List<Diagnostic> warnings = new ArrayList<>();
        int[] counts = ClassCounts.of(data);
        List<String> lone = IntStream.range(0, counts.length)
                .filter(label -> counts[label] == 1)
                .mapToObj(classes::get)
                .toList();
        if (!lone.isEmpty()) {
            warnings.add(Diagnostic.warning(
                    "one-row-class",
                    (lone.size() == 1
                                    ? "the class " + quoted(lone) + " has"
                                    : lone.size() + " classes, " + quoted(lone) + ", have")
                            + " only one row, which cannot both train and calibrate. That is " + lone.size() + " of "
                            + data.size() + " rows, so about " + Figures.percent((double) lone.size() / data.size())
                            + " of new rows are likely to have a label that the fit does not know, which no set holds",
                    "correct any typing error, add rows, or merge rare classes"));
        }
        classes.stream()
                .collect(
                        Collectors.groupingBy(name -> name.toLowerCase(Locale.ROOT), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1 && alike.get(0).length() > 1)
                .findFirst()
                .ifPresent(alike -> warnings.add(Diagnostic.warning(
                        "class-spelling",
                        "the classes " + quoted(alike) + " differ only in letter case",
                        "if they are one, spell them alike")));
        if (classes.size() > MANY_NUMBERS && ClassCounts.areNumbers(classes)) {
            warnings.add(Diagnostic.warning(
                    "numeric-classes",
                    "the target has " + classes.size() + " distinct values, all numbers, and each is taken for a class",
                    "if they are amounts, leave out " + Setting.LABELS));
        }
        return warnings;
    }

    private static String quoted(List<String> names) {
        return names.stream()
                .limit(MAX_NAMED)
                .collect(Collectors.joining("', '", "'", names.size() > MAX_NAMED ? "' and more" : "'"));
    }
}
