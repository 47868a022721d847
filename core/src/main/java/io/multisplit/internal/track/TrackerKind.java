package io.multisplit.internal.track;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.calibration.RecentScores;
import io.multisplit.internal.message.Names;
import io.multisplit.internal.provider.Declared;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.Part;
import io.multisplit.spi.Provider;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** A tracker with its settings, before it has seen a score. Immutable. */
public final class TrackerKind implements Part {
    /** The tracker where the user names none. */
    public static final String DEFAULT = "log";

    /** The diagnostic code for a series on which no tracker can start. The other series can still be forecast. */
    public static final String CANNOT_START = "series-left-out";

    private static final Parameter<Double> LOG_STEP = Parameter.real(
            "step",
            "(0, 10]",
            "how far an outcome moves the logarithm of the sets' margin (the radius); if not given, 0.1 divided by the square root of the horizon");
    private static final Parameter<Double> STEP = Parameter.real(
            "step",
            "(0, inf)",
            "how far an outcome moves the sets' margin (the radius); if not given, it is chosen from the past errors and the horizon");
    private static final Parameter<Fraction> GAMMA = Parameter.fraction(
                    "gamma", "(0, 1]", "how far an outcome moves the miss rate in use")
            .withDefault("0.005");
    private static final Parameter<Integer> WINDOW = Parameter.integer(
                    "window", 1, 1_000_000, "the number of latest errors from which the sets' width is taken")
            .withDefault("1000");
    private static final double USUAL_STEP = 0.1;

    private enum Method {
        LOG,
        ACI,
        QUANTILE
    }

    private static final class Entry extends Declared<TrackerKind> {
        Entry(Method method, String description, Parameter<?>... parameters) {
            super(
                    arguments -> new TrackerKind(method, arguments),
                    method.name().toLowerCase(Locale.ROOT),
                    description,
                    parameters);
        }
    }

    /** The declarations of all trackers, for help. */
    public static final List<Provider<TrackerKind>> ALL = List.of(
            new Entry(
                    Method.LOG,
                    "widens or narrows the sets by a factor after each outcome; they are never infinite or empty",
                    LOG_STEP),
            new Entry(
                    Method.ACI,
                    "adaptive conformal inference, which adjusts the miss rate after each outcome; sets can be infinite",
                    GAMMA,
                    WINDOW),
            new Entry(
                    Method.QUANTILE,
                    "widens or narrows the sets by a fixed step; for scores that can be negative",
                    STEP));

    private final Method method;
    private final Arguments arguments;

    private TrackerKind(Method method, Arguments arguments) {
        this.method = method;
        this.arguments = arguments;
    }

    /** Reads {@code name} or {@code name:key=value,key=value}. */
    public static TrackerKind parse(String spec) {
        String[] parts = spec.split(":", 2);
        Provider<TrackerKind> provider = ALL.get(Names.indexOf(
                "tracker", parts[0].strip(), ALL.stream().map(Provider::name).toList()));
        return provider.create(Arguments.parse(provider, parts.length == 1 ? "" : parts[1]));
    }

    /** Starts from at least one out-of-sample score, oldest first. */
    Tracker start(double[] warmUp, Fraction alpha, int horizon) {
        DoubleSummaryStatistics range = Arrays.stream(warmUp).summaryStatistics();
        double radius = Math.min(new RecentScores(warmUp.length, warmUp).radius(alpha), range.getMax());
        double pace = USUAL_STEP / Math.sqrt(horizon);
        return resume(
                alpha,
                switch (method) {
                    case LOG -> {
                        if (range.getMin() < 0) {
                            throw new InputException(
                                    "the tracker log needs scores of at least 0, but these can be negative, as those of cqr are; use the tracker quantile");
                        }
                        yield new double[] {arguments.find(LOG_STEP).orElse(pace), scale(radius, range.getMax()), 0, 0};
                    }
                    case ACI ->
                        DoubleStream.concat(DoubleStream.of(0, 0), Arrays.stream(warmUp))
                                .toArray();
                    case QUANTILE -> {
                        double[] sizes = {radius - range.getMin(), range.getMax() - range.getMin(), Math.abs(radius)};
                        double step = arguments.find(STEP).orElseGet(() -> pace * scale(sizes));
                        yield new double[] {step, radius, radius, radius};
                    }
                });
    }

    private static double scale(double... candidates) {
        return Arrays.stream(candidates)
                .filter(size -> size > 0)
                .findFirst()
                .orElseThrow(() -> InputException.of(Diagnostic.warning(
                        CANNOT_START,
                        "every warm-up forecast is exact, so the tracker has no scale to start from",
                        "check that no column repeats the target, or use the tracker aci")));
    }

    /** Carries on from a {@link Tracker#state}. */
    Tracker resume(Fraction alpha, double[] state) {
        if (method == Method.ACI ? state.length < 3 : state.length != 4) {
            throw new InputException("the state does not suit the tracker " + this);
        }
        return switch (method) {
            case LOG -> new LogTracker(alpha.doubleValue(), state);
            case ACI -> new LevelTracker(alpha, arguments.get(GAMMA), arguments.get(WINDOW), state);
            case QUANTILE -> new QuantileTracker(alpha.doubleValue(), state);
        };
    }

    @Override
    public String toString() {
        return arguments.spec();
    }
}
