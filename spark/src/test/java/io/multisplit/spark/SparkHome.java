package io.multisplit.spark;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.spi.ToolProvider;
import org.apache.commons.io.FileUtils;

/**
 * A Spark installation made from the test class path. As on a real cluster, it has neither this project nor its
 * libraries, so those have to travel as an application's jars.
 */
record SparkHome(Path folder, List<String> applicationJars) {
    private static final List<String> APPLICATION =
            List.of("multisplit-", "tribuo-", "olcut-", "libsvm-", "fastdoubleparser-", "fastcsv-");
    private static final List<String> UNNEEDED = List.of("guice-", "fastexcel-", "aalto-");

    static SparkHome build() throws IOException {
        Path home = Path.of(System.getenv("SPARK_HOME"));
        FileUtils.deleteDirectory(home.toFile());
        Path jars = Files.createDirectories(home.resolve("jars"));
        Path application = Files.createDirectories(home.resolve("application"));
        String[] entries = System.getProperty("java.class.path").split(File.pathSeparator, -1);
        for (int i = 0; i < entries.length; i++) {
            Path entry = Path.of(entries[i]);
            String name = String.valueOf(entry.getFileName());
            if (!entries[i].isEmpty() && Files.isDirectory(entry)) {
                String jar = application.resolve("classes-" + i + ".jar").toString();
                if (ToolProvider.findFirst("jar")
                                .orElseThrow()
                                .run(System.out, System.err, "cf", jar, "-C", entries[i], ".")
                        != 0) {
                    throw new IOException("cannot pack " + entry);
                }
            } else if (name.endsWith(".jar") && UNNEEDED.stream().noneMatch(name::startsWith)) {
                link(
                        (APPLICATION.stream().anyMatch(name::startsWith) ? application : jars).resolve(i + "-" + name),
                        entry);
            }
        }
        return new SparkHome(
                home,
                Arrays.stream(application.toFile().listFiles())
                        .map(File::toString)
                        .sorted()
                        .toList());
    }

    /** Runs a main class as spark-submit does, and returns what it printed. */
    String submit(Class<?> main, List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                folder.resolve("jars") + File.separator + "*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master=local[1]",
                "--conf=spark.ui.enabled=false",
                "--conf=spark.driver.host=127.0.0.1",
                "--conf=spark.driver.bindAddress=127.0.0.1",
                "--conf=spark.log.level=ERROR",
                "--class=" + main.getName(),
                "--jars=" + String.join(",", applicationJars.subList(1, applicationJars.size())),
                applicationJars.get(0)));
        command.addAll(arguments);
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(printed);
        }
        return printed;
    }

    private static void link(Path link, Path target) throws IOException {
        try {
            Files.createSymbolicLink(link, target);
        } catch (IOException e) {
            // Windows gives links to administrators only.
            Files.copy(target, link);
        }
    }
}
