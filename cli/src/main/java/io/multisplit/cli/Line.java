package io.multisplit.cli;

import io.multisplit.FittedSplits;
import io.multisplit.Predictor;
import io.multisplit.data.Fraction;
import io.multisplit.spi.Catalog;
import java.util.List;

/** One line of results: a method's name with its predictor at one level. */
record Line(String method, Predictor predictor) {
    /** Returns a line per rule and level, in that order. */
    static List<Line> of(FittedSplits fitted, List<String> rules, List<Fraction> alphas, Catalog catalog) {
        return rules.stream()
                .flatMap(rule ->
                        alphas.stream().map(alpha -> new Line(rule, fitted.predictor(catalog.rule(rule), alpha))))
                .toList();
    }

    void announce(Narrator narrator) {
        narrator.guarantee(method, predictor.alpha(), predictor.guarantee());
        narrator.warn(predictor.warnings());
    }
}
