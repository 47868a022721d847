package io.multisplit.quantile.internal;

import io.multisplit.internal.learner.Stack;
import io.multisplit.testkit.LearnerContract;

/** A stack keeps the contract with trees and a quantile learner among its members. */
class StackContractTest extends LearnerContract {
    StackContractTest() {
        super(new Stack.Entry(), "of=[extra-trees:trees=20][boosting:trees=30][quantile-linear]");
    }
}
