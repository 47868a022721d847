package io.multisplit.cli;

import io.multisplit.data.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps a run from overwriting a file that it also reads or writes. */
final class DistinctFiles {
    private DistinctFiles() {}

    /** Refuses to write over a file that the run reads, or to write one file twice. Nulls are options not given. */
    static void require(List<@Nullable Path> outputs, List<@Nullable Path> inputs) {
        List<Path> taken =
                new ArrayList<>(inputs.stream().filter(Objects::nonNull).toList());
        if (taken.stream().filter(path -> path.toString().equals("-")).count() > 1) {
            throw new InputException("only one file can come from standard input");
        }
        for (Path output : outputs) {
            if (output != null && !output.toString().equals("-")) {
                if (taken.stream().anyMatch(other -> isSame(output, other))) {
                    throw new InputException(
                            output + " is named twice, and writing it would lose what it holds; choose another file");
                }
                taken.add(output);
            }
        }
    }

    /** Returns whether writing the first path would replace the second. */
    static boolean isSame(Path output, Path other) {
        try {
            return Files.exists(output)
                    ? Files.isRegularFile(output) && Files.isSameFile(output, other)
                    : output.toAbsolutePath()
                            .normalize()
                            .equals(other.toAbsolutePath().normalize());
        } catch (IOException e) {
            return false;
        }
    }
}
