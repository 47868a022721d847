package io.multisplit.dl4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.Learner;
import io.multisplit.spi.Model;
import io.multisplit.testkit.internal.ChildJvm;
import io.multisplit.testkit.internal.CodecBytes;
import io.multisplit.testkit.internal.Curved;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class FreshJvmTest {
    private static final Dataset DATA = Curved.draw(200, 1);
    private static final Learner MLP = Catalog.load().learner("dl4j-mlp:epochs=3");

    @TempDir
    Path folder;

    private static String hash(Model model) {
        return Integer.toString(Arrays.hashCode(model.predict(DATA.rows())));
    }

    /** Prints what a saved model predicts, or else what each of two fits predicts or why it failed. */
    static final class Program {
        public static void main(String[] files) throws IOException {
            if (files.length > 0) {
                System.out.print(
                        hash(CodecBytes.read(MLP.codec().orElseThrow(), Files.readAllBytes(Path.of(files[0])))));
                return;
            }
            for (int attempt = 0; attempt < 2; attempt++) {
                try {
                    System.out.println(hash(MLP.fit(DATA, 0)));
                } catch (InputException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }

    @Test
    void listingAndASavedModelLoadNothingOfDl4j() throws Exception {
        Model model = MLP.fit(DATA, 0);
        Files.write(folder.resolve("model"), CodecBytes.write(MLP.codec().orElseThrow(), model));
        ChildJvm child = ChildJvm.run(folder, jar -> false, Program.class, "model");
        assertThat(child.out()).isEqualTo(hash(model));
        assertThat(child.classes())
                .contains("io.multisplit.dl4j.internal.MlpProvider")
                .noneMatch(name -> name.matches("org\\.(nd4j|deeplearning4j|bytedeco).*"));
    }

    @Test
    void fitsSilentlyAndToTheSameBits() throws Exception {
        ChildJvm child = ChildJvm.run(folder, jar -> false, Program.class);
        assertThat(child.out().lines()).hasSize(2).containsOnly(hash(MLP.fit(DATA, 0)));
        assertThat(child.err()).isEmpty();
    }

    @Test
    void saysWhatToDoWithoutTheNatives() throws Exception {
        ChildJvm child = ChildJvm.run(folder, jar -> jar.matches(".*-(linux|macosx|windows)-.*"), Program.class);
        assertThat(child.out().lines())
                .hasSize(2)
                .allMatch(line -> line.contains("native libraries cannot be loaded") && line.contains("dl4j.platform"));
        assertThat(child.err()).isEmpty();
    }
}
