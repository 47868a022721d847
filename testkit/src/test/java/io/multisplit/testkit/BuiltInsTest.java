package io.multisplit.testkit;

import io.multisplit.spi.Catalog;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.Provider;
import io.multisplit.spi.RuleProvider;
import io.multisplit.spi.ScoreProvider;
import io.multisplit.spi.SplitProvider;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every provider of core passes its contract: at its defaults, or with each of the settings listed for it. */
@Tag("slow")
class BuiltInsTest {
    private static Stream<Arguments> cases(List<? extends Provider<?>> providers, Map<String, List<String>> settings) {
        return providers.stream().flatMap(provider -> settings.getOrDefault(provider.name(), List.of("")).stream()
                .map(text -> Arguments.of(Named.of(provider.name(), provider), text)));
    }

    static Stream<Arguments> learners() {
        return cases(
                Catalog.load().learners().stream()
                        .filter(provider -> !provider.name().equals("logistic"))
                        .toList(),
                Map.of(
                        "ridge",
                        List.of("", "penalty=0.5,standardize=false", "penalty=0", "penalty=spectral"),
                        "column",
                        List.of("name=x1", "lower=x1,upper=x2"),
                        "kernel-ridge",
                        List.of("", "centres=20")));
    }

    @Nested
    @ParameterizedClass(name = "{0} {1}")
    @MethodSource("io.multisplit.testkit.BuiltInsTest#learners")
    class EveryLearner extends LearnerContract {
        EveryLearner(LearnerProvider provider, String settings) {
            super(provider, settings);
        }
    }

    static Stream<Arguments> classifiers() {
        return cases(
                Catalog.load().learners().stream()
                        .filter(provider ->
                                provider.hasProbabilities() && !provider.name().equals("column"))
                        .toList(),
                Map.of("kernel-ridge", List.of("", "centres=20"), "logistic", List.of("", "penalty=1")));
    }

    @Nested
    @ParameterizedClass(name = "{0} {1}")
    @MethodSource("io.multisplit.testkit.BuiltInsTest#classifiers")
    class EveryClassifier extends ProbabilityContract {
        EveryClassifier(LearnerProvider provider, String settings) {
            super(provider, settings);
        }
    }

    static Stream<Arguments> scores() {
        return cases(
                Catalog.load().scores().stream()
                        .filter(provider ->
                                !Catalog.load().score(provider.name()).needsProbabilities())
                        .toList(),
                Map.of(
                        "cqr",
                        List.of("", "gamma=0.4", "asymmetric=true", "side=upper"),
                        "signed",
                        List.of("", "side=lower"),
                        "adaptive",
                        List.of("scale=ridge", "scale=ridge,side=upper")));
    }

    @Nested
    @ParameterizedClass(name = "{0} {1}")
    @MethodSource("io.multisplit.testkit.BuiltInsTest#scores")
    class EveryScore extends ScoreContract {
        EveryScore(ScoreProvider provider, String settings) {
            super(provider, settings);
        }
    }

    static Stream<Arguments> splits() {
        return cases(Catalog.load().splits(), Map.of("random", List.of("", "count=3,calibration=0.9")));
    }

    @Nested
    @ParameterizedClass(name = "{0} {1}")
    @MethodSource("io.multisplit.testkit.BuiltInsTest#splits")
    class EverySplit extends SplitContract {
        EverySplit(SplitProvider provider, String settings) {
            super(provider, settings);
        }
    }

    static Stream<Arguments> rules() {
        return cases(Catalog.load().rules(), Map.of("vote", List.of("", "tau=0.7,lambda=2")));
    }

    @Nested
    @ParameterizedClass(name = "{0} {1}")
    @MethodSource("io.multisplit.testkit.BuiltInsTest#rules")
    class EveryRule extends RuleContract {
        EveryRule(RuleProvider provider, String settings) {
            super(provider, settings);
        }
    }
}
