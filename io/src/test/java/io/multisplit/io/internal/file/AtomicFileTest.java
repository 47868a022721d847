package io.multisplit.io.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multisplit.data.InputException;
import io.multisplit.io.internal.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs({OS.LINUX, OS.MAC})
class AtomicFileTest {
    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeOlderFile() throws IOException {
        file = Files.writeString(folder.resolve("out"), "old");
    }

    private static void replace(Path path) {
        try (AtomicFile out = AtomicFile.open(path)) {
            out.write("new".getBytes(UTF_8));
            out.commit();
        }
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    @Test
    void changesNothingBeforeTheCommit() throws IOException {
        try (AtomicFile out = AtomicFile.open(file)) {
            assertThat(files()).containsExactly(file);
            out.stream().write(new byte[200_000]);
            out.stream().close();
        }
        assertThat(file).hasContent("old");
        assertThat(files()).containsExactly(file);
        replace(file);
        assertThat(file).hasContent("new");
        assertThat(files()).containsExactly(file);
    }

    @Test
    void keepsPermissionsAndLinks() throws IOException {
        Path fresh = folder.resolve("fresh");
        Path dangling = Files.createSymbolicLink(folder.resolve("dangling"), fresh);
        replace(dangling);
        assertThat(fresh).hasContent("new");
        assertThat(Files.getPosixFilePermissions(fresh)).isEqualTo(Files.getPosixFilePermissions(file));

        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("out"));
        replace(link);
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-rw----");
    }

    @Test
    void refusesABadPathAtOnce() throws IOException {
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        for (Path bad : List.of(
                folder, folder.resolve("absent/out"), file.resolve("out"), loop, folder.resolve("n".repeat(300)))) {
            assertThatThrownBy(() -> AtomicFile.open(bad))
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith("cannot write " + bad);
        }
    }

    @Test
    void writesStraightToAPipe() throws Exception {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        Process reader = new ProcessBuilder("cat", pipe.toString()).start();
        replace(pipe);
        assertThat(reader.getInputStream()).hasContent("new");
    }

    @Test
    void appendsToRedirectedStandardOutput() throws Exception {
        ChildJvm.output(ChildJvm.of(Child.class, "/dev/stdout", "3")
                .redirectOutput(ProcessBuilder.Redirect.appendTo(file.toFile())));
        assertThat(file).hasContent("old\0\0\0");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void survivesAKill(boolean forcibly) throws Exception {
        ProcessBuilder command = ChildJvm.of(Child.class, file.toString(), "200000", "wait");
        // The child would ignore the signal if whatever started the build does. GNU's env undoes that.
        String withDefaultSignals =
                "env --default-signal true 2>/dev/null && exec env --default-signal \"$@\"; exec \"$@\"";
        command.command().addAll(0, List.of("sh", "-c", withDefaultSignals, "sh"));
        Process child = command.start();
        assertThat(child.inputReader().readLine()).isEqualTo("written");
        assertThat(files()).hasSize(2);
        // Through the handle, since the process's own destroy also closes its input.
        assertThat(
                        forcibly
                                ? child.toHandle().destroyForcibly()
                                : child.toHandle().destroy())
                .isTrue();
        child.waitFor();
        assertThat(file).hasContent("old");
        assertThat(files()).hasSize(forcibly ? 2 : 1);
    }

    /** A limit on file size fails a write as a full disk does: at once, or when the buffer is flushed. */
    @ParameterizedTest
    @ValueSource(strings = {"200000", "30000"})
    void survivesAWriteThatFails(String size) throws Exception {
        ProcessBuilder command = ChildJvm.of(Child.class, file.toString(), size);
        command.command().addAll(0, List.of("sh", "-c", "ulimit -f 8; exec \"$@\"", "sh"));
        assertThat(ChildJvm.output(command)).contains("InputException: cannot write " + file);
        assertThat(file).hasContent("old");
        assertThat(files()).containsExactly(file);
    }

    static final class Child {
        private Child() {}

        public static void main(String[] args) throws IOException {
            try (AtomicFile out = AtomicFile.open(Path.of(args[0]))) {
                out.write(new byte[Integer.parseInt(args[1])]);
                if (args.length > 2) {
                    System.out.println("written");
                    System.in.readAllBytes();
                }
                out.commit();
            }
        }
    }
}
