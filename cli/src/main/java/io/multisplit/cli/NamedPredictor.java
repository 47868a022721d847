package io.multisplit.cli;

import io.multisplit.FittedSplits;
import io.multisplit.Predictor;
import io.multisplit.data.Fraction;
import io.multisplit.evaluation.Scorecard;
import io.multisplit.spi.Catalog;
import java.util.List;

/** A predictor at one level, with the name of its method. */
record NamedPredictor(String method, Predictor predictor) {
    /** Returns one per rule and level, in that order. */
    static List<NamedPredictor> of(FittedSplits fitted, List<String> rules, List<Fraction> alphas, Catalog catalog) {
        return rules.stream()
                .flatMap(rule -> alphas.stream()
                        .map(alpha -> new NamedPredictor(rule, fitted.predictor(catalog.rule(rule), alpha))))
                .toList();
    }

    void announce(Narrator narrator) {
        narrator.guarantee(method, predictor.alpha(), predictor.guarantee());
        narrator.notes(predictor);
        narrator.warn(predictor.warnings());
    }

    Scorecard card(boolean lambdaCheck) {
        return lambdaCheck ? Scorecard.withLambdaCheck(method, predictor) : Scorecard.of(method, predictor);
    }
}
