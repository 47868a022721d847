package io.multisplit.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/**
 * A scratch folder in which commands run as a user would type them. It has the checkout's examples and launcher, and
 * the unpacked distribution on its path, in a folder with a space in its name.
 */
final class Shell {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    static final String NAME = "multisplit-" + System.getProperty("version");
    static final Path ARCHIVE = ROOT.resolve("cli/target/" + NAME + ".tar.gz");
    static final String EXAMPLE = " --train examples/data/train.csv --target price --test examples/data/test.csv ";

    private static final Path UNPACKED = ROOT.resolve("acceptance/target/with a space");

    /**
     * A process inherits the signals that its parent ignores, as a background job ignores Ctrl-C, and no shell can undo that.
     * GNU's env can, so a script gets the signals of a fresh terminal however the build was started.
     */
    private static final String WITH_DEFAULT_SIGNALS =
            "env --default-signal true 2>/dev/null && exec env --default-signal \"$@\"; exec \"$@\"";

    private static final int MINUTES_UNTIL_HUNG = 10;
    private static boolean isUnpacked;

    private final Path folder;

    record Done(int code, String out, String err) {
        Done ok() {
            assertThat(code).as(err).isZero();
            return this;
        }

        void refused(String... words) {
            assertThat(code).as(err).isEqualTo(2);
            assertThat(err).contains(words).doesNotContain("\tat ");
        }
    }

    Shell(Path folder) {
        this.folder = folder;
        run("ln -s \"$CHECKOUT/examples\" \"$CHECKOUT/multisplit\" .").ok();
        unpackOnce(this);
    }

    private static synchronized void unpackOnce(Shell shell) {
        if (!isUnpacked) {
            shell.run("rm -rf '%1$s' && mkdir -p '%1$s' && tar -xzf '%2$s' -C '%1$s'".formatted(UNPACKED, ARCHIVE))
                    .ok();
            isUnpacked = true;
        }
    }

    /** Returns whether the command that gives another a terminal is at hand. CI must have it. */
    boolean hasTerminal() {
        return System.getenv("CI") != null
                || run("script --version | grep util-linux").code() == 0;
    }

    /** Runs a script that must succeed, and returns what a terminal then shows of its output and its messages. */
    String onTerminal(String script) throws IOException {
        Files.writeString(folder.resolve(".typed"), script);
        Done done = run("script -qec 'bash -euo pipefail .typed' /dev/null");
        String screen = Printed.onScreen(done.out());
        assertThat(done.code()).as(screen + done.err()).isZero();
        return screen;
    }

    Done run(String script) {
        try {
            Path out = Files.createTempFile(folder, ".out", "");
            Path err = Files.createTempFile(folder, ".err", "");
            ProcessBuilder builder = new ProcessBuilder(
                            "sh", "-c", WITH_DEFAULT_SIGNALS, "sh", "bash", "-euo", "pipefail", "-c", script)
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            Map<String, String> environment = builder.environment();
            environment.keySet().removeAll(List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
            environment.put("SHELL", "/bin/sh");
            environment.put("CHECKOUT", ROOT.toString());
            environment.put("INSTALLED", UNPACKED.resolve(NAME).toString());
            environment.put("JAVA_HOME", System.getProperty("java.home"));
            environment.put(
                    "PATH",
                    UNPACKED.resolve(NAME + "/bin") + ":" + System.getProperty("java.home") + "/bin:"
                            + environment.get("PATH"));
            environment.put("MULTISPLIT_CACHE", UNPACKED.resolve("cache").toString());
            environment.put("MAVEN_OPTS", "-Dmaven.repo.local=" + System.getProperty("repository"));
            Process process = builder.start();
            process.getOutputStream().close();
            if (!process.waitFor(MINUTES_UNTIL_HUNG, TimeUnit.MINUTES)) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
                throw new AssertionError("this hangs: " + script);
            }
            return new Done(process.exitValue(), Files.readString(out), Files.readString(err));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
