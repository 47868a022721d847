package io.multisplit.xgboost.internal;

import com.fasterxml.jackson.core.JacksonException;
import io.multisplit.internal.codec.Binary;
import io.multisplit.trained.internal.ModelInput;
import io.multisplit.trained.internal.ModelOutput;
import io.multisplit.trained.internal.ModelOutput.Meaning;
import io.multisplit.trained.internal.OpenModel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A model that XGBoost has saved, in any language, with what its file says of its features and outputs. */
record SavedBooster(NativeBooster booster, NativeBooster.Query query, List<ModelInput> inputs, ModelOutput output)
        implements OpenModel {
    private static final Pattern NUMBER = Pattern.compile("[\\d.]+([eE][-+]?\\d+)?");

    /** Spaces, and the bytes of a byte order mark. */
    private static final String PADDING = " \t\r\n\u00EF\u00BB\u00BF";

    private static final String OTHER_FORMAT =
            "it is not in XGBoost's JSON or UBJSON format. A pickle, a dump or the old binary format will not do;"
                    + " load it in Python, and call save_model(\"model.json\")";

    static SavedBooster open(byte[] bytes, Optional<Double> missing) throws IOException {
        try {
            NativeBooster booster = NativeBooster.load(whole(bytes));
            JsonNode learner = JsonNode.withoutTrees(booster.json()).at("learner");
            // Before XGBoost 2, its scikit-learn estimators saved their labels and their missing value in this
            // attribute.
            JsonNode estimator = JsonNode.withoutTrees(
                    learner.at("attributes", "scikit_learn").text().getBytes(StandardCharsets.UTF_8));
            boolean isLinear = learner.at("gradient_booster", "name").text().equals("gblinear");
            // multi:softmax would return only the likeliest class, so ask for its raw scores, from which probabilities
            // follow.
            boolean isRaw = learner.at("objective", "name").text().equals("multi:softmax");
            return new SavedBooster(
                    booster,
                    new NativeBooster.Query(
                            missing(estimator, missing), rounds(learner.at("attributes")), isRaw, isLinear),
                    inputs(learner),
                    output(learner, estimator));
        } catch (IllegalStateException | NumberFormatException | IndexOutOfBoundsException e) {
            throw new IOException("it is damaged, or is not an XGBoost model. " + e.getMessage(), e);
        }
    }

    /**
     * Returns the model's bytes without any leading blanks or byte order mark, and refuses a file that is cut short or
     * in another format.
     */
    private static byte[] whole(byte[] file) throws IOException {
        int start = 0;
        while (start < file.length && PADDING.indexOf(file[start] & 0xFF) >= 0) {
            start++;
        }
        byte[] bytes = start == 0 ? file : Arrays.copyOfRange(file, start, file.length);
        Binary.require(bytes.length > 1 && bytes[0] == '{', OTHER_FORMAT);
        if (bytes[1] == 'L') {
            Ubjson.requireWhole(bytes);
            return bytes;
        }
        try {
            Binary.require(JsonNode.withoutTrees(bytes).fields().containsKey("learner"), OTHER_FORMAT);
            return bytes;
        } catch (JacksonException e) {
            throw new IOException("its JSON is cut short or damaged", e);
        }
    }

    private static float missing(JsonNode estimator, Optional<Double> given) throws IOException {
        String text = estimator.at("missing").text();
        float own = text.isEmpty() || text.equals("null") ? Float.NaN : Float.parseFloat(text);
        float missing = given.map(Double::floatValue).orElse(own);
        Binary.require(
                Float.isNaN(own) || own == missing, "it has " + text + " for a missing value; leave out missing=");
        return missing;
    }

    /**
     * Returns the number of boosting rounds to use, or 0 for all. This matches Python: after early stopping, its
     * estimators predict with the best round, while a bare Booster uses all rounds.
     */
    private static int rounds(JsonNode attributes) {
        JsonNode best = attributes.at("best_iteration");
        return attributes.at("scikit_learn").text().isEmpty() || best.text().isEmpty() ? 0 : best.integer() + 1;
    }

    private static List<ModelInput> inputs(JsonNode learner) {
        JsonNode trees = learner.at("gradient_booster");
        JsonNode categories =
                (trees.fields().containsKey("gbtree") ? trees.at("gbtree") : trees).at("model", "cats", "enc");
        return IntStream.range(
                        0, learner.at("learner_model_param", "num_feature").integer())
                .mapToObj(j -> new ModelInput(
                        learner.at("feature_names").item(j).text(),
                        learner.at("feature_types").item(j).text().equals("c")
                                ? ModelInput.Kind.CODE
                                : ModelInput.Kind.NUMBER,
                        categories(categories.item(j))))
                .toList();
    }

    /** Since 3.1, XGBoost keeps a data frame's categories: numbers as they are, and texts as one run of bytes. */
    private static List<String> categories(JsonNode column) {
        List<JsonNode> offsets = column.at("offsets").items();
        if (offsets.isEmpty()) {
            return column.at("values").texts();
        }
        List<JsonNode> values = column.at("values").items();
        byte[] bytes = new byte[values.size()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) values.get(i).integer();
        }
        return IntStream.range(1, offsets.size())
                .mapToObj(c -> {
                    int from = offsets.get(c - 1).integer();
                    return new String(bytes, from, offsets.get(c).integer() - from, StandardCharsets.UTF_8);
                })
                .toList();
    }

    private static ModelOutput output(JsonNode learner, JsonNode estimator) throws IOException {
        String objective = learner.at("objective", "name").text();
        int targets =
                Math.max(1, learner.at("learner_model_param", "num_target").integer());
        List<Double> levels = NUMBER.matcher(learner.at("objective", "quantile_loss_param", "quantile_alpha")
                        .text())
                .results()
                .map(level -> (double) Math.round(Double.parseDouble(level.group()) * 1e7) / 1e7)
                .toList();
        Binary.require(
                targets == Math.max(1, levels.size()), "it predicts " + targets + " targets, where one is needed");
        Binary.require(
                !objective.matches("rank:.*|survival:cox|binary:hinge"),
                "its objective " + objective + " gives neither a prediction of the target nor probabilities");
        Meaning meaning =
                switch (objective) {
                    case "binary:logistic", "multi:softprob" -> Meaning.PROBABILITIES;
                    case "binary:logitraw", "multi:softmax" -> Meaning.LOGITS;
                    case "reg:logistic" -> Meaning.UNSTATED;
                    default -> Meaning.NUMBERS;
                };
        int width =
                Math.max(targets, learner.at("learner_model_param", "num_class").integer());
        return new ModelOutput(
                meaning,
                width,
                Optional.ofNullable(estimator.fields().get("classes_")).map(JsonNode::texts),
                levels);
    }

    @Override
    public double[][] run(double[][] rows) {
        return booster.predict(NativeBooster.flat(rows), rows.length, query);
    }
}
