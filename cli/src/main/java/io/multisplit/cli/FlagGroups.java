package io.multisplit.cli;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** Lists a command's flags under headings. A flag's {@code order} decides its group. */
final class FlagGroups {

    private static final NavigableMap<Integer, String> FROM_ORDER = new TreeMap<>(Map.of(
            1, "Data",
            10, "Time series",
            18, "Method",
            30, "Further figures",
            35, "What you know of the target",
            40, "Roles of columns",
            50, "Output",
            60, "For an ambiguous file",
            70, "General"));

    private FlagGroups() {}

    static Map<String, CommandLine.IHelpSectionRenderer> inPlaceOfTheFlatList(
            Map<String, CommandLine.IHelpSectionRenderer> sections) {
        Map<String, CommandLine.IHelpSectionRenderer> changed = new LinkedHashMap<>(sections);
        changed.put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, FlagGroups::render);
        return changed;
    }

    private static String render(CommandLine.Help help) {
        // The flags for help and version have no order of their own.
        ToIntFunction<CommandLine.Model.OptionSpec> order = flag -> flag.order() < 1 ? Integer.MAX_VALUE : flag.order();
        return help.commandSpec().options().stream()
                .sorted(Comparator.comparingInt(order))
                .collect(Collectors.groupingBy(
                        flag -> Objects.requireNonNull(FROM_ORDER.floorEntry(order.applyAsInt(flag)))
                                .getValue(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> "\n" + group.getKey() + ":\n" + help.optionListExcludingGroups(group.getValue()))
                .collect(Collectors.joining());
    }
}
