package io.multisplit.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GenerateDataTest {
    @Test
    void theExampleFilesAreWhatTheGeneratorWrites(@TempDir Path folder) throws IOException {
        GenerateData.main(new String[] {folder.toString()});
        for (String name : List.of("train.csv", "test.csv", "fruit.csv", "new-fruit.csv", "sales.csv")) {
            assertThat(Path.of("data", name)).hasSameTextualContentAs(folder.resolve(name));
        }
    }
}
