package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Amount;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.CellReader;
import io.multisplit.io.table.internal.source.Header;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads numeric targets, and requires all to have the same unit. An ambiguous target is refused, and never guessed. */
final class TargetUnit {
    /**
     * The line on which each unit first occurs. Numbers without a unit are under the empty string, except for 0, which
     * fits any unit.
     */
    private final Map<String, Long> firstLines = new LinkedHashMap<>();

    private final @Nullable String known;
    private boolean sawBare;

    /** A test file's targets must suit the {@code known} unit. It is null for a training file. */
    TargetUnit(@Nullable String known) {
        this.known = known;
    }

    /** Returns a row's target, or NaN if it is missing. */
    double read(CellReader reader, int row, int column) {
        double value = reader.plain(row, column);
        if (Double.isNaN(value)) {
            Amount amount = reader.amount(row, column);
            if (amount != null && (known == null || amount.fits(known))) {
                firstLines.putIfAbsent(amount.unit(), reader.line(row));
                return reader.value(row, column, amount);
            }
            value = reader.number(row, column);
        }
        if (!sawBare && value != 0 && !Double.isNaN(value)) {
            sawBare = true;
            firstLines.putIfAbsent("", reader.line(row));
        }
        return value;
    }

    void add(TargetUnit later) {
        later.firstLines.forEach(firstLines::putIfAbsent);
    }

    /** Returns the unit of all the targets, or the empty string. Refuses more than one. */
    String require(Header header, int column) {
        List<String> units = new ArrayList<>(firstLines.keySet());
        if (units.stream().anyMatch(Amount::isMoney)) {
            units.remove("");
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
