package io.multisplit.io.plan;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.multisplit.MultiSplit;
import io.multisplit.SplitGroup;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.TargetDomain;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.message.Names;
import io.multisplit.spi.Catalog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Reads a plan, which lists groups of splits, from JSON. A group with lists as values stands for one group per
 * combination of them, and each of those gets the full {@code count}.
 *
 * <pre>{@code
 * {"groups": [
 *   {"count": 17, "learner": "tribuo-forest"},
 *   {"count": 4, "learner": "quantile-boosting", "calibration": [0.3, 0.5],
 *    "score": ["cqr:gamma=0.05", "cqr:gamma=0.15"]}
 * ]}
 * }</pre>
 */
public final class PlanFile {
    private static final int MAX_BYTES = 16 << 20;
    private static final List<String> KEYS = List.of("count", "calibration", "learner", "score");
    private static final List<String> TOP_KEYS = List.of("groups", "min", "max", "integer", "transform", "confidence");
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    private final JsonParser json;
    private final Catalog catalog;
    private final List<SplitGroup> groups = new ArrayList<>();
    private TargetDomain target = TargetDomain.ANY;
    private Optional<Fraction> confidence = Optional.empty();

    /**
     * All that a plan says.
     *
     * @param groups at least one
     * @param target from the keys {@code min}, {@code max}, {@code integer} and {@code transform} beside the groups
     * @param confidence from the key of that name, as {@link MultiSplit.Builder#confidence(Fraction)} takes it
     */
    public record Contents(List<SplitGroup> groups, TargetDomain target, Optional<Fraction> confidence) {
        /** Creates the contents of a plan without a confidence. */
        public Contents(List<SplitGroup> groups, TargetDomain target) {
            this(groups, target, Optional.empty());
        }

        /** Gives a builder all that the plan says. */
        public MultiSplit.Builder applyTo(MultiSplit.Builder builder) {
            groups.forEach(builder::group);
            confidence.ifPresent(builder::confidence);
            return builder.target(target);
        }

        private List<SplitGroup> groupsAlone() {
            expect(
                    target.equals(TargetDomain.ANY),
                    "the plan describes its target too, which its groups alone would lose; use PlanFile.contents");
            expect(
                    confidence.isEmpty(),
                    "the plan has a confidence too, which its groups alone would lose; use PlanFile.contents");
            return groups;
        }
    }

    private PlanFile(JsonParser json, Catalog catalog) {
        this.json = json;
        this.catalog = catalog;
    }

    /**
     * Reads a file with the providers of {@link Catalog#load()}.
     *
     * @throws InputException if the file is unreadable or no valid plan
     */
    public static List<SplitGroup> read(Path file) {
        return read(file, Catalog.load());
    }

    /**
     * Returns the groups, at least one, to give to {@code MultiSplit.Builder.group}. An error names its line.
     *
     * @throws InputException if the file is unreadable or no valid plan
     */
    public static List<SplitGroup> read(Path file, Catalog catalog) {
        return contents(file, catalog).groupsAlone();
    }

    /**
     * Returns a file's groups, and what it says of the target.
     *
     * @throws InputException if the file is unreadable or no valid plan
     */
    public static Contents contents(Path file, Catalog catalog) {
        return parse(SmallText.read(file, MAX_BYTES), file.toString(), catalog);
    }

    /**
     * Returns the groups and the target of a plan that is given as text.
     *
     * @throws InputException if the text is no valid plan
     */
    public static Contents contents(String json, Catalog catalog) {
        return parse(json, "the plan", catalog);
    }

    /**
     * Returns the groups of a plan that is given as text, as {@link #read(Path, Catalog)} does for a file.
     *
     * @throws InputException if the text is no valid plan
     */
    public static List<SplitGroup> parse(String json, Catalog catalog) {
        return contents(json, catalog).groupsAlone();
    }

    private static Contents parse(String text, String source, Catalog catalog) {
        try (JsonParser json = JSON.createParser(text)) {
            try {
                return new PlanFile(json, catalog).plan();
            } catch (InputException e) {
                throw new InputException(place(source, json.currentTokenLocation()) + e.getMessage(), e);
            } catch (JsonProcessingException e) {
                throw new InputException(
                        place(source, json.currentLocation()) + "this is not valid JSON: "
                                + e.getOriginalMessage()
                                        .replaceFirst("(?s) \\((start marker|for \\w+ starting) at .*", ""),
                        e);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String place(String source, JsonLocation location) {
        return source + ", line " + Math.max(1, location.getLineNr()) + ", column "
                + Math.max(1, location.getColumnNr()) + ": ";
    }

    /**
     * Parses the whole plan. Nothing here recurses, so deeply nested input cannot overflow the stack: anything deeper
     * than a plan's four levels is refused where it starts.
     */
    private Contents plan() throws IOException {
        String form = "a plan is {\"groups\": [{\"count\": 17, \"learner\": \"ridge\"}, ...]}";
        if (json.nextToken() == JsonToken.START_OBJECT) {
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                expect(TOP_KEYS.contains(key), Names.unknown("key", key, TOP_KEYS) + "; " + form);
                json.nextToken();
                if (key.equals("groups")) {
                    groups(form);
                } else if (key.equals("confidence")) {
                    expect(json.currentToken().isScalarValue(), "confidence must be a number, such as 0.95");
                    confidence = Optional.of(Limits.confidence(Fraction.parse(json.getText())));
                } else {
                    target = target(key);
                }
            }
        } else {
            groups(form);
        }
        expect(!groups.isEmpty(), "the plan has no groups; " + form);
        expect(json.nextToken() == null, "nothing may follow the groups; " + form);
        return new Contents(List.copyOf(groups), target, confidence);
    }

    private void groups(String form) throws IOException {
        expect(json.currentToken() == JsonToken.START_ARRAY, form);
        while (json.nextToken() != JsonToken.END_ARRAY) {
            expect(json.currentToken() == JsonToken.START_OBJECT, form);
            group();
        }
    }

    private TargetDomain target(String key) throws IOException {
        if (key.equals("integer")) {
            expect(json.currentToken().isBoolean(), "integer must be true or false");
            return json.getBooleanValue() ? target.withIntegers() : target;
        }
        if (key.equals("transform")) {
            TargetDomain.Transform[] all = TargetDomain.Transform.values();
            return target.withTransform(all[
                    Names.indexOf(
                            "transform",
                            json.getText(),
                            Arrays.stream(all).map(Object::toString).toList())]);
        }
        expect(json.currentToken().isNumeric(), key + " must be a number");
        return key.equals("min") ? target.withMin(json.getDoubleValue()) : target.withMax(json.getDoubleValue());
    }

    private void group() throws IOException {
        SplitGroup start = SplitGroup.inTurn();
        Map<String, List<UnaryOperator<SplitGroup>>> axes = new HashMap<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            expect(KEYS.contains(key), Names.unknown("key", key, KEYS));
            json.nextToken();
            if (key.equals("count")) {
                expect(
                        json.currentToken() == JsonToken.VALUE_NUMBER_INT
                                && json.getNumberType() == JsonParser.NumberType.INT,
                        "count must be a whole number from 1 to " + Limits.SPLITS);
                start = SplitGroup.of(json.getIntValue());
            } else {
                axes.put(key, axis(key));
            }
        }
        List<SplitGroup> grid = List.of(start);
        // The order of the keys in the file must not decide which split gets which learner.
        for (String key : List.of("learner", "score", "calibration")) {
            List<UnaryOperator<SplitGroup>> axis = axes.getOrDefault(key, List.of(UnaryOperator.identity()));
            Limits.splits(groups.size() + (long) grid.size() * axis.size());
            grid = grid.stream()
                    .flatMap(group -> axis.stream().map(choice -> choice.apply(group)))
                    .toList();
        }
        groups.addAll(grid);
    }

    private List<UnaryOperator<SplitGroup>> axis(String key) throws IOException {
        if (json.currentToken() != JsonToken.START_ARRAY) {
            return List.of(choice(key));
        }
        List<UnaryOperator<SplitGroup>> choices = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            choices.add(choice(key));
        }
        expect(!choices.isEmpty(), "the list for " + key + " is empty");
        return choices;
    }

    /** Parses one value. A learner or score is looked up at once, so that an error can name the value's line. */
    private UnaryOperator<SplitGroup> choice(String key) throws IOException {
        String text = json.getText();
        if (key.equals("calibration")) {
            expect(
                    json.currentToken().isScalarValue(),
                    "calibration must be " + Limits.CALIBRATION_RANGE + ", or a list of them");
            Fraction size = Limits.calibration(Fraction.parse(text));
            return group -> group.calibration(size);
        }
        expect(
                json.currentToken() == JsonToken.VALUE_STRING,
                key + " must be \"name\" or \"name:key=value\", or a list of them");
        if (key.equals("learner")) {
            catalog.learner(text);
            return group -> group.learner(text);
        }
        catalog.score(text);
        return group -> group.score(text);
    }

    private static void expect(boolean condition, String otherwise) {
        if (!condition) {
            throw new InputException(otherwise);
        }
    }
}
