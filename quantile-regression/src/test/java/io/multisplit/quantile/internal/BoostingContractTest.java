package io.multisplit.quantile.internal;

import io.multisplit.testkit.LearnerContract;

class BoostingContractTest extends LearnerContract {
    BoostingContractTest() {
        super(new Booster.Entry());
    }
}
