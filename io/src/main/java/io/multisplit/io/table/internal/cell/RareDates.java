package io.multisplit.io.table.internal.cell;

import java.time.DateTimeException;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites the less usual spellings of dates into those that {@link Dates} reads. A period becomes its first day. */
public final class RareDates {
    private static final int MAX_LENGTH = 80;
    private static final String YEAR = "(?<y>(?:1[89]|2[01])\\d\\d)";
    private static final String MONTH = "(?<m>\\p{Alpha}{3,9})\\.?";
    private static final String JAVA_DATE = "EEE MMM d HH:mm:ss [zzz][xx] yyyy";
    private static final String WEEKDAY = "(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? ";

    private record Spelling(Pattern pattern, Function<Matcher, String> usual) {
        Spelling(String pattern, Function<Matcher, String> usual) {
            this(Pattern.compile(pattern), usual);
        }

        Spelling(String pattern, String replacement) {
            this(pattern, found -> found.replaceFirst(replacement));
        }
    }

    private RareDates() {}

    /** Returns the text in a usual spelling, or as it is. */
    public static String usual(String text) {
        if (text.length() <= MAX_LENGTH && mayBeDate(text)) {
            for (Spelling spelling : Spellings.ALL) {
                Matcher found = spelling.pattern.matcher(Text.singleSpaced(text));
                if (found.matches()) {
                    return spelling.usual.apply(found);
                }
            }
        }
        return text;
    }

    /**
     * A cheap test that spares most free text the regular expressions. Every supported form of date starts or ends with
     * two digits, or contains a time.
     */
    private static boolean mayBeDate(String text) {
        return text.length() > 5
                && (hasTwoDigits(text, 0) || hasTwoDigits(text, text.length() - 2) || text.contains(":"));
    }

    private static boolean hasTwoDigits(String text, int at) {
        return Text.isDigit(text.charAt(at)) && Text.isDigit(text.charAt(at + 1));
    }

    private static String quarter(Matcher found) {
        return found.group("y") + "-" + (3 * Integer.parseInt(found.group("q")) - 2) + "-1";
    }

    /** Reads what {@code java.util.Date} prints, whose zone is a name. */
    private static String javaDate(Matcher found) {
        try {
            return ZonedDateTime.parse(found.group(), DateTimeFormatter.ofPattern(JAVA_DATE, Locale.US))
                    .toInstant()
                    .toString();
        } catch (DateTimeException e) {
            return found.group();
        }
    }

    /** A holder class, so that the patterns are compiled only when a file needs them. */
    private static final class Spellings {
        static final List<Spelling> ALL = List.of(
                new Spelling("^" + YEAR + "(\\d\\d)(\\d\\d)$", "${y}-$2-$3"),
                new Spelling("^" + YEAR + "(\\d\\d)(\\d\\d)T(\\d\\d)(\\d\\d)(\\d\\d)(.*)$", "${y}-$2-$3T$4:$5:$6$7"),
                new Spelling("^" + MONTH + "(?:-| ')(?<y>\\d\\d)$", "1 ${m} ${y}"),
                new Spelling("^" + MONTH + "(?:[-/ ]|, )" + YEAR + "$", "1 ${m} ${y}"),
                new Spelling("^" + YEAR + "[-/ ]" + MONTH + "$", "1 ${m} ${y}"),
                new Spelling("^(?<m>\\d\\d?)[-/]" + YEAR + "$", "${y}-${m}-1"),
                new Spelling("^" + YEAR + "[/M](?<m>\\d\\d?)$", "${y}-${m}-1"),
                new Spelling("^1[5-7]\\d\\d-\\d\\d$", "$0-1"),
                new Spelling("^" + YEAR + "[- ]?[Qq](?<q>[1-4])$", RareDates::quarter),
                new Spelling("^[Qq](?<q>[1-4])[-/ ]" + YEAR + "$", RareDates::quarter),
                new Spelling("^(\\d.*)\\[[\\w/+:-]+]$", "$1"),
                new Spelling("^" + WEEKDAY + "\\w{3} \\d\\d? [\\d:]{8} \\S+ \\d{4}$", RareDates::javaDate),
                new Spelling("^" + WEEKDAY + "(.*)$", "$1"));
    }
}
