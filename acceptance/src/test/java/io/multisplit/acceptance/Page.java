package io.multisplit.acceptance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The fenced blocks of a page of the manual. A comment on the line before a block may say {@code file: NAME}, for a
 * file that later blocks read, {@code run by: ANOTHER TEST}, or {@code not run: REASON}. A {@code text}
 * block without a comment is the output of the {@code sh} or {@code java} block before it, unless a heading comes between.
 */
record Page(Path file, String text) {
    private static final Pattern BLOCK =
            Pattern.compile("^(?:<!-- (.*?) -->\\n)?```(\\w*)\\n((?s:.*?))^```$", Pattern.MULTILINE);

    /** @param output what the page says that the code prints, or the empty string */
    record Block(String note, String language, String code, String output) {}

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
        List<MatchResult> matches = BLOCK.matcher(text).results().toList();
        return IntStream.range(0, matches.size())
                .mapToObj(i -> new Block(
                        Objects.requireNonNullElse(matches.get(i).group(1), ""),
                        matches.get(i).group(2),
                        matches.get(i).group(3),
                        i + 1 < matches.size() ? output(matches.get(i), matches.get(i + 1)) : ""))
                .filter(block -> !block.note().matches("(not run|run by): .*"))
                .toList();
    }

    private String output(MatchResult block, MatchResult next) {
        boolean isOutput = block.group(2).matches("sh|java")
                && next.group(2).equals("text")
                && next.group(1) == null
                && !text.substring(block.end(), next.start()).contains("\n#");
        return isOutput ? next.group(3) : "";
    }

    @Override
    public String toString() {
        return file.getFileName().toString();
    }
}
