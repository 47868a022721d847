package io.multisplit.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticTest {
    private static Diagnostic small(int group) {
        return Diagnostic.warning("small", "group " + group + " is small", "add rows")
                .about("group " + group);
    }

    @Test
    void aFewWarningsOfOneKindShareTheirRemedy() {
        assertThat(Diagnostic.merged(Stream.of(small(1), small(2), small(1))))
                .singleElement()
                .hasToString("group 1 is small. Also, group 2 is small; add rows");
    }

    @Test
    void manyWarningsOfOneKindAreOneLineThatKeepsEveryCase() {
        List<Diagnostic> merged = Diagnostic.merged(IntStream.rangeClosed(1, 50).mapToObj(DiagnosticTest::small));

        assertThat(merged)
                .singleElement()
                .hasToString("group 1 is small; add rows. There are 49 more of this kind,"
                        + " for group 2; group 3; group 4; group 5; group 6 and others");
        assertThat(merged.get(0).cases()).hasSize(50);
    }

    @Test
    void aCountThatIsCutOffSaysSo() {
        assertThat(Diagnostic.merged(IntStream.range(0, 5000).mapToObj(DiagnosticTest::small)))
                .singleElement()
                .asString()
                .contains("at least 999 more");
    }

    @Test
    void notesAndOtherKindsStayApart() {
        Diagnostic a = Diagnostic.note("read", "read a as dates", "").inColumns(List.of("a"));
        Diagnostic b = Diagnostic.note("read", "read b as dates", "").inColumns(List.of("b"));
        Diagnostic other = Diagnostic.warning("leak", "c leaks", "");

        List<Diagnostic> merged = Diagnostic.merged(Stream.of(a, small(1), b, other, a));

        assertThat(merged).containsExactly(a, small(1), b, other);
        assertThat(Diagnostic.texts(merged, false)).containsExactly("read a as dates", "read b as dates");
        assertThat(b.columns()).containsExactly("b");
    }

    @ParameterizedTest
    @EnumSource
    void aFrontEndHasItsOwnWordForEachSetting(Setting setting) {
        assertThat(Setting.reword("use " + setting + ".", (named, value) -> named.name() + value.orElse("")))
                .isEqualTo("use " + setting.name() + ".");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a b", "", "q\"))x", "back\\slash\\u0041", "$1", "line\nbreak\u202e", "größe"})
    void aValueReachesTheFrontEndAsItWas(String value) {
        String message = "give " + Setting.MISSING.to(value) + " or " + Setting.HEADER_LINE.to(0) + " (once)";

        assertThat(message).doesNotContain("\n", "\u202e");
        assertThat(Setting.reword(message, (named, given) -> "<" + given.orElseThrow() + ">"))
                .isEqualTo("give <" + value + "> or <0> (once)");
    }
}
