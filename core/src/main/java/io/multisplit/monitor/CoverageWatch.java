package io.multisplit.monitor;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.internal.plan.TargetKind;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Counts outcomes: for the recent figures of all rows and of each group, and for the alarm. */
final class CoverageWatch {
    private static final int GROUPS = 1000;
    private static final int CLUSTERS = 100_000;

    final Alarm alarm;
    private final Fraction alpha;
    private final TargetKind kind;
    private final int window;
    private final OutcomeWindow all;
    private final Latest<OutcomeWindow> groups = new Latest<>(GROUPS);

    /** The clusters that the alarm has counted. Only the names matter. */
    private final Latest<Boolean> clusters = new Latest<>(CLUSTERS);

    CoverageWatch(Fraction alpha, TargetKind kind, int window) {
        this.alpha = alpha;
        this.kind = kind;
        this.window = window;
        alarm = new Alarm(alpha.doubleValue());
        all = new OutcomeWindow(window);
    }

    /** Counts an outcome, which for labels is the number of its class, and returns whether it was covered. */
    boolean add(IssuedSet issued, double outcome) {
        boolean isCovered = issued.set().contains(outcome);
        double size = kind.size(issued.set());
        all.add(isCovered, size);
        for (String name : issued.groups()) {
            OutcomeWindow group = Objects.requireNonNullElseGet(groups.get(name), () -> new OutcomeWindow(window));
            group.add(isCovered, size);
            groups.put(name, group);
        }
        // The rows of one cluster miss together, so counting all of them would ring a false alarm.
        if (issued.cluster().isEmpty() || clusters.put(issued.cluster(), true)) {
            alarm.add(isCovered, all.total());
        }
        return isCovered;
    }

    MonitorStatus.Recent ofAll() {
        return all.figures();
    }

    Map<String, MonitorStatus.Recent> byGroup() {
        Map<String, MonitorStatus.Recent> figures = new TreeMap<>();
        groups.entries().forEach((name, group) -> figures.put(name, group.figures()));
        return figures;
    }

    Optional<Diagnostic> warning() {
        return alarm.rangAt().stream()
                .mapToObj(
                        outcome -> Diagnostic.warning(
                                "coverage-alarm",
                                "the alarm rang at outcome " + outcome + ": the sets missed far more often than alpha "
                                        + alpha + " allows",
                                "fit again on recent rows. First rule out that the outcomes came sorted or in clusters, and"
                                        + " that the fit has few calibration rows, since each of these can also set off the alarm"))
                .findFirst();
    }

    void write(DataOutput out) throws IOException {
        alarm.write(out);
        all.write(out);
        groups.write(out, OutcomeWindow::write);
        clusters.write(out, (any, to) -> {});
    }

    void read(DataInput in) throws IOException {
        alarm.read(in);
        all.read(in);
        groups.read(in, from -> new OutcomeWindow(window).read(from));
        clusters.read(in, from -> true);
    }
}
