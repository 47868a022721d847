package io.multisplit.cli;

import io.multisplit.Auto;
import io.multisplit.FittedSplits;
import io.multisplit.FullConformal;
import io.multisplit.MultiSplit;
import io.multisplit.Predictor;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.TargetDomain;
import io.multisplit.io.model.SavedModel;
import io.multisplit.io.plan.PlanFile;
import io.multisplit.io.table.TableOptions;
import io.multisplit.spi.Catalog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what to fit, and which rule and level to use. */
final class MethodOptions {
    static final String FULL = "full";
    static final String MULTI_SPLIT = "multi-split";
    private static final String NO_CONFIDENCE = "none";

    /** The flags that only affect fitting, and so are refused together with a saved model. */
    private static final List<String> OF_FITTING = List.of(
            "--target",
            "--task",
            "--per-class",
            "--order",
            "--keep-likeliest",
            "--features",
            "--exclude",
            "--categorical",
            "--group",
            "--cuts",
            "--weights",
            "--cluster",
            "--fit-weights",
            "--min",
            "--max",
            "--integer",
            "--transform",
            "--domain",
            "--auto",
            "--encode",
            "--split",
            "--learner",
            "--score",
            "--plan",
            "--method",
            "--grid",
            "--seed",
            "--train",
            "--data",
            "--train-size",
            "--repeats",
            "--seed-variation");

    private enum Encoding {
        PLAIN,
        RICH
    }

    @Option(
            names = "--auto",
            description =
                    "Choose learner, score, splits, rule and encoding, aiming at narrow sets that also cover hard rows.")
    private boolean auto;

    @Option(
            names = "--encode",
            paramLabel = "HOW",
            description = "plain, or rich for date parts, missingness and many categories.")
    private @Nullable Encoding encoding;

    @Mixin
    private TargetOptions targetFlags = new TargetOptions();

    @Option(
            names = "--domain",
            paramLabel = "COL:SETTINGS",
            description =
                    "Set min, max, integer or transform for one of several targets, as in price:min=0,transform=log; repeatable.")
    private List<String> domains = new ArrayList<>();

    private PlanFile.@Nullable Contents planned;
    private TargetDomain target = TargetDomain.ANY;
    private Optional<Auto> chosen = Optional.empty();

    @Option(
            names = "--alpha",
            paramLabel = "A",
            split = ",",
            description = "The share of rows whose set may miss, or several. Default: 0.1, for 90%% coverage.")
    private List<String> alphas = new ArrayList<>();

    @Option(
            names = "--confidence",
            paramLabel = "C",
            description =
                    "The probability that this one fit reaches a coverage of 1 - alpha, which otherwise is an average over fits. With --model, 'none' drops a saved confidence.")
    private @Nullable String confidence;

    @Option(
            names = "--rule",
            paramLabel = "NAME",
            description = "How the splits' intervals become one set; repeatable in evaluate. Default: majority.")
    private List<String> rules = new ArrayList<>();

    @Option(
            names = "--split",
            paramLabel = "NAME",
            description = "How the rows are split. Default: random:count=51,calibration=0.5, or what the rule needs.")
    private @Nullable String split;

    @Option(
            names = "--learner",
            paramLabel = "NAME",
            description = "The model to fit; repeatable. Default: ridge, or logistic for labels. See multisplit list.")
    private List<String> learners = new ArrayList<>();

    @Option(
            names = "--score",
            paramLabel = "NAME",
            description =
                    "The conformity score, which measures a prediction's error; repeatable, paired with the learners. Default: absolute, or lac for labels.")
    private List<String> scores = new ArrayList<>();

    @Option(
            names = "--plan",
            paramLabel = "FILE",
            description = "A JSON file of groups of splits, in place of --learner and --score.")
    @Nullable
    Path plan;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "multi-split or full; repeatable in evaluate. Default: multi-split.")
    private List<String> methods = new ArrayList<>();

    @Option(
            names = "--grid",
            paramLabel = "N",
            description = "How many target values --method full tries, where it is not exact. Default: 100.")
    private @Nullable Integer grid;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of all randomness. Default: 1.")
    private long seed = 1;

    @Mixin
    private LabelOptions labelFlags = new LabelOptions();

    @Option(names = "--no-checks", description = "Skip the checks on the data, and their warnings.")
    private boolean noChecks;

    @SuppressWarnings("NullAway.Init") // picocli sets it.
    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    private CommandLine.Model.CommandSpec command;

    /** Opens a saved model, and refuses the options that would be ignored beside it. */
    SavedModel open(Path file, Catalog catalog, Narrator narrator) {
        refuseFitting();
        SavedModel saved = narrator.reading(() -> SavedModel.read(file, catalog));
        Map<String, String> facts = saved.provenance();
        narrator.describe("Model: " + file + ", fitted by multisplit " + facts.get("multisplit") + " on "
                + facts.get("rows") + " rows with seed " + facts.get("seed") + ", to predict "
                + saved.schema().target());
        return saved;
    }

    void refuseFitting() {
        refuse(OF_FITTING, "--model, which is already fitted; --rule and --alpha can");
    }

    /** Fails if any of these flags was given. The error says that it cannot go with {@code beside}. */
    void refuse(List<String> flags, String beside) {
        List<String> given = flags.stream()
                .filter(command.commandLine().getParseResult()::hasMatchedOption)
                .toList();
        if (!given.isEmpty()) {
            throw new InputException(String.join(" and ", given) + " cannot go with " + beside);
        }
    }

    private boolean isRich() {
        return encoding == null ? auto : encoding == Encoding.RICH;
    }

    TableOptions reading(TableOptions options) {
        return isRich() ? options.withManyCategories() : options;
    }

    /** Under --auto, fills in what no flag has settled, now that the size of the data is known. */
    void choose(Supplier<Auto> forData, MultiSplit.Builder builder, Narrator narrator) {
        if (auto) {
            Auto plain = forData.get().withLowestAlpha(Collections.min(alphas()));
            Auto sized = builder.build().confidence().map(plain::withConfidence).orElse(plain);
            Auto parts = split == null && plan == null ? sized : sized.withSplits(split == null ? "random" : split);
            boolean keeps = labelFlags.keepsLikeliest(parts.keepsLikeliestLabel());
            if (keeps) {
                builder.keepLikeliestLabel();
            }
            chosen = Optional.of(parts);
            Auto first = rules.isEmpty() ? parts : parts.withRule(rules.get(0));
            rules = rules(parts.rule());
            narrator.flags(adopt(first.learner(), first.score(), builder)
                    + flags("split", List.of(first.splits()))
                    + flags("rule", rules)
                    + (keeps ? " --keep-likeliest" : ""));
        }
    }

    /** Does {@link #choose} for a time series, which has no rule and its own score, and returns the plan. */
    MultiSplit planForSeries(
            Supplier<Auto> forData, String autoScore, String moreFlags, MultiSplit.Builder builder, Narrator narrator) {
        if (auto) {
            narrator.flags(adopt(forData.get().learnerForSeries(), autoScore, builder) + moreFlags);
        }
        // A tracker needs no calibration rows. So by default each learner is fitted once, on a split that holds out
        // only one row.
        String lean = "random:count=" + Math.max(1, Math.max(learners.size(), scores.size())) + ",calibration=1";
        return build(builder.splits(split != null ? split : plan != null ? "random" : lean));
    }

    boolean isAuto() {
        return auto;
    }

    /**
     * Uses the automatic learner and score, unless a flag or a plan names others. Returns a line with the flags that
     * would make the same choice.
     */
    private String adopt(String learner, String score, MultiSplit.Builder builder) {
        if (plan == null && learners.isEmpty()) {
            learners.add(learner);
            builder.learner(learner);
        }
        if (plan == null && scores.isEmpty()) {
            scores.add(score);
            builder.score(score);
        }
        return "Auto:" + flags("learner", learners) + flags("score", scores)
                + flags("plan", Stream.ofNullable(plan).toList()) + (isRich() ? " --encode rich" : "");
    }

    private static String flags(String name, List<?> values) {
        return values.stream()
                .map(value -> " --" + name + " " + Flags.shellWord(value.toString()))
                .collect(Collectors.joining());
    }

    MultiSplit build(MultiSplit.Builder builder) {
        MultiSplit built = isRich() ? builder.build().withRichFeatures() : builder.build();
        return noChecks ? built.withoutChecks() : built;
    }

    /** Returns one predictor for each rule and level, with a model's own defaults where no flag names one. */
    List<Predictor> predictors(SavedModel saved, int threads) {
        FittedSplits fitted = adjusted(saved.fitted(), threads);
        return rules(saved.rule()).stream()
                .flatMap(rule -> alphas(saved.alphas()).stream().map(alpha -> fitted.predictorNamed(rule, alpha)))
                .toList();
    }

    /** Applies to saved splits the flags that need no new fit: --confidence, --no-checks and --threads. */
    FittedSplits adjusted(FittedSplits saved, int threads) {
        return withConfidence(noChecks ? saved.withoutChecks() : saved).withThreads(threads);
    }

    private FittedSplits withConfidence(FittedSplits saved) {
        if (confidence == null) {
            return saved;
        }
        return confidence.equals(NO_CONFIDENCE)
                ? saved.withoutConfidence()
                : saved.withConfidence(Fraction.parse(confidence));
    }

    long seed() {
        return seed;
    }

    List<Fraction> alphas(List<Fraction> otherwise) {
        return alphas.isEmpty()
                ? otherwise
                : alphas.stream().map(Fraction::parse).map(Fraction::asMissRate).toList();
    }

    List<Fraction> alphas() {
        return alphas(SavedModel.DEFAULT_ALPHAS);
    }

    List<String> rules(String otherwise) {
        return rules.isEmpty() ? List.of(otherwise) : rules;
    }

    List<String> rules() {
        return rules(SavedModel.DEFAULT_RULE);
    }

    List<String> methods() {
        List<String> valid = List.of(MULTI_SPLIT, FULL);
        for (String name : methods) {
            if (!valid.contains(name)
                    && Catalog.load().rules().stream()
                            .anyMatch(rule -> rule.name().equals(name.split(":", 2)[0]))) {
                throw new InputException(
                        name + " is a rule; write --rule " + name + ". --method takes only multi-split or full");
            }
        }
        List<String> chosen = methods.isEmpty()
                ? List.of(MULTI_SPLIT)
                : methods.stream()
                        .map(name -> valid.stream()
                                .filter(name::equalsIgnoreCase)
                                .findFirst()
                                .orElseThrow(() -> Typos.unknown("method", name, valid)))
                        .toList();
        if (!chosen.contains(MULTI_SPLIT) && (split != null || !rules.isEmpty() || plan != null || auto)) {
            throw new InputException("--method full draws no splits, so it takes no --split, --rule, --plan or --auto");
        }
        if (!chosen.contains(FULL) && grid != null) {
            throw new InputException("--grid goes with --method full");
        }
        return chosen;
    }

    /** Refuses several rules or methods. */
    void requireOne() {
        Map.of("--rule", rules, "--method", methods).forEach((flag, values) -> {
            if (values.size() > 1) {
                throw new InputException(flag + " is given " + values.size() + " times, which only evaluate allows");
            }
        });
    }

    /** Returns the splits that were named, or else those that the rule needs. */
    String splitFor(String rule, Catalog catalog) {
        return chosen.map(parts -> parts.withRule(rule).splits())
                .orElseGet(() -> split == null ? catalog.rule(rule).defaultSplit() : split);
    }

    /**
     * Returns a builder with the plan from the flags, still with the default splits. The plan file is read only once,
     * since it may be a pipe.
     */
    MultiSplit.Builder builder(Catalog catalog, int threads) {
        refuse(List.of("--domain"), "one target; use --min, --max, --integer or --transform");
        return builder(catalog, threads, UnaryOperator.identity());
    }

    /**
     * Returns the builder for one of several targets. It has that target's own domain, and its name in place of
     * "{target}" in each learner's settings.
     */
    MultiSplit.Builder builder(Catalog catalog, int threads, List<String> targets, String name) {
        MultiSplit.Builder builder = builder(catalog, threads, learner -> learner.replace("{target}", name));
        return builder.target(TargetOptions.ofOne(name, targets, domains, target));
    }

    private MultiSplit.Builder builder(Catalog catalog, int threads, UnaryOperator<String> naming) {
        MultiSplit.Builder builder =
                MultiSplit.builder().catalog(catalog).seed(seed).threads(threads);
        if (plan != null) {
            if (!learners.isEmpty() || !scores.isEmpty()) {
                throw new InputException(
                        "--plan names its own learners and scores, so it takes no --learner or --score");
            }
            planned = planned == null ? PlanFile.contents(plan, catalog) : planned;
            planned.applyTo(builder);
            target = planned.target();
        }
        target = targetFlags.over(target);
        builder.target(target);
        if (confidence != null) {
            builder.confidence(Fraction.parse(confidence));
        }

        labelFlags.applyTo(builder);
        learners.stream().map(naming).forEach(builder::learner);
        scores.forEach(builder::score);
        return builder;
    }

    /** Returns what the flags and the plan of the {@link #builder} say of the target. */
    TargetDomain target() {
        return target;
    }

    FullConformal full(MultiSplit parts) {
        FullConformal full = FullConformal.of(parts);
        return grid == null ? full : full.withGrid(grid);
    }
}
