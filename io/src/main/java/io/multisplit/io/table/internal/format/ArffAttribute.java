package io.multisplit.io.table.internal.format;

import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * A column of an ARFF file.
 *
 * @param literal the declared labels, if reading them as usual would lose one or merge two
 * @param zero what a sparse row means by leaving the column out
 * @param dates the format of a date, if the file gives one. Only one thread may use it
 */
record ArffAttribute(
        String name,
        boolean isNominal,
        List<String> literal,
        String zero,
        @Nullable SimpleDateFormat dates) {
    /**
     * Reads what follows {@code @attribute}.
     *
     * @throws IllegalArgumentException with the problem, if it is malformed
     */
    static ArffAttribute of(ArffLine line) {
        String name = line.next();
        if (line.skip('{')) {
            List<String> labels = new ArrayList<>();
            while (line.hasNext() && !line.skip('}')) {
                labels.add(Text.trim(line.next()));
            }
            return new ArffAttribute(name, true, literal(labels), labels.isEmpty() ? "" : labels.get(0), null);
        }
        String type = line.next().toLowerCase(Locale.ROOT);
        // Some programs write a range straight after the type.
        return switch (type.replaceFirst("[\\[(].*", "")) {
            case "numeric", "real", "integer" -> new ArffAttribute(name, false, List.of(), "0", null);
            case "string" -> new ArffAttribute(name, false, List.of(), "", null);
            case "date" ->
                new ArffAttribute(name, false, List.of(), "1970-01-01", line.hasNext() ? format(line.next()) : null);
            default ->
                throw new IllegalArgumentException("the type " + Text.quote(type)
                        + " cannot be read; use numeric, string, date or a list of labels in braces");
        };
    }

    private static List<String> literal(List<String> labels) {
        Notation usual = new Notation(Decimal.POINT, List.of());
        Set<String> given = Set.copyOf(labels);
        boolean lossy = given.stream()
                        .map(usual::label)
                        .filter(label -> !label.isEmpty())
                        .distinct()
                        .count()
                < given.size();
        return lossy
                ? labels.stream()
                        .filter(label -> !usual.label(label).equals(label))
                        .toList()
                : List.of();
    }

    /** ARFF defines its date patterns as those of SimpleDateFormat, so java.time is not used. */
    private static SimpleDateFormat format(String pattern) {
        try {
            SimpleDateFormat format = new SimpleDateFormat(pattern, Locale.US);
            format.setTimeZone(TimeZone.getTimeZone(ZoneOffset.UTC));
            format.setLenient(false);
            // By default the century of a two-digit year depends on today's date, but results must not.
            format.set2DigitYearStart(Date.from(Instant.parse(Dates.FIRST_SHORT_YEAR + "-01-01T00:00:00Z")));
            return format;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    Text.quote(pattern) + " is not a date format; write one like yyyy-MM-dd", e);
        }
    }

    /** Returns a value as a clean CSV file would have it. */
    String spell(String value) {
        ParsePosition end = new ParsePosition(0);
        Date date = dates == null ? null : dates.parse(value, end);
        return date == null || end.getIndex() < value.length()
                ? value
                : date.toInstant().toString();
    }
}
