package io.multisplit.io.table.internal.schema;

import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.cell.Advice;
import io.multisplit.io.table.internal.cell.Amount;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.DayOrder;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.schema.Feature.Kind;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.ReadSettings;
import io.multisplit.io.table.internal.source.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which candidate columns become features, and of what kind, and says what it decided. */
final class Inference {
    /** The features by their place among the candidates, in order. */
    final Map<Integer, Feature> features = new LinkedHashMap<>();

    /** The columns of labels that some rows could make a feature, by their place among the candidates. */
    final Map<Integer, TextColumn> texts = new LinkedHashMap<>();

    /** The number of missing cells of each column that is left out, by its place in the file. */
    final Map<Integer, Integer> leftOut = new LinkedHashMap<>();

    private final List<RawRows> parts;
    private final Notation notation;
    private final ReadSettings options;
    private final Source source;
    private final Header header;
    private final Selection selection;
    private final ReadingNotes notes;
    private final Map<Integer, Set<String>> dateTexts = new LinkedHashMap<>();
    private final Map<Decision, List<String>> columnsByDecision = new LinkedHashMap<>();

    /** The words before and after the columns' names in a note, and the flag that would decide otherwise. */
    private record Decision(String verb, String rest, String remedy, String flag) {
        String line(List<String> columns) {
            String advice =
                    columns.size() == 1 && !flag.equals("--features") ? Advice.flag(flag, columns.get(0)) : flag;
            return verb + " " + Text.list(columns) + rest + (flag.isEmpty() ? "" : " (" + remedy + " " + advice + ")");
        }

        // A record's own methods are slow to start, and most runs come here.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Decision that && verb.equals(that.verb) && rest.equals(that.rest);
        }

        @Override
        public int hashCode() {
            return rest.hashCode();
        }
    }

    Inference(
            List<RawRows> parts,
            Source source,
            Selection selection,
            Notation notation,
            ReadSettings options,
            ReadingNotes notes) {
        this.parts = parts;
        this.notation = notation;
        this.options = options;
        this.source = source;
        this.header = source.header();
        this.selection = selection;
        this.notes = notes;
        long missing = 0;
        List<String> incomplete = new ArrayList<>();
        for (int candidate = 0; candidate < selection.candidates.size(); candidate++) {
            ColumnSurvey survey = new ColumnSurvey(parts, candidate, notation);
            Feature feature = infer(candidate, survey);
            if (feature == null) {
                leftOut.put(selection.candidates.get(candidate), survey.missing());
            } else {
                features.put(candidate, feature);
                if (survey.missing() > 0 && options.manyCategories() && texts.containsKey(candidate)) {
                    notes.note("gave the " + Text.count(survey.missing(), "row") + " without a value in "
                            + Text.quote(feature.column()) + " a level of their own (" + feature.column()
                            + "=missing)");
                } else if (survey.missing() > 0) {
                    missing += survey.missing();
                    incomplete.add(feature.column());
                }
            }
        }
        settleDates();
        for (Map.Entry<Decision, List<String>> entry : columnsByDecision.entrySet()) {
            notes.note(entry.getKey().line(entry.getValue()));
        }
        if (missing > 0) {
            notes.note(Text.count(missing, "missing value") + " will be imputed, in " + Text.list(incomplete));
        }
    }

    private @Nullable Feature infer(int candidate, ColumnSurvey survey) {
        int column = selection.candidates.get(candidate);
        String name = header.names().get(column);
        if (survey.present() == 0) {
            return name.isEmpty() ? null : leaveOut(column, "no values", "", "");
        }
        if (name.isEmpty()) {
            notes.note("left out column " + (column + 1) + ", which has no name" + (column == 0 ? " (row names)" : ""));
            return null;
        }
        if (header.index().isRenamed(column)) {
            notes.note("column " + (column + 1) + " repeats an earlier name, so it is called " + Text.quote(name));
        }
        boolean numeric = selection.isNumeric(column);
        boolean forced = !numeric && (selection.isCategorical(column) || source.declaresCategories(column));
        boolean wanted = forced || numeric || selection.isRequested(column) || column == selection.group;
        if (!wanted && (name.startsWith("Unnamed: ") || name.equals("...1"))) {
            return leaveOut(column, "no name of its own", "to use it, list it in", "--features");
        }
        WordCensus words = new WordCensus(survey, notation);
        boolean hasWords = !survey.words().isEmpty();
        Kind kind = forced ? Kind.CATEGORY : (numeric || !hasWords ? Kind.NUMBER : words.kind());
        if (kind == Kind.CATEGORY || (kind == Kind.NUMBER && column == selection.group && hasWords && !numeric)) {
            return category(candidate, survey, new CategoryRule(forced, options.manyCategories()));
        }
        if (kind == Kind.NUMBER && !wanted && NumberSigns.isIdentifier(name, survey)) {
            return leaveOut(column, "an identifier", "to learn from it, give", "--numeric");
        }
        if (kind == Kind.NUMBER && !numeric && column != selection.group && NumberSigns.areDates(survey)) {
            decide(name, "read", " as dates such as 20240131, in days since 1970", "if not, give", "--numeric");
            return Feature.of(name, Kind.DATE);
        }
        return switch (kind) {
            case NUMBER -> number(name, survey, hasWords ? words.unit() : "");
            case DATE -> date(name, candidate, survey.words().keySet());
            case TIME -> time(name, survey.words().keySet());
            default -> Feature.of(name, kind);
        };
    }

    private Feature number(String name, ColumnSurvey survey, String unit) {
        if (NumberSigns.isSentinel(survey.least()) || NumberSigns.isSentinel(survey.most())) {
            NumberSigns.warnOfSentinel(name, survey.values(), notes);
        }
        if (!unit.isEmpty()) {
            decide(name, "read", " as " + Amount.describe(unit), "for labels, give", "--categorical");
        }
        return Feature.of(name, Kind.NUMBER).withStyle(CellStyle.ofUnit(unit));
    }

    private Feature date(String name, int candidate, Set<String> words) {
        decide(name, "read", " as dates, in days since 1970", "", "");
        dateTexts.put(candidate, words);
        return Feature.of(name, Kind.DATE)
                .withOrder(options.dateOrder() != null ? options.dateOrder() : Dates.order(words));
    }

    private Feature time(String name, Set<String> words) {
        if (!DateSigns.areMinutes(words)) {
            decide(name, "read", " as hours and minutes, in days", "", "");
            return Feature.of(name, Kind.TIME);
        }
        decide(
                name,
                "read",
                " as durations, in days, with 12:30 as minutes and seconds; for hours, write 12:30:00",
                "",
                "");
        return Feature.of(name, Kind.TIME).withStyle(CellStyle.MINUTES);
    }

    private @Nullable Feature category(int candidate, ColumnSurvey survey, CategoryRule rule) {
        int column = selection.candidates.get(candidate);
        String name = header.names().get(column);
        List<String> labels = survey.labels(rule.limit());
        if (rule.forced() && labels.size() > rule.limit()) {
            throw new InputException(header.file() + ": column " + Text.quote(name) + " has more than " + rule.limit()
                    + " categories, which is the limit; merge rare ones, or give " + Advice.flag("--exclude", name));
        }
        if (rule.forced() || !survey.neverRepeats()) {
            texts.put(candidate, new TextColumn(name, rule, parts, candidate, notation));
        }
        Kind kind = rule.kind(labels.size(), survey.present());
        if (kind == null) {
            return leaveOut(
                    column,
                    "too many different texts, like identifiers or free text",
                    "to use them, give",
                    "--categorical");
        }
        String rest = kind == Kind.CODE ? " as many categories, with a code for each" : " as categories";
        if (!rule.forced() && 2L * survey.numbers() >= survey.present()) {
            decide(name, "read", rest + ", since there are labels among the numbers", "if not, give", "--numeric");
        } else {
            decide(name, "read", rest, "", "");
        }
        warnOfLookalikes(name, labels);
        return Feature.of(name, kind, labels);
    }

    private void warnOfLookalikes(String name, List<String> labels) {
        Map<String, String> byKey = new HashMap<>();
        for (String label : labels) {
            String other = byKey.putIfAbsent(Text.key(label), label);
            if (other != null) {
                notes.warn("column " + Text.quote(name)
                        + " has labels that differ only in letter case or spacing, such as "
                        + Text.quote(other) + " and " + Text.quote(label)
                        + ", which count as two; if they are one, spell them alike");
                return;
            }
        }
    }

    private @Nullable Feature leaveOut(int column, String reason, String remedy, String flag) {
        String name = header.names().get(column);
        if (selection.isRequested(column)) {
            throw new InputException(header.file() + ": "
                    + new Decision("cannot learn from", ", which --features lists: " + reason, remedy, flag)
                            .line(List.of(name)));
        }
        decide(name, "left out", ": " + reason, remedy, flag);
        return null;
    }

    private void decide(String column, String verb, String rest, String remedy, String flag) {
        columnsByDecision
                .computeIfAbsent(new Decision(verb, rest, remedy, flag), unused -> new ArrayList<>())
                .add(column);
    }

    /** A date column that shows no order takes that of the others, if they agree, and else the likeliest. */
    private void settleDates() {
        List<@Nullable DayOrder> shown = new ArrayList<>();
        for (Feature feature : features.values()) {
            shown.add(feature.order());
        }
        DayOrder common = Dates.common(shown);
        for (Map.Entry<Integer, Feature> entry : features.entrySet()) {
            Set<String> words = dateTexts.get(entry.getKey());
            if (words != null) {
                Feature feature =
                        common == null ? entry.getValue() : entry.getValue().withOrder(common);
                feature = DateSigns.withLikelyOrder(feature, words, source.delimiter(), notes);
                entry.setValue(DateSigns.withCentury(feature, words, notes));
            }
        }
    }
}
