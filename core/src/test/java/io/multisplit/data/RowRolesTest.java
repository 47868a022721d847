package io.multisplit.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class RowRolesTest {
    private static final Rows THREE = Rows.of(new double[][] {{1}, {2}, {3}});

    @Test
    void otherFeaturesTakeOverEveryRoleOfAView() {
        Rows view = THREE.withGroups("a", "b", "c")
                .withWeights(1, 2, 3)
                .withClusters("p", "q", "r")
                .withFitWeights(4, 5, 6)
                .select(2, 0);

        Rows rows = THREE.slice(1, 3).withRolesOf(view);

        assertThat(rows.column(0)).containsExactly(2, 3);
        assertThat(rows.group(0)).isEqualTo("c");
        assertThat(rows.weight(0)).isEqualTo(3);
        assertThat(rows.cluster(1)).isEqualTo("p");
        assertThat(rows.fitWeight(1)).isEqualTo(4);
        assertThat(rows.withRolesOf(THREE.slice(0, 2)).hasGroups()).isFalse();
        assertThatThrownBy(() -> THREE.withRolesOf(view)).isInstanceOf(InputException.class);
    }
}
