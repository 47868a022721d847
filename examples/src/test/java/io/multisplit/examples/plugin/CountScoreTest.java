package io.multisplit.examples.plugin;

import io.multisplit.testkit.ScoreContract;

class CountScoreTest extends ScoreContract {
    CountScoreTest() {
        super(new CountScoreProvider());
    }
}
