package io.multisplit.io.table.internal.schema;

import io.multisplit.data.InputException;
import io.multisplit.io.table.internal.cell.Dates;
import io.multisplit.io.table.internal.cell.DayOrder;
import io.multisplit.io.table.internal.cell.Notation;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.schema.Feature.Kind;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.ReadSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides which candidate columns become features, and of what kind, and says what it decided. */
final class Inference {
    /** The features by their place among the candidates, in order. */
    final Map<Integer, Feature> features = new LinkedHashMap<>();

    /** The columns of labels that some rows could make a feature, by their place among the candidates. */
    final Map<Integer, TextColumn> texts = new LinkedHashMap<>();

    final List<String> notes = new ArrayList<>();

    private final List<RawRows> parts;
    private final Notation notation;
    private final ReadSettings options;
    private final Header header;
    private final Selection selection;
    private final Map<String, List<String>> columnsByNote = new LinkedHashMap<>();

    Inference(List<RawRows> parts, Header header, Selection selection, Notation notation, ReadSettings options) {
        this.parts = parts;
        this.notation = notation;
        this.options = options;
        this.header = header;
        this.selection = selection;
        long missing = 0;
        List<String> incomplete = new ArrayList<>();
        for (int candidate = 0; candidate < selection.candidates.size(); candidate++) {
            ColumnSurvey survey = new ColumnSurvey(parts, candidate, notation);
            Feature feature = infer(candidate, survey);
            if (feature != null) {
                features.put(candidate, feature);
                if (survey.missing() > 0) {
                    missing += survey.missing();
                    incomplete.add(feature.column());
                }
            }
        }
        shareDateOrder();
        for (Map.Entry<String, List<String>> entry : columnsByNote.entrySet()) {
            notes.add(entry.getKey().replace("{}", Text.list(entry.getValue())));
        }
        if (missing > 0) {
            notes.add(Text.count(missing, "missing value") + " will be imputed, in " + Text.list(incomplete));
        }
        if (features.isEmpty()) {
            notes.add(0, header.file() + " has no column to learn from");
            throw new InputException(String.join("; ", notes));
        }
    }

    private @Nullable Feature infer(int candidate, ColumnSurvey survey) {
        int column = selection.candidates.get(candidate);
        String name = header.names().get(column);
        boolean forced = selection.isCategorical(column);
        if (survey.present() == 0) {
            return name.isEmpty() ? null : leaveOut(column, "no values");
        }
        if (name.isEmpty()) {
            notes.add("left out column " + (column + 1) + ", which has no name" + (column == 0 ? " (row names)" : ""));
            return null;
        }
        boolean wanted = forced || selection.isRequested(column) || column == selection.group;
        if (!wanted && (name.startsWith("Unnamed: ") || name.equals("...1"))) {
            return leaveOut(column, "no name of its own (to use it, list it in --features)");
        }
        Kind kind = forced ? Kind.CATEGORY : survey.kind();
        if (kind == Kind.NUMBER && column == selection.group && survey.hasWords()) {
            kind = Kind.CATEGORY;
        }
        if (kind == Kind.CATEGORY) {
            return category(candidate, survey, new CategoryRule(forced, options.manyCategories()));
        }
        if (kind == Kind.NUMBER && !wanted && survey.isIdentifier(name)) {
            return leaveOut(column, "an identifier (to learn from it, list it in --features)");
        }
        if (kind == Kind.DATE) {
            note("read {} as dates, in days since 1970", name);
            DayOrder order = options.dateOrder();
            return Feature.of(name, kind).withOrder(order != null ? order : survey.dateOrder());
        }
        if (kind == Kind.TIME) {
            note("read {} as hours and minutes, in days", name);
        }
        return Feature.of(name, kind);
    }

    private @Nullable Feature category(int candidate, ColumnSurvey survey, CategoryRule rule) {
        int column = selection.candidates.get(candidate);
        String name = header.names().get(column);
        List<String> labels = survey.labels(rule.limit());
        if (rule.forced() && labels.size() > rule.limit()) {
            throw new InputException(header.file() + ": column " + Text.quote(name) + " has more than " + rule.limit()
                    + " categories, which is the limit; merge rare ones, or use --exclude");
        }
        if (rule.forced() || !survey.neverRepeats()) {
            texts.put(candidate, new TextColumn(name, rule, parts, candidate, notation));
        }
        Kind kind = rule.kind(labels.size(), survey.present());
        if (kind == null) {
            return leaveOut(
                    column,
                    "too many different texts, like identifiers or free text (to use them, give --categorical)");
        }
        note(kind == Kind.CODE ? "read {} as many categories, with a code for each" : "read {} as categories", name);
        return new Feature(name, kind, labels, null);
    }

    private @Nullable Feature leaveOut(int column, String reason) {
        String name = header.names().get(column);
        if (selection.isRequested(column)) {
            throw new InputException(
                    header.file() + ": cannot learn from " + Text.quote(name) + ", which --features lists: " + reason);
        }
        note("left out {}: " + reason, name);
        return null;
    }

    private void note(String pattern, String column) {
        columnsByNote.computeIfAbsent(pattern, unused -> new ArrayList<>()).add(column);
    }

    /** A date column that shows no order takes that of the others, if they agree. */
    private void shareDateOrder() {
        List<@Nullable DayOrder> shown = new ArrayList<>();
        for (Feature feature : features.values()) {
            shown.add(feature.order());
        }
        DayOrder order = Dates.common(shown);
        if (order != null) {
            features.replaceAll((unused, feature) -> feature.kind() == Kind.DATE ? feature.withOrder(order) : feature);
        }
    }
}
