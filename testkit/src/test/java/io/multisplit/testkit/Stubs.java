package io.multisplit.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Learner;
import io.multisplit.spi.LearnerProvider;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.Part;
import io.multisplit.spi.Rule;
import io.multisplit.spi.RuleProvider;
import io.multisplit.spi.Score;
import io.multisplit.spi.ScoreProvider;
import io.multisplit.spi.SplitProvider;
import io.multisplit.spi.SplitStrategy;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Contracts around a given part, whose provider is not registered. */
final class Stubs {
    private Stubs() {}

    private abstract static class Of<T extends Part> extends BuiltIn<T> {
        private final T part;

        Of(String name, T part, Parameter<?>... parameters) {
            super(name, "a stub", parameters);
            this.part = part;
        }

        @Override
        public T create(Arguments arguments) {
            return part;
        }
    }

    static LearnerContract learner(Learner learner) {
        return learner("stub", learner);
    }

    static LearnerContract learner(String name, Learner learner, Parameter<?>... parameters) {
        class Stub extends Of<Learner> implements LearnerProvider {
            Stub() {
                super(name, learner, parameters);
            }
        }
        return new LearnerContract(new Stub()) {};
    }

    static ScoreContract score(Score score) {
        class Stub extends Of<Score> implements ScoreProvider {
            Stub() {
                super("stub", score);
            }
        }
        return new ScoreContract(new Stub()) {};
    }

    static SplitContract split(SplitStrategy strategy) {
        class Stub extends Of<SplitStrategy> implements SplitProvider {
            Stub() {
                super("stub", strategy);
            }
        }
        return new SplitContract(new Stub()) {};
    }

    static RuleContract rule(Rule rule) {
        class Stub extends Of<Rule> implements RuleProvider {
            Stub() {
                super("stub", rule);
            }
        }
        return new RuleContract(new Stub()) {};
    }

    static void assertFails(ThrowingCallable check, String reason) {
        assertThatThrownBy(check).isInstanceOf(AssertionError.class).hasMessageContaining(reason);
    }
}
