package io.multisplit.io.results;

import io.multisplit.data.Fraction;
import io.multisplit.io.internal.report.Answer;
import io.multisplit.io.internal.report.KeptRows;
import io.multisplit.spi.Guarantee;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one method guarantees at one level. */
record Claim(String method, Fraction alpha, Guarantee guarantee) {
    /** Returns the lines of a summary. */
    static List<String> summary(Stream<Claim> claims) {
        return inWords(claims, (same, words) -> "Guarantee (" + names(same) + "): " + words);
    }

    /** Returns the footnotes for a table of results. They omit the levels, which the table's columns show. */
    static List<String> footnotes(Stream<Claim> claims) {
        return inWords(claims, (same, words) -> methods(same, ", ") + ": " + words);
    }

    /** Returns the names of the methods that share each guarantee, for the page. */
    static Map<Guarantee, Set<String>> shared(Stream<Claim> claims) {
        return claims.collect(Collectors.groupingBy(
                Claim::guarantee,
                LinkedHashMap::new,
                Collectors.mapping(
                        claim -> claim.method + ", α = " + claim.alpha, Collectors.toCollection(LinkedHashSet::new))));
    }

    /**
     * Returns the lines of the HTML report's answer for a run without true targets, where no coverage was measured.
     * Only the first method's rows are kept, so only its line has widths.
     */
    static List<Answer.Line> unmeasured(List<Claim> claims, List<KeptRows> kept) {
        List<Double> widths = kept.stream().map(KeptRows::meanSize).toList();
        return IntStream.range(0, claims.size())
                .mapToObj(i -> new Answer.Line(
                        claims.get(i).method,
                        claims.get(i).alpha,
                        claims.get(i).guarantee,
                        Double.NaN,
                        i == 0 ? widths : List.of()))
                .toList();
    }

    /**
     * States each guarantee once. Where several differ only in their coverage, the first is given in full, and the
     * others end with "under the same assumptions".
     */
    private static List<String> inWords(Stream<Claim> claims, BiFunction<List<Claim>, String, String> line) {
        List<String> lines = new ArrayList<>();
        for (List<Claim> onSameTerms : grouped(claims, Claim::terms)) {
            Guarantee first = onSameTerms.get(0).guarantee;
            for (List<Claim> same : grouped(onSameTerms.stream(), Claim::guarantee)) {
                Guarantee guarantee = same.get(0).guarantee;
                String whole = guarantee.toString();
                lines.add(line.apply(
                        same,
                        guarantee.equals(first)
                                ? whole
                                : whole.substring(0, whole.indexOf(',')) + ", under the same assumptions."));
            }
        }
        return lines;
    }

    private List<Object> terms() {
        return List.of(guarantee.confidence(), guarantee.sampling(), guarantee.assumptions(), guarantee.notes());
    }

    private static List<List<Claim>> grouped(Stream<Claim> claims, Function<Claim, Object> key) {
        return List.copyOf(claims.collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    private static String names(List<Claim> claims) {
        return grouped(claims.stream(), Claim::alpha).stream()
                .map(level -> methods(level, " and ") + ", alpha " + level.get(0).alpha)
                .collect(Collectors.joining("; "));
    }

    private static String methods(List<Claim> claims, String separator) {
        return claims.stream().map(Claim::method).distinct().collect(Collectors.joining(separator));
    }
}
