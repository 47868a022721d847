package io.multisplit.acceptance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The fenced blocks of a page of the manual. A comment on the line before a block may say {@code file: NAME}, for a
 * file that later blocks read, {@code run by: ANOTHER TEST}, or {@code not run: REASON}.
 */
record Page(Path file, String text) {
    private static final Pattern BLOCK =
            Pattern.compile("^(?:<!-- (.*?) -->\\n)?```(\\w*)\\n((?s:.*?))^```$", Pattern.MULTILINE);

    record Block(String note, String language, String code) {}

    static List<Page> all() throws IOException {
        List<Page> pages = new ArrayList<>();
        try (Stream<Path> docs = Files.list(Shell.ROOT.resolve("docs"))) {
            for (Path file : Stream.concat(
                            Stream.of("README.md", "CONTRIBUTING.md").map(Shell.ROOT::resolve),
                            docs.filter(path -> path.toString().endsWith(".md")).sorted())
                    .toList()) {
                pages.add(new Page(file, Files.readString(file)));
            }
        }
        return pages;
    }

    List<Block> blocks() {
        return BLOCK.matcher(text)
                .results()
                .map(match -> new Block(Objects.requireNonNullElse(match.group(1), ""), match.group(2), match.group(3)))
                .filter(block -> !block.note().matches("(not run|run by): .*"))
                .toList();
    }

    @Override
    public String toString() {
        return file.getFileName().toString();
    }
}
