package io.multisplit.guice;

import static com.google.inject.util.Modules.override;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.PrivateModule;
import com.google.inject.spi.Elements;
import io.multisplit.Fixtures;
import io.multisplit.MultiSplit;
import io.multisplit.Rules;
import io.multisplit.SplitGroup;
import io.multisplit.data.Dataset;
import io.multisplit.data.PredictionSet;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Model;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class OverrideTest {
    private static final Dataset DATA = Fixtures.linear(40, 1, 1);
    private static final Module UNRELATED = binder -> binder.bind(String.class).toInstance("unrelated");

    private static Module module(Consumer<MultiSplitModule> body) {
        return new MultiSplitModule() {
            @Override
            protected void configureSplits() {
                body.accept(this);
            }
        };
    }

    /** Returns a module with one split per label, whose model predicts that label. */
    private static Module splits(int... labels) {
        return module(m -> {
            for (int label : labels) {
                m.splits(1).learner((training, seed) -> Model.perRow(row -> label));
            }
        });
    }

    private static List<PredictionSet> ballots(MultiSplit plan) {
        return plan.fit(DATA).predictor(Rules.majority(), 0.4).ballots(DATA.rows(), 0);
    }

    private static MultiSplit plan(Module... modules) {
        return Guice.createInjector(modules).getInstance(MultiSplit.class);
    }

    private static List<Integer> labels(Module... modules) {
        return ballots(plan(modules)).stream()
                .map(set -> (int) Math.round((set.lower() + set.upper()) / 2))
                .toList();
    }

    @Test
    void overridingSplitsReplaceAllThatTheyOverride() {
        assertThat(labels(override(splits(1, 2)).with(splits(3)))).containsExactly(3);
        assertThat(labels(override(splits(1), splits(2)).with(splits(3), splits(4, 5))))
                .containsExactly(3, 4, 5);
        assertThat(labels(override(override(splits(1)).with(splits(2))).with(splits(3))))
                .containsExactly(3);
        assertThat(labels(override(splits(1)).with(override(splits(2)).with(splits(3)))))
                .containsExactly(3);
        assertThat(labels(
                        override(override(splits(1)).with(UNRELATED), splits(2)).with(splits(3))))
                .containsExactly(3);
    }

    @Test
    void modulesBesideAnOverrideKeepTheirSplitsAndTheirOrder() {
        assertThat(labels(splits(2, 1), splits(3))).containsExactly(2, 1, 3);
        assertThat(labels(override(splits(1)).with(UNRELATED), splits(2))).containsExactly(1, 2);
        assertThat(labels(splits(1), override(splits(2)).with(splits(3)), splits(4)))
                .containsExactly(1, 3, 4);
        assertThat(labels(
                        override(splits(1)).with(splits(2)), override(splits(3)).with(splits(4))))
                .containsExactly(2, 4);
        assertThat(labels(
                        override(override(splits(1)).with(UNRELATED), splits(2)).with(splits())))
                .containsExactly(1, 2);
    }

    @Test
    void aRecordedModuleIsNotTakenForAnOverriddenOne() {
        Module recorded = Elements.getModule(Elements.getElements(splits(2)));
        assertThat(labels(splits(1), recorded)).containsExactly(1, 2);
        assertThat(labels(override(recorded).with(splits(3)))).containsExactly(3);
    }

    @Test
    void eachSettingIsOverriddenOnItsOwn() {
        Module base = module(m -> {
            m.splits();
            m.strategy("random:count=3");
            m.seed(5);
            m.threads(1);
            m.catalog(Catalog.load());
        });
        MultiSplit.Builder expected = MultiSplit.builder().group(SplitGroup.inTurn());
        assertThat(ballots(plan(override(base).with(module(m -> m.seed(6))))))
                .isEqualTo(ballots(expected.splits("random:count=3").seed(6).build()));
        Module others = module(m -> {
            m.strategy("random:count=2");
            m.threads(2);
            m.catalog(Catalog.load());
        });
        assertThat(ballots(plan(override(base).with(others))))
                .isEqualTo(ballots(expected.splits("random:count=2").seed(5).build()));
    }

    @Test
    void aSettingBesideAnOverrideIsStillAnError() {
        assertThatThrownBy(() -> plan(override(module(m -> m.seed(1))).with(UNRELATED), module(m -> m.seed(1))))
                .isInstanceOf(CreationException.class)
                .hasMessageContaining("seed");
    }

    @Test
    void worksInAPrivateModuleAndWithExplicitBindingsOnly() {
        Module hidden = new PrivateModule() {
            @Override
            protected void configure() {
                install(override(splits(1)).with(splits(2)));
                expose(MultiSplit.class);
            }
        };
        assertThat(labels(binder -> binder.requireExplicitBindings(), hidden)).containsExactly(2);
    }
}
