package io.multisplit.io.table.internal.schema;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.table.internal.cell.Amount;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.schema.Feature.Kind;
import io.multisplit.io.table.internal.source.Header;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which candidate columns become features, and of what kind, and says what it decided. */
final class Inference {
    /** The features by their place among the candidates, in order. */
    final Map<Integer, Feature> features = new LinkedHashMap<>();

    /**
     * The columns of labels that could be a feature for some subset of the rows, by their index among the candidates.
     */
    final Map<Integer, TextColumn> texts = new LinkedHashMap<>();

    /** The number of missing cells of each column that is left out, by its place in the file. */
    final Map<Integer, Integer> leftOut = new LinkedHashMap<>();

    private final RawRows rows;
    private final Reading reading;
    private final Header header;
    private final Selection selection;
    private final Map<Integer, Collection<String>> dateTexts = new LinkedHashMap<>();
    private final Map<Decision, List<String>> columnsByDecision = new LinkedHashMap<>();

    /** The words that follow the columns' names in a note, and the setting that would decide otherwise, if any. */
    private record Decision(
            boolean leavesOut,
            String rest,
            String remedy,
            @Nullable Setting setting) {
        String remedyFor(List<String> columns) {
            // Advice to list this one column as a feature would, if pasted, leave out all the others. So it names no
            // column.
            boolean named = columns.size() == 1 && setting != Setting.FEATURES;
            return setting == null ? remedy : remedy + " " + (named ? Text.advice(setting, columns.get(0)) : setting);
        }

        Diagnostic note(List<String> columns) {
            Diagnostic note = leavesOut
                    ? Diagnostic.note(
                            "column-left-out", "left out " + Text.list(columns) + ": " + rest, remedyFor(columns))
                    : Diagnostic.note("column-kind", "read " + Text.list(columns) + " as " + rest, remedyFor(columns));
            return note.inColumns(columns);
        }

        // Written by hand, because a record's generated equals and hashCode are slow on their first call, which most
        // runs would pay.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Decision that && rest.equals(that.rest);
        }

        @Override
        public int hashCode() {
            return rest.hashCode();
        }
    }

    Inference(RawRows rows, Selection selection, Reading reading) {
        this.rows = rows;
        this.selection = selection;
        this.reading = reading;
        this.header = reading.header();
        long missing = 0;
        List<String> incomplete = new ArrayList<>();
        for (int candidate = 0; candidate < selection.candidates.size(); candidate++) {
            ColumnSurvey survey = new ColumnSurvey(
                    rows, candidate, reading.notation(), isForced(selection.candidates.get(candidate)));
            Feature feature = infer(candidate, survey);
            int empty = feature != null && feature.kind().isCategory() ? rows.missing[candidate] : survey.missing;
            if (feature == null) {
                leftOut.put(selection.candidates.get(candidate), survey.missing);
            } else {
                features.put(candidate, feature);
                if (empty > 0 && reading.options().manyCategories && texts.containsKey(candidate)) {
                    reading.tell(
                            feature.column(),
                            Diagnostic.note(
                                    "missing-as-category",
                                    "gave the " + Figures.count(empty, "row") + " without a value in "
                                            + Text.quote(feature.column()) + " a category of their own ("
                                            + feature.column() + "=missing)",
                                    ""));
                } else if (empty > 0) {
                    missing += empty;
                    incomplete.add(feature.column());
                }
            }
        }
        DateSigns.settle(features, dateTexts, true, reading);
        dateTexts.forEach((j, dates) -> {
            Feature feature = Objects.requireNonNull(features.get(j));
            DateSigns.warnOfDoubt(
                    feature, dates, "if they are, give " + Text.advice(Setting.CATEGORICAL, feature.column()), reading);
        });
        columnsByDecision.forEach((decision, columns) -> reading.tell(decision.note(columns)));
        if (missing > 0) {
            reading.tell(Diagnostic.note(
                            "missing-values",
                            Figures.count(missing, "missing value") + " will be imputed, in " + Text.list(incomplete),
                            "")
                    .inColumns(incomplete));
        }
    }

    /** Returns whether the user or the file says that a column holds categories. */
    private boolean isForced(int column) {
        return !selection.numeric.contains(column)
                && (selection.categorical.contains(column) || reading.source().declaresCategories(column));
    }

    private @Nullable Feature infer(int candidate, ColumnSurvey survey) {
        int column = selection.candidates.get(candidate);
        String name = header.names().get(column);
        if (survey.present == 0) {
            return name.isEmpty() ? null : leaveOut(column, "no values", "", null);
        }
        if (name.isEmpty()) {
            reading.tell(Diagnostic.note(
                    "unnamed-column",
                    "left out column " + (column + 1) + ", which has no name" + (column == 0 ? " (row names)" : ""),
                    ""));
            return null;
        }
        if (header.index().isRenamed(column)) {
            reading.tell(
                    name,
                    Diagnostic.note(
                            "repeated-column-name",
                            "column " + (column + 1) + " repeats an earlier name, so it is called " + Text.quote(name),
                            ""));
        }
        boolean numeric = selection.numeric.contains(column);
        boolean forced = isForced(column);
        boolean isGroup = selection.places.all(Role.GROUP).contains(column);
        boolean wanted = forced || numeric || selection.requested.contains(column) || isGroup;
        if (!wanted && (name.startsWith("Unnamed: ") || name.equals("...1") || name.startsWith("__index_level_"))) {
            return leaveOut(column, "no name of its own", "to use it, list it in", Setting.FEATURES);
        }
        WordCensus words = new WordCensus(survey);
        boolean hasWords = !survey.words.isEmpty();
        Kind kind = forced ? Kind.CATEGORY : (numeric || !hasWords ? Kind.NUMBER : words.kind());
        if (kind == Kind.CATEGORY || (kind == Kind.NUMBER && isGroup && hasWords && !numeric)) {
            ColumnSurvey asLabels = survey.missing == rows.missing[candidate]
                    ? survey
                    : new ColumnSurvey(rows, candidate, reading.notation(), true);
            return category(candidate, asLabels, new CategoryRule(forced, reading.options().manyCategories));
        }
        if (kind == Kind.NUMBER && !wanted && NumberSigns.isIdentifier(name, survey)) {
            return leaveOut(column, "an identifier", "to learn from it, give", Setting.NUMERIC);
        }
        if (kind == Kind.NUMBER && !numeric && !isGroup && NumberSigns.areDates(survey)) {
            readAs(name, "dates such as 20240131, in days since 1970", "if not, give", Setting.NUMERIC);
            return Feature.of(name, Kind.DATE);
        }
        return switch (kind) {
            case NUMBER -> number(name, survey, hasWords ? words.unit() : "");
            case DATE -> date(name, candidate, survey.words.keySet());
            case TIME -> time(name, survey.words.keySet());
            default -> Feature.of(name, kind);
        };
    }

    private Feature number(String name, ColumnSurvey survey, String unit) {
        if (NumberSigns.isSentinel(survey.least) || NumberSigns.isSentinel(survey.most)) {
            NumberSigns.warnOfSentinel(name, survey.values(), reading);
        }
        if (!unit.isEmpty()) {
            readAs(name, Amount.describe(unit), "for labels, give", Setting.CATEGORICAL);
        }
        return Feature.of(name, Kind.NUMBER).withStyle(CellStyle.ofUnit(unit));
    }

    private Feature date(String name, int candidate, Set<String> words) {
        readAs(name, "dates, in days since 1970", "for labels, give", Setting.CATEGORICAL);
        dateTexts.put(candidate, words);
        return Feature.of(name, Kind.DATE);
    }

    private Feature time(String name, Set<String> words) {
        if (!DateSigns.areMinutes(words)) {
            readAs(name, "hours and minutes, in days", "for labels, give", Setting.CATEGORICAL);
            return Feature.of(name, Kind.TIME);
        }
        readAs(
                name,
                "durations, in days, with 12:30 as minutes and seconds",
                "for hours, write 12:30:00; for labels, give",
                Setting.CATEGORICAL);
        return Feature.of(name, Kind.TIME).withStyle(CellStyle.MINUTES);
    }

    private @Nullable Feature category(int candidate, ColumnSurvey survey, CategoryRule rule) {
        int column = selection.candidates.get(candidate);
        String name = header.names().get(column);
        List<String> labels = survey.labels(rule.limit());
        if (rule.forced() && labels.size() > rule.limit()) {
            throw new InputException(header.file() + ": column " + Text.quote(name) + " has more than " + rule.limit()
                    + " categories, which is the limit; merge rare ones, or give "
                    + Text.advice(Setting.EXCLUDE, name));
        }
        if (rule.forced() || !survey.neverRepeats()) {
            texts.put(candidate, new TextColumn(name, rule, rows, candidate, reading.notation()));
        }
        Kind kind = rule.kind(labels.size(), survey.present);
        if (kind == null) {
            return leaveOut(
                    column,
                    "too many different texts, like identifiers or free text",
                    "to use them, give",
                    Setting.CATEGORICAL);
        }
        String rest = kind == Kind.CODE ? "many categories, with a code for each" : "categories";
        if (!rule.forced() && 2L * survey.numbers >= survey.present) {
            readAs(name, rest + ", since there are labels among the numbers", "if not, give", Setting.NUMERIC);
        } else {
            readAs(name, rest, "", null);
        }
        warnOfLookalikes(name, labels);
        return Feature.of(name, kind, labels);
    }

    private void warnOfLookalikes(String name, List<String> labels) {
        Map<String, String> byKey = new HashMap<>();
        for (String label : labels) {
            String other = byKey.putIfAbsent(Text.key(label), label);
            if (other != null) {
                reading.tell(
                        name,
                        Diagnostic.warning(
                                "similar-labels",
                                "column " + Text.quote(name)
                                        + " has labels that differ only in letter case or spacing, such as "
                                        + Text.quote(other) + " and " + Text.quote(label) + ", which count as two",
                                "if they are one, spell them alike"));
                return;
            }
        }
    }

    private @Nullable Feature leaveOut(int column, String reason, String remedy, @Nullable Setting setting) {
        String name = header.names().get(column);
        Decision decision = new Decision(true, reason, remedy, setting);
        if (selection.requested.contains(column)) {
            throw new InputException(header.file() + ": cannot learn from " + Text.quote(name) + ", which "
                    + Setting.FEATURES + " lists: " + reason
                    + (setting == null ? "" : " (" + decision.remedyFor(List.of(name)) + ")"));
        }
        columnsByDecision.computeIfAbsent(decision, unused -> new ArrayList<>()).add(name);
        return null;
    }

    private void readAs(String column, String kind, String remedy, @Nullable Setting setting) {
        columnsByDecision
                .computeIfAbsent(new Decision(false, kind, remedy, setting), unused -> new ArrayList<>())
                .add(column);
    }
}
