package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Amount;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.ColumnReader;
import io.multisplit.io.table.internal.source.Header;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a training file's targets, and holds them to one unit. A target is never guessed. */
final class TargetUnit {
    /** The first line of each unit. That of bare numbers is the empty string, and a bare zero suits any unit. */
    private final Map<String, Long> firstLines = new LinkedHashMap<>();

    private boolean sawBare;

    /** Returns a row's target, or NaN if it is missing. */
    double read(ColumnReader reader, int row, long line) {
        double value = reader.plain(row);
        if (Double.isNaN(value)) {
            Amount amount = reader.amount(row);
            if (amount != null) {
                firstLines.putIfAbsent(amount.unit(), line);
                return reader.value(row, amount);
            }
            value = reader.number(row);
        }
        if (!sawBare && value != 0 && !Double.isNaN(value)) {
            sawBare = true;
            firstLines.putIfAbsent("", line);
        }
        return value;
    }

    void add(TargetUnit later) {
        for (Map.Entry<String, Long> entry : later.firstLines.entrySet()) {
            firstLines.putIfAbsent(entry.getKey(), entry.getValue());
        }
    }

    /** Returns the unit of all the targets, or the empty string. Refuses more than one. */
    String require(Header header, int column) {
        List<String> units = new ArrayList<>(firstLines.keySet());
        for (String unit : firstLines.keySet()) {
            if (Amount.isMoney(unit)) {
                units.remove("");
            }
        }
        if (units.size() > 1) {
            throw header.error(
                    firstLines.getOrDefault(units.get(1), 0L),
                    column,
                    "the target has " + name(units.get(1)) + " here, but " + name(units.get(0)) + " on "
                            + header.place(firstLines.getOrDefault(units.get(0), 0L)) + "; write all in one unit");
        }
        return units.isEmpty() ? "" : units.get(0);
    }

    private static String name(String unit) {
        return unit.isEmpty() ? "no unit" : "the unit " + Text.quote(unit);
    }
}
