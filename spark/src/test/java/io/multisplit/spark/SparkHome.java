package io.multisplit.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

    private static void link(Path link, Path target) throws IOException {
        try {
            Files.createSymbolicLink(link, target);
        } catch (IOException e) {
            // Windows gives links to administrators only.
            Files.copy(target, link);
        }
    }
}
