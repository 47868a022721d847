package io.multisplit.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a program did in a JVM of its own.
 *
 * @param out what it wrote to stdout
 * @param err what it wrote to stderr
 * @param classes the names of the classes that it loaded
 */
public record ChildJvm(String out, String err, List<String> classes) {
    /** Runs a main class in {@code folder} with the test's class path less some jars, and asserts that it succeeds. */
    public static ChildJvm run(Path folder, Predicate<String> leaveOut, Class<?> main, String... arguments)
            throws IOException, InterruptedException {
        String classPath = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(entry -> !leaveOut.test(new File(entry).getName()))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Xlog:class+load:file=classes.log:none:filecount=0",
                "-cp",
                classPath,
                main.getName()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out.log").toFile())
                .redirectError(folder.resolve("err.log").toFile());
        Process process = builder.start();
        try {
            int code = process.waitFor();
            // The launcher says so when the environment gives it options.
            String err = Files.readString(folder.resolve("err.log")).replaceAll("(NOTE: )?Picked up .*\\R", "");
            assertEquals(0, code, err);
            return new ChildJvm(
                    Files.readString(folder.resolve("out.log")),
                    err,
                    Files.readAllLines(folder.resolve("classes.log")).stream()
                            .map(line -> line.split(" ", 2)[0])
                            .toList());
        } finally {
            process.destroy();
        }
    }
}
