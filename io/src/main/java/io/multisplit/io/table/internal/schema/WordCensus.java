package io.multisplit.io.table.internal.schema;

import io.multisplit.io.table.internal.cell.Amount;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.RareDates;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.schema.Feature.Kind;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Decides the kind of a column that has cells other than plain numbers. The order of the rows does not matter. */
final class WordCensus {
    private static final int HANDFUL = CategoryRule.HANDFUL;

    private final ColumnSurvey survey;
    private final Map<String, Integer> words;
    private final Notation notation;

    WordCensus(ColumnSurvey survey) {
        this.survey = survey;
        this.words = survey.words;
        this.notation = survey.notation;
    }

    /** Returns the kind of most cells. The others become missing values. */
    Kind kind() {
        int present = survey.present;
        int booleans = 0;
        int dates = 0;
        int times = 0;
        int amounts = 0;
        int others = 0;
        for (Map.Entry<String, Integer> entry : words.entrySet()) {
            String word = entry.getKey();
            if (Notation.isBoolean(word)) {
                booleans += entry.getValue();
            } else if (Dates.isDate(word)) {
                dates += entry.getValue();
            } else if (!Double.isNaN(Dates.time(word))) {
                times += entry.getValue();
            } else if (isMeantAsNumber(word)) {
                amounts += entry.getValue();
            } else {
                others++;
            }
        }
        if (booleans == present) {
            return Kind.BOOLEAN;
        } else if (2L * dates >= present || 2L * times >= present) {
            return dates < times ? Kind.TIME : dateOrSeason();
        } else if (2L * (survey.numbers + amounts) >= present) {
            return numbersOrLabels();
        }
        // A column with many different dates or numbers and only a few distinct words holds measurements, however often
        // those words occur. They mark gaps.
        int rest = others + HANDFUL;
        if (others <= HANDFUL && dates > 0 && words.size() > rest) {
            return dateOrSeason();
        } else if (others <= HANDFUL && survey.distinctNumbers(rest + 1).size() > rest) {
            return numbersOrLabels();
        }
        return mostlyWords();
    }

    /**
     * Tells dates from seasons. If every value is a year followed by the next, as in 2010-11 and 2011-12, they are
     * labels of seasons, and not years with months.
     */
    private Kind dateOrSeason() {
        List<String> filled = words.keySet().stream().filter(notation::isWord).toList();
        boolean seasons = filled.size() > 1
                && filled.stream()
                        .allMatch(word -> word.length() == 7
                                && word.matches("\\d{4}[-/]\\d\\d")
                                && (Integer.parseInt(word, 0, 4, 10) + 1) % 100 == Integer.parseInt(word, 5, 7, 10));
        return seasons ? Kind.CATEGORY : Kind.DATE;
    }

    /**
     * Returns whether a word is meant as a number, as 12.5 kg and $3 are. In a column with only a few distinct words,
     * those such as 2WD and 4WD are labels.
     */
    private boolean isMeantAsNumber(String word) {
        if (Decimal.isNumber(word) || notation.isInfinite(word)) {
            return true;
        }
        Amount amount = Amount.parse(word);
        // Bounds such as <5 and 65+ are often the names of bands.
        if (amount == null || (amount.isGuess() && (word.endsWith("+") || !amount.negative()))) {
            return false;
        }
        // In 2019 Jan, the month is no unit.
        if (Dates.startsWithYear(word) && Dates.isDate(RareDates.usual(word))) {
            return false;
        }
        return amount.unit().chars().noneMatch(Character::isLetter)
                || words.size() > HANDFUL
                || !amount.digits().chars().allMatch(Text::isDigit);
    }

    /**
     * Returns the commonest unit. A unit other than a currency counts only if no plain number but 0 occurs, since plain
     * numbers might be on another scale.
     */
    String unit() {
        Map<String, Integer> counts = new TreeMap<>();
        boolean bare = survey.least < 0 || survey.most > 0;
        for (Map.Entry<String, Integer> entry : words.entrySet()) {
            Amount amount = Amount.parse(entry.getKey());
            if (amount != null && !amount.unit().isEmpty() && (!bare || Amount.isMoney(amount.unit()))) {
                counts.merge(amount.unit(), entry.getValue(), Integer::sum);
            }
        }
        return counts.isEmpty()
                ? ""
                : Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
    }

    /**
     * Decides on a column of numbers with some labels among them. It holds categories if its numbers are few and
     * repeat, or if over a tenth of its cells are labels that are varied or look like codes. Otherwise it holds
     * numbers, and the labels become missing values.
     */
    private Kind numbersOrLabels() {
        String unit = unit();
        Set<Double> distinct = survey.distinctNumbers(HANDFUL + 1);
        int values = survey.numbers;
        int labels = 0;
        long labelCells = 0;
        boolean bounds = false;
        boolean coded = false;
        for (Map.Entry<String, Integer> entry : words.entrySet()) {
            String word = entry.getKey();
            Amount amount = Amount.orNumber(word);
            if (notation.isMark(word) || notation.isInfinite(word)) {
                continue;
            }
            if (amount == null || !amount.fits(unit)) {
                labels++;
                labelCells += entry.getValue();
                coded |= word.chars().anyMatch(Text::isDigit);
            } else if (amount.isGuess()) {
                bounds = true;
            } else {
                values += entry.getValue();
                distinct.add(amount.value(notation.guess(amount.digits())));
            }
        }
        if (labels == 0 && !bounds) {
            return Kind.NUMBER;
        }
        boolean codes = labels > 1 && 10 * labelCells > survey.present && (coded || labels > HANDFUL);
        return areMeasurements(distinct.size(), values) && !codes ? Kind.NUMBER : Kind.CATEGORY;
    }

    private static boolean areMeasurements(int distinct, int cells) {
        return distinct > HANDFUL || 2L * distinct > cells;
    }

    /**
     * Decides on a column that is mostly words. Words that repeat are categories. Others would be left out as free
     * text, so the rarer forms of dates and times are tried first.
     */
    private Kind mostlyWords() {
        int distinct = survey.distinctNumbers(HANDFUL + 1).size();
        if (distinct > 2
                && areMeasurements(distinct, survey.numbers)
                && words.keySet().stream().allMatch(this::isGap)) {
            return Kind.NUMBER;
        } else if (new CategoryRule(false, false).kind(words.size() + distinct, survey.present) != null) {
            return Kind.CATEGORY;
        } else if (mostAre(word -> Dates.isDate(RareDates.usual(word)))) {
            return dateOrSeason();
        }
        return mostAre(word -> !Double.isNaN(Dates.minutes(word)) || !Double.isNaN(Dates.time(word)))
                ? Kind.TIME
                : Kind.CATEGORY;
    }

    private boolean isGap(String word) {
        Amount amount = Amount.parse(word);
        return notation.isMark(word)
                || (amount != null && amount.isGuess() && amount.unit().isEmpty());
    }

    /** Returns whether all but a few words pass. Allowing only a few keeps a column of free text cheap. */
    private boolean mostAre(Predicate<String> test) {
        int allowed = survey.present / 2 - survey.numbers;
        long misses = 0;
        int strays = 0;
        for (Map.Entry<String, Integer> entry : words.entrySet()) {
            if (!test.test(entry.getKey())) {
                misses += entry.getValue();
                strays++;
            }
            if (misses > allowed || strays > HANDFUL) {
                return false;
            }
        }
        return true;
    }
}
