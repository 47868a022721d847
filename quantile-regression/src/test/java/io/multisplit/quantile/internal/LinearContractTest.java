package io.multisplit.quantile.internal;

import io.multisplit.testkit.LearnerContract;

class LinearContractTest extends LearnerContract {
    LinearContractTest() {
        super(new LinearProvider());
    }
}
