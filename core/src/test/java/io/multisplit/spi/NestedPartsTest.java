package io.multisplit.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.internal.provider.BuiltIn;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A part that takes other parts as parameters. */
class NestedPartsTest {
    /** A learner that only remembers what it was made of. */
    public static final class Pair extends BuiltIn<Learner> implements LearnerProvider {
        static final Parameter<List<Learner>> OF = Parameter.parts("of", "some learners", Catalog::learner);
        static final Parameter<Score> SCORE =
                Parameter.part("score", "a score", Catalog::score).withDefault("absolute");
        static final Parameter<String> TAG = Parameter.text("tag", "any text").withDefault("-");

        public Pair() {
            super("pair", "takes parts", OF, SCORE, TAG);
        }

        @Override
        public Learner create(Arguments arguments) {
            return new Made(arguments.get(OF), arguments.get(SCORE), arguments.get(TAG), Optional.of(arguments.spec()));
        }
    }

    private record Made(List<Learner> of, Score score, String tag, Optional<String> spec) implements Learner {
        @Override
        public Model fit(Dataset training, long seed) {
            return of.get(0).fit(training, seed);
        }
    }

    private Catalog catalog;

    /** Only this catalog knows the provider, so a nested one cannot come from the default catalog. */
    @BeforeEach
    void load(@TempDir Path folder) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("META-INF/services")).resolve(LearnerProvider.class.getName()),
                Pair.class.getName());
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            catalog = Catalog.load(loader);
        }
    }

    private static String tree(Learner learner) {
        return learner instanceof Made made
                ? made.of().stream().map(NestedPartsTest::tree).toList() + " "
                        + made.score().spec().orElseThrow() + " " + made.tag()
                : learner.spec().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pair:of=ridge | [ridge] absolute -",
                "pair:of=[ridge:penalty=1,standardize=false] | [ridge:penalty=1,standardize=false] absolute -",
                "pair:of= [ridge], [ridge:penalty=2] ,tag=[a,score=[cqr:gamma=0.1,side=upper] | [ridge, ridge:penalty=2] cqr:gamma=0.1,side=upper [a",
                "pair:of=[pair:of=[ridge][column:name=x[1]],tag=in],tag=out | [[ridge, column:name=x[1]] absolute in] absolute out"
            })
    void bracketsHoldAPartWithItsOwnSettings(String spec, String expected) {
        Learner learner = catalog.learner(spec);

        assertThat(tree(learner)).isEqualTo(expected);
        assertThat(tree(catalog.learner(learner.spec().orElseThrow()))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pair:of=[ridge:penalty=1 | is never closed",
                "pair:of=[rigde] | pair: of: unknown learner 'rigde' (did you mean 'ridge'?)",
                "pair:of=[ridge:penalty=-1] | pair: of: ridge: penalty must be",
                "pair:of=ridge:penalty=1 | write [ridge:penalty=1]",
                "pair:of=[ridge]ridge | 'ridge' follows the brackets",
                "pair:of=ridge,score=[absolute][signed] | one part, not 2",
                "pair:of=[[[[[[[[[ridge]]]]]]]]] | at most 8 deep"
            })
    void aMistakeIsNamed(String spec, String message) {
        assertThatThrownBy(() -> catalog.learner(spec))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aBracketInPlainTextHidesNoComma() {
        assertThat(catalog.learner("column:lower=[0.05,upper=0.95]").features()).containsExactly("[0.05", "0.95]");
    }
}
