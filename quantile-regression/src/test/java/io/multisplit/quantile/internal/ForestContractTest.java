package io.multisplit.quantile.internal;

import io.multisplit.testkit.LearnerContract;

class ForestContractTest extends LearnerContract {
    ForestContractTest() {
        super(new ForestFitter.Entry());
    }
}
