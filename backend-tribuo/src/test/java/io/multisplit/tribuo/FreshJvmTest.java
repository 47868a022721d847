package io.multisplit.tribuo;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Dataset;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Learner;
import io.multisplit.testkit.internal.ChildJvm;
import io.multisplit.testkit.internal.Curved;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FreshJvmTest {
    @TempDir
    Path folder;

    static final class Lister {
        public static void main(String[] arguments) {
            Catalog.load().learners().forEach(provider -> System.out.println(provider.name() + provider.parameters()));
        }
    }

    static final class Fitter {
        static List<Integer> hashes() {
            Dataset data = Curved.draw(100, 1);
            Stream<Learner> own = Stream.of(
                    TribuoBackend.learner(seed -> TribuoBackendTest.svr(false)),
                    TribuoBackend.learner(TribuoBackendTest::forest));
            Stream<Learner> bundled = Stream.of("forest", "tree", "elastic-net", "lasso", "sgd", "svr")
                    .map(LearnersTest::learner);
            return Stream.concat(own, bundled)
                    .map(learner -> Arrays.hashCode(learner.fit(data, 0).predict(data.rows())))
                    .toList();
        }

        public static void main(String[] arguments) {
            System.out.print(hashes());
        }
    }

    @Test
    void listingLoadsNothingOfTribuo() throws Exception {
        ChildJvm child = ChildJvm.run(folder, jar -> false, Lister.class);
        assertThat(child.out().lines().filter(line -> line.startsWith("tribuo-")))
                .hasSize(7);
        assertThat(child.classes())
                .anyMatch(name -> name.startsWith("io.multisplit.tribuo.internal"))
                .noneMatch(name -> name.matches("(org\\.tribuo|libsvm|com\\.oracle|com\\.google\\.protobuf).*"));
    }

    @Tag("slow")
    @Test
    void fitsSilentlyAndToTheSameBits() throws Exception {
        ChildJvm child = ChildJvm.run(folder, jar -> false, Fitter.class);
        assertThat(child.out()).isEqualTo(Fitter.hashes().toString());
        assertThat(child.err()).isEmpty();
    }
}
