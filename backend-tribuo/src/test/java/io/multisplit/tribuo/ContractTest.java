package io.multisplit.tribuo;

import io.multisplit.spi.Catalog;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.testkit.LearnerContract;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
@ParameterizedClass(name = "{0}")
@MethodSource("providers")
class ContractTest extends LearnerContract {
    ContractTest(LearnerProvider provider) {
        super(provider);
    }

    static Stream<Named<LearnerProvider>> providers() {
        return Catalog.load().learners().stream()
                .filter(provider -> provider.name().startsWith("tribuo-")
                        && !provider.name().equals("tribuo-logistic"))
                .map(provider -> Named.of(provider.name(), provider));
    }
}
