package io.multisplit.io.table.internal.schema;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The columns that have a job other than being a feature. */
public record Roles(
        String target,
        List<String> ids,
        @Nullable String group,
        @Nullable String weights,
        @Nullable String cluster) {
    public Roles {
        ids = List.copyOf(ids);
    }

    public Roles withIds(List<String> names) {
        return new Roles(target, names, group, weights, cluster);
    }

    public List<String> named() {
        List<String> names = new ArrayList<>(ids);
        for (String name : new String[] {target, group, weights, cluster}) {
            if (name != null) {
                names.add(name);
            }
        }
        return names;
    }
}
