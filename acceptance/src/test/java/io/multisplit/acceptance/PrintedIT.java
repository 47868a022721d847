package io.multisplit.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The comparison of the manual's outputs allows what a writer needs, and no untruth. */
class PrintedIT {
    private static final String SCREEN = Printed.onScreen(
            "Fitting 5%\r    \r  row  width\r\n    1   84.1\r\n    2   96.0\r\n    3   73.9\r\nIt covers\r\n  0.9. Really.\r\n");

    @ParameterizedTest
    @ValueSource(
            strings = {"row width\n1 84.1", "1 84.1\n...\n3 73.9", "It covers 0.9.\nReally.", "It covers 0.9. ..."})
    void anExcerptMayWrapAndLeaveOut(String printed) {
        assertThat(Printed.isExcerpt(printed, SCREEN)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 84.2", "1 84", "84.1", "row", "1 84.1\n3 73.9", "3 73.9\n...\n1 84.1", "Fitting 5%"})
    void anythingElseIsUntrue(String printed) {
        assertThat(Printed.isExcerpt(printed, SCREEN)).isFalse();
    }

    @Test
    void anOutputBelongsToTheLastCommandOfItsSection() {
        Page page = new Page(Path.of("page.md"), """
                ```sh
                # a comment, and no heading
                first
                ```
                It prints:
                ```text
                one
                ```
                ```java
                second
                ```
                ## A format
                ```text
                a sketch
                ```
                """);

        assertThat(page.blocks()).map(Page.Block::output).containsExactly("one\n", "", "", "");
    }
}
