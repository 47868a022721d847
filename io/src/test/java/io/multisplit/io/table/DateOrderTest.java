package io.multisplit.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A short test file often cannot show its order of day and month, and a guess must not silently overrule training. */
class DateOrderTest extends TableFixture {
    @Test
    void pointsKeepTheMonthFirstIfTrainingHadThemSo() throws IOException {
        Table training = read("a,y\n01.13.1970,0\n");

        Streamed test = stream("a\n01.12.1970\n", training);

        assertThat(test.rows()).containsExactly("1 [11.0] NaN");
        assertThat(test.warnings()).isEmpty();
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        training.schema().write(new DataOutputStream(saved));
        Schema reopened = Schema.read(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
        assertThat(reopened).isEqualTo(training.schema());
        assertThat(reopened.encode(Map.of("a", "01.12.1970")).row(0)).containsExactly(11);
    }

    @Test
    void soDoesAnOrderThatWasGivenInTraining() {
        Table training = read("a,y\n01.02.1970,0\n", Y, DEFAULTS.withDateOrder(DateOrder.MDY));

        assertThat(stream("a\n01.12.1970\n", training).rows()).containsExactly("1 [11.0] NaN");
    }

    @Test
    void aTestFileThatShowsItsOwnOrderKeepsIt() {
        assertThat(stream("a\n01.02.1970\n13.01.1970\n", read("a,y\n01.13.1970,0\n"))
                        .rows())
                .containsExactly("1 [31.0] NaN", "2 [12.0] NaN");
    }

    @Test
    void pointsThatTrainingLackedPutTheDayFirstWithAWarning() {
        Streamed test = stream("a\n01.02.1970\n", read("a,y\n01/13/1970,0\n"));

        assertThat(test.rows()).containsExactly("1 [31.0] NaN");
        assertThat(test.warnings()).singleElement().asString().contains("'01.02.1970'", "dmy");
        assertThat(stream("a\n01.02.1970\n", read("a,y\n13/01/1970,0\n")).warnings())
                .isEmpty();
    }

    @Test
    void aColumnThatLooksAsInTrainingDoesNotChangeAnothersOrder() {
        Table training = read("a,b,y\n01/13/1970,13/01/1970,0\n");

        assertThat(stream("a,b\n01/14/1970,02/01/1970\n", training).rows()).containsExactly("1 [13.0, 1.0] NaN");
    }
}
