package io.multisplit.dl4j;

import io.multisplit.dl4j.internal.MlpProvider;
import io.multisplit.testkit.LearnerContract;
import org.junit.jupiter.api.Tag;

@Tag("slow")
class ContractTest extends LearnerContract {
    ContractTest() {
        super(new MlpProvider(), "epochs=4");
    }
}
