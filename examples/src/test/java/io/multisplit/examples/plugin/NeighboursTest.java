package io.multisplit.examples.plugin;

import io.multisplit.testkit.LearnerContract;

class NeighboursTest extends LearnerContract {
    NeighboursTest() {
        super(new NeighboursProvider(), "k=3");
    }
}
