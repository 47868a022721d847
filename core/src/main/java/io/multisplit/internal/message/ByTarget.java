package io.multisplit.internal.message;

import io.multisplit.data.Diagnostic;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Joins what was found for each of several targets. */
public final class ByTarget {
    private ByTarget() {}

    /** Lists a diagnostic once if all targets have it. Any other gets its target's name put in front. */
    public static List<Diagnostic> merged(List<String> targets, List<List<Diagnostic>> found) {
        Set<Diagnostic> shared = new HashSet<>(found.get(0));
        found.forEach(shared::retainAll);
        return Diagnostic.merged(IntStream.range(0, targets.size()).boxed().flatMap(j -> found.get(j).stream()
                .map(one -> shared.contains(one) ? one : named(one, "'" + targets.get(j) + "'"))));
    }

    private static Diagnostic named(Diagnostic found, String target) {
        return new Diagnostic(
                found.code(),
                found.isWarning(),
                found.cases().stream()
                        .map(one -> new Diagnostic.Case(
                                "the target " + target,
                                one.columns(),
                                "for " + target + ", " + one.finding(),
                                one.remedy()))
                        .toList());
    }
}
