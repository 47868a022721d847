package io.multisplit.io.table.internal.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.TableLimits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of JSON Lines: the names and values of its fields, or else what is wrong with it.
 *
 * @param number the line's number, from 1
 */
record JsonLine(
        long number,
        List<String> names,
        List<Value> values,
        @Nullable String problem) {
    private static final String REMEDY = "; write one JSON object on each line, such as {\"area\": 80}";

    /**
     * NaN is allowed, because Python writes it for a missing number. Field names are not cached, because they come from
     * outside and could fill the cache.
     */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    /**
     * A field's value, spelt as a cell of a clean CSV file.
     *
     * @param isTyped whether it was not a JSON string. Such a number always has a decimal point, whatever mark the
     *     numbers in strings use
     * @param isNested whether it is an array or an object, which have no text
     */
    record Value(String text, boolean isTyped, boolean isNested) {
        static final Value MISSING = new Value("", true, false);
    }

    static JsonLine parse(String text, long number) {
        List<String> names = new ArrayList<>();
        List<Value> values = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(text)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                return refused(number, Text.quote(text) + " is not a JSON object" + REMEDY);
            }
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                names.add(Text.normal(Text.unquoted(Text.trim(parser.currentName()))));
                values.add(value(parser));
                if (names.size() > TableLimits.COLUMNS) {
                    return refused(number, Tokenizer.MANY_CELLS);
                }
            }
            return parser.currentLocation().getCharOffset() < text.length()
                    ? refused(number, "text follows the object" + REMEDY)
                    : new JsonLine(number, names, values, null);
        } catch (IOException e) {
            String place = e instanceof JsonProcessingException known && known.getLocation() != null
                    ? " near character " + known.getLocation().getColumnNr()
                    : "";
            return refused(number, Text.quote(text) + " is not valid JSON" + place + REMEDY);
        }
    }

    private static Value value(JsonParser parser) throws IOException {
        JsonToken token = parser.nextToken();
        if (token.isStructStart()) {
            parser.skipChildren();
            return new Value("", true, true);
        }
        // A number is kept as its text, so that a long numeric id loses no digits.
        String text = parser.getText();
        boolean isMissing =
                token == JsonToken.VALUE_NULL || text.isEmpty() || (token.isNumeric() && text.equals("NaN"));
        return isMissing ? Value.MISSING : new Value(text, token != JsonToken.VALUE_STRING, false);
    }

    private static JsonLine refused(long number, String problem) {
        return new JsonLine(number, List.of(), List.of(), problem);
    }
}
