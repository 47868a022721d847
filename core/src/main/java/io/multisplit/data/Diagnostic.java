package io.multisplit.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Something that a user should know about a run: a warning, which may change what the numbers mean, or a note.
 *
 * @param code the kind, such as {@code repeated-rows}. It stays the same in all releases, while the words may change
 * @param isWarning whether this is a warning, and not a note
 * @param cases what was found: one case, or several if warnings of this kind were {@link #merged}
 */
public record Diagnostic(String code, boolean isWarning, List<Case> cases) implements Serializable {
    /** A table may have a million unknown groups, so a merged warning keeps only so many cases. */
    private static final int MAX_CASES = 1000;

    private static final int MAX_SPELT_OUT = 3;
    private static final int MAX_NAMED = 5;

    /**
     * One occurrence.
     *
     * @param subject what it is about, such as {@code group 'north'}; empty if it is about the whole run
     * @param columns the columns that it is about, if any
     * @param finding what was found
     * @param remedy what to do about it, which may name a {@link Setting}; empty if there is nothing to do
     */
    public record Case(String subject, List<String> columns, String finding, String remedy) implements Serializable {}

    /**
     * Copies the cases.
     *
     * @throws IllegalArgumentException if there is none
     */
    public Diagnostic {
        cases = List.copyOf(cases);
        if (cases.isEmpty()) {
            throw new IllegalArgumentException("a diagnostic needs at least one case");
        }
    }

    /** Returns a warning. */
    public static Diagnostic warning(String code, String finding, String remedy) {
        return new Diagnostic(code, true, List.of(new Case("", List.of(), finding, remedy)));
    }

    /** Returns a note. */
    public static Diagnostic note(String code, String finding, String remedy) {
        return new Diagnostic(code, false, List.of(new Case("", List.of(), finding, remedy)));
    }

    /** Returns a copy with a subject, such as {@code group 'north'}. A merged warning lists its cases by subject. */
    public Diagnostic about(String subject) {
        return about(subject, columns());
    }

    /** Returns a copy that is about these columns. Their names also become its subject. */
    public Diagnostic inColumns(Collection<String> names) {
        return about(names.stream().collect(Collectors.joining("', '", "'", "'")), List.copyOf(names));
    }

    private Diagnostic about(String subject, List<String> names) {
        Stream<Case> named = cases.stream().map(one -> new Case(subject, names, one.finding, one.remedy));
        return new Diagnostic(code, isWarning, named.toList());
    }

    /** Returns the columns of all cases. */
    public List<String> columns() {
        return cases.stream().flatMap(one -> one.columns.stream()).distinct().toList();
    }

    /**
     * Merges all warnings with the same code into one that has all their cases, and drops repeated notes. The order is
     * kept.
     */
    public static List<Diagnostic> merged(Stream<Diagnostic> all) {
        Map<Object, List<Diagnostic>> kinds = new LinkedHashMap<>();
        all.forEachOrdered(one -> kinds.computeIfAbsent(one.isWarning ? one.code : one, first -> new ArrayList<>())
                .add(one));
        return kinds.values().stream().map(Diagnostic::united).toList();
    }

    private static Diagnostic united(List<Diagnostic> same) {
        Stream<Case> cases = same.stream().flatMap(one -> one.cases.stream()).distinct();
        return new Diagnostic(
                same.get(0).code, same.get(0).isWarning, cases.limit(MAX_CASES).toList());
    }

    /** Returns the texts of the warnings if {@code warnings} is true, and otherwise the texts of the notes. */
    public static List<String> texts(Collection<Diagnostic> all, boolean warnings) {
        return all.stream()
                .filter(one -> one.isWarning == warnings)
                .map(Diagnostic::toString)
                .toList();
    }

    /**
     * Returns the message, in one line. If there are many cases, it gives the first in full, and the subjects of some
     * others.
     */
    @Override
    public String toString() {
        List<Case> spelt = cases.size() <= MAX_SPELT_OUT ? cases : cases.subList(0, 1);
        boolean oneRemedy = spelt.stream().map(Case::remedy).distinct().count() == 1;
        String text = spelt.stream()
                .map(one -> oneRemedy ? one.finding : joined(one.finding, one.remedy))
                .collect(Collectors.joining(". Also, "));
        return (oneRemedy ? joined(text, spelt.get(0).remedy) : text)
                + others(cases.subList(spelt.size(), cases.size()));
    }

    private static String joined(String finding, String remedy) {
        return remedy.isEmpty() ? finding : finding + "; " + remedy;
    }

    private String others(List<Case> rest) {
        List<String> subjects = rest.stream()
                .map(Case::subject)
                .filter(subject -> !subject.isEmpty())
                .distinct()
                .toList();
        return rest.isEmpty()
                ? ""
                : (rest.size() == 1 ? ". There is " : ". There are ") + (cases.size() >= MAX_CASES ? "at least " : "")
                        + rest.size() + " more of this kind"
                        + (subjects.isEmpty() ? "" : ", for ")
                        + subjects.stream().limit(MAX_NAMED).collect(Collectors.joining("; "))
                        + (subjects.size() > MAX_NAMED ? " and others" : "");
    }
}
