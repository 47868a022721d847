/**
 * Contract tests for plug-ins, as JUnit 5 base classes. Extend the one for your kind of provider:
 *
 * <pre>{@code
 * class MyLearnerTest extends LearnerContract {
 *     MyLearnerTest() {
 *         super(new MyLearnerProvider(), "trees=20");
 *     }
 * }
 * }</pre>
 *
 * <p>The data are made up and seeded. Their features are named {@code x1}, {@code x2} and so on, and there are at least
 * four. A test of an optional capability is skipped where the part lacks it.
 */
@NullMarked
package io.multisplit.testkit;

import org.jspecify.annotations.NullMarked;
