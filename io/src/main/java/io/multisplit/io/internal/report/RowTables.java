package io.multisplit.io.internal.report;

import io.multisplit.internal.message.Figures;
import io.multisplit.io.internal.report.SortableTable.Column;
import io.multisplit.io.internal.report.SortableTable.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The sections that list test rows: all of them as far as there is room, and the widest with what makes them wide. */
public final class RowTables {
    private static final int MAX_LINKS = 5;
    private static final int FEATURES_LISTED = 3;
    private static final int SHORT_TEXT = 7;

    /**
     * With fewer rows than this, a real link between a feature and the width is often not statistically clear. So if
     * none is, the strongest links are shown as hints.
     */
    private static final int FEW_ROWS = 100;

    private final KeptRows kept;
    private final List<WidthLink> links;

    /** Takes at least one row. */
    public RowTables(KeptRows kept) {
        this.kept = kept;
        List<WidthLink> all = WidthLink.of(kept);
        boolean showsHints = kept.sample().size() < FEW_ROWS && all.stream().noneMatch(WidthLink::isClear);
        links = all.stream()
                .filter(link -> showsHints || link.isClear())
                .limit(showsHints ? 2 : MAX_LINKS)
                .toList();
    }

    /**
     * Lists the first rows, with a line for each target.
     *
     * @param source a sentence on which rows and which method these are, or nothing
     */
    public static Markup rows(List<RowTables> targets, String source) {
        RowTables lead = targets.get(0);
        int listed = lead.kept.first().size();
        boolean isJoint = targets.size() > 1;
        List<List<Entry>> lines = IntStream.range(0, listed)
                .boxed()
                .flatMap(row -> targets.stream()
                        .map(one -> lead.line(one.kept.first().get(row), isJoint ? one.kept.target : "")))
                .toList();
        String extent = listed == lead.kept.count()
                ? ""
                : " " + SortableTable.onlySome("first", listed, lead.kept.count(), "row");
        return Markup.section(
                "The rows",
                (source + extent).isEmpty() ? Markup.NOTHING : Markup.paragraph("aside", (source + extent).strip()),
                SortableTable.of(lead.columns(isJoint), lines));
    }

    /** Returns the features that the tables show: those that go with the width, or else the first ones. */
    private IntStream listed() {
        return (links.isEmpty()
                        ? IntStream.range(0, kept.features().size())
                        : links.stream().mapToInt(WidthLink::feature))
                .limit(FEATURES_LISTED);
    }

    private List<Column> columns(boolean isJoint) {
        Column number = new Column("Row", "number");
        Column prediction = new Column("Prediction", "value");
        // A phone has room for the figures and about two short columns more.
        boolean isCrowded = isJoint
                || kept.first().stream()
                        .anyMatch(row -> kept.words
                                        .value(row.prediction().point(), kept.words.classes(), row.prediction())
                                        .text()
                                        .length()
                                > SHORT_TEXT);
        List<Column> columns = new ArrayList<>(List.of(
                kept.idNames.isEmpty() ? number : number.optional(),
                Column.ofText(String.join(", ", kept.idNames)),
                Column.ofText("Target"),
                isCrowded ? prediction.optional() : prediction,
                new Column(Words.capital(kept.words.noun()), "value"),
                Column.ofNumbers(Words.capital(kept.words.sizeName())),
                new Column("True value", "value").optional(),
                Column.COVERED));
        listed().forEach(i -> columns.add(new Column(kept.features().get(i).name(), "value feature").optional()));
        return columns;
    }

    private List<Entry> line(TestRow row, String target) {
        SetWords words = kept.words;
        TestRow.Truth truth = row.truth();
        Entry shown = truth.isKnown() ? words.truth(truth.value(), truth.classes(), row.prediction()) : Entry.text("");
        List<Entry> line = new ArrayList<>(List.of(
                Entry.whole(row.number()),
                Entry.text(String.join(", ", row.ids())),
                Entry.text(target),
                words.value(row.prediction().point(), words.classes(), row.prediction()),
                words.set(row.prediction()),
                words.sizeOf(row.prediction()),
                shown,
                truth.isKnown() ? Entry.covered(row.prediction().set().contains(truth.value()), shown.text()) : shown));
        listed().forEach(i -> {
            RowFeatures.Feature feature = kept.features().get(i);
            String text = feature.spell(row.values()[i]);
            line.add(feature.isOrdered() ? Entry.number(text, row.values()[i]) : Entry.text(text));
        });
        return line;
    }

    /** Shows the widest of all rows, and the features that go with wide sets. {@code suffix} ends each title. */
    public Markup widths(String suffix) {
        SetWords words = kept.words;
        List<TestRow> widest = kept.widest();
        if (widest.size() < 2) {
            return Markup.NOTHING;
        }
        String title = "The " + words.largest() + " " + words.noun() + "s" + suffix;
        double most = widest.get(0).size();
        String advice = Double.isFinite(most) ? words.howToAdapt() : "";
        if (Figures.number(most).equals(Figures.number(kept.leastSize()))) {
            return Markup.section(
                    title,
                    Markup.tag(
                            "p", "All have the same " + words.sizeName() + ", " + Figures.number(most) + "." + advice));
        }
        boolean areAlike = most <= WidthLink.NOTABLE * kept.leastSize();
        // Show only a fifth of the rows, but at least three, since the widest ten would be most of a short table.
        long shown = areAlike ? 3 : Math.max(3, kept.count() / 5);
        return Markup.section(
                title,
                Markup.tag(
                        "p",
                        "Among all " + Words.count(kept.count(), "row") + ", the " + words.sizeName() + " runs from "
                                + Figures.number(kept.leastSize()) + " to " + Figures.number(most) + "."
                                + (areAlike
                                        ? " That is about the same for every row, so no feature matters much." + advice
                                        : "")),
                SortableTable.of(
                        columns(false),
                        widest.stream().limit(shown).map(row -> line(row, "")).toList()),
                areAlike ? Markup.NOTHING : features());
    }

    private Markup features() {
        SetWords words = kept.words;
        Markup title = Markup.tag("h3", "Features that go with " + words.large() + " " + words.noun() + "s");
        String among = kept.sample().size() == kept.count()
                ? "these " + Words.count(kept.count(), "row")
                : "a random sample of " + Words.count(kept.sample().size(), "row");
        if (links.isEmpty()) {
            return Markup.join(
                    title,
                    Markup.tag(
                            "p", "In " + among + ", no single feature clearly makes a difference of a tenth or more."));
        }
        List<List<String>> lines = links.stream()
                .map(link -> List.of(
                        kept.features().get(link.feature()).name(),
                        link.widest().name(),
                        Figures.number(link.widest().meanSize()),
                        link.narrowest().name(),
                        Figures.number(link.narrowest().meanSize())))
                .toList();
        List<String> top = lines.get(0);
        String mean = "Mean " + words.sizeName();
        return Markup.join(
                title,
                Markup.tag(
                        "p",
                        "The " + words.sizeName() + " goes most with " + top.get(0) + ". It averages " + top.get(2)
                                + " where " + top.get(0) + " is " + top.get(1) + ", and " + top.get(4) + " where "
                                + top.get(0) + " is " + top.get(3) + "."
                                + (links.get(0).isClear() ? "" : " With so few rows, this is only a hint.")),
                Markup.table(
                        List.of(
                                "Feature",
                                Words.capital(words.largest()) + " at",
                                mean,
                                Words.capital(words.smallest()) + " at",
                                mean),
                        lines),
                Markup.paragraph(
                        "aside",
                        "Found in " + among + ", one feature at a time, with the strongest link first."
                                + " A feature may be listed only because it goes with another one."));
    }
}
