package io.multisplit.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands and the Java snippets of the README and the manual, as they are printed. */
class ManualIT {
    /** The build that runs this test cannot run itself again; .ci/run is where that command runs. */
    private static final String NO_SECOND_VERIFY = "mvn() { [ \"$*\" = verify ]; }\n";

    private static final String CLASS_PATH = "\"$INSTALLED/lib/*:.\"";

    static List<Page> pages() throws IOException {
        return Page.all();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pages")
    void itsCommandsAndSnippetsRun(Page page, @TempDir Path folder) throws IOException {
        Shell shell = new Shell(folder);
        StringBuilder statements = new StringBuilder();
        for (Page.Block block : page.blocks()) {
            if (block.note().startsWith("file: ")) {
                Files.writeString(folder.resolve(block.note().substring("file: ".length())), block.code());
            } else if (block.language().equals("sh")) {
                shell.run(NO_SECOND_VERIFY + block.code()).ok();
            } else if (block.language().equals("java")) {
                statements.append("{\n").append(block.code()).append("}\n");
            }
        }
        if (!statements.isEmpty()) {
            Files.writeString(
                    folder.resolve("Snippets.java"),
                    Files.readString(Path.of("src/test/resources/Snippets.java.txt"))
                            .replace("/* SNIPPETS */", statements));
            shell.run("javac -proc:none -cp " + CLASS_PATH + " Snippets.java && java -cp " + CLASS_PATH + " Snippets")
                    .ok();
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pages")
    void itsLinksLeadSomewhere(Page page) {
        assertThat(Pattern.compile("\\]\\(([^)#:]+)[)#]")
                        .matcher(page.text())
                        .results()
                        .map(link -> page.file().resolveSibling(link.group(1))))
                .allMatch(Files::exists);
    }

    @Test
    void everyFlagAndEveryNameIsInTheManual(@TempDir Path folder) throws IOException {
        Shell shell = new Shell(folder);
        String help = shell.run(
                        "for command in predict fit evaluate forecast list; do multisplit $command --help; done")
                .ok()
                .out();
        List<String> words = Stream.concat(
                        Pattern.compile("--[a-z-]+").matcher(help).results().map(flag -> flag.group()),
                        Pattern.compile("(?m)^  (\\S+)")
                                .matcher(shell.run("multisplit list").ok().out())
                                .results()
                                .map(name -> name.group(1)))
                .toList();
        String manual = Page.all().stream().map(Page::text).collect(Collectors.joining());
        assertThat(words).hasSizeGreaterThan(50).allMatch(word -> manual.contains("`" + word));
    }
}
