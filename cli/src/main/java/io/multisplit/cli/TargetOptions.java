package io.multisplit.cli;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.TargetDomain;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What the user knows of the target. */
final class TargetOptions {
    @Option(names = "--min", paramLabel = "Y", description = "No target is ever below this; results are clipped to it.")
    private @Nullable String min;

    @Option(names = "--max", paramLabel = "Y", description = "No target is ever above this.")
    private @Nullable String max;

    @Option(names = "--integer", description = "Every target is a whole number.")
    private boolean integer;

    @Option(
            names = "--transform",
            paramLabel = "HOW",
            description = "Fit on the scale log, log1p or sqrt; results keep the target's units.")
    private TargetDomain.@Nullable Transform transform;

    /** Returns the plan's domain, with each setting overridden by its flag if that was given. */
    TargetDomain over(TargetDomain planned) {
        TargetDomain domain = TargetDomain.ANY
                .withMin(min == null ? planned.min() : Fraction.parse(min).doubleValue())
                .withMax(max == null ? planned.max() : Fraction.parse(max).doubleValue())
                .withTransform(transform == null ? planned.transform() : transform);
        return integer || planned.isInteger() ? domain.withIntegers() : domain;
    }

    /**
     * Returns the domain of one of several targets: the common one, changed by each value of --domain that names the
     * target.
     */
    static TargetDomain ofOne(String name, List<String> targets, List<String> domains, TargetDomain common) {
        TargetDomain own = common;
        for (String text : domains) {
            int colon = text.lastIndexOf(':');
            TargetOptions settings = parse(text.substring(colon + 1));
            String column = text.substring(0, Math.max(0, colon));
            if (targets.stream().noneMatch(column::equalsIgnoreCase)) {
                throw Typos.unknown("target", column, targets);
            }
            boolean isOwn = targets.contains(column) ? column.equals(name) : column.equalsIgnoreCase(name);
            own = isOwn ? settings.over(own) : own;
        }
        return own;
    }

    /** Reads settings such as min=0,transform=log, which are named as the flags are. */
    private static TargetOptions parse(String settings) {
        try {
            return new CommandLine(new TargetOptions())
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .parseArgs(Stream.of(settings.split(",", -1))
                            .map(one -> "--" + one.strip())
                            .toArray(String[]::new))
                    .commandSpec()
                    .commandLine()
                    .getCommand();
        } catch (CommandLine.ParameterException e) {
            throw new InputException(
                    "--domain takes a target and its min, max, integer or transform, as in price:min=0,transform=log, not '"
                            + settings + "'",
                    e);
        }
    }
}
