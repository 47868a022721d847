package io.multisplit.trained.internal;

import io.multisplit.data.InputException;
import io.multisplit.data.Setting;
import io.multisplit.data.SourceColumn;
import io.multisplit.internal.message.Names;
import io.multisplit.spi.Arguments;
import io.multisplit.trained.internal.ModelInput.Kind;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalInt;

/** Turns one column of our rows into one feature as a trained model expects it, or says why it cannot. */
final class Feed {
    private static final String OR_MISSING = "to pass such a value as missing, add unseen=missing";

    private final SourceColumn column;
    private final int start;
    private final Kind kind;
    private final List<String> categories;
    private final Spellings codes;
    private final boolean refusesUnseen;
    private final double missing;

    /** The category of each of the column's indicators, if it has those, and the model's code for it. */
    private final List<String> labels;

    private final List<OptionalInt> codeOfLabel;

    /**
     * Checks that the column is of the kind that the model needs.
     *
     * @param start the place of the column's first feature
     * @param names the names of all features, or none
     */
    Feed(ModelInput input, SourceColumn column, int start, List<String> names, Arguments arguments) {
        this.column = column;
        this.start = start;
        kind = input.kind();
        boolean isCoded = kind == Kind.CODE && arguments.get(TrainedOptions.CODED);
        categories = isCoded ? List.of() : input.categories();
        codes = new Spellings(categories);
        refusesUnseen = arguments.get(TrainedOptions.UNSEEN).equals("refuse");
        missing = kind == Kind.TEXT
                ? Double.NaN
                : arguments.find(TrainedOptions.MISSING).orElse(Double.NaN);
        if (kind == Kind.CODE && categories.isEmpty() && !isCoded) {
            throw refusal("is categorical in the model, whose file does not list the categories; " + listThem()
                    + ", or add coded=true if the column holds the codes");
        }
        labels = labels(names);
        codeOfLabel = labels.stream().map(codes::find).toList();
    }

    private List<String> labels(List<String> names) {
        return switch (column.kind()) {
            case NUMBER -> List.of();
            case DATE ->
                throw refusal("was read as dates, and the model's file does not say how it counts those; give the"
                        + " numbers that it was trained on, with " + Setting.NUMERIC.to(column.name()));
            case CODE ->
                throw refusal("has categories that multisplit encoded in its own way, which the model does not know");
            case INDICATORS -> {
                if (categories.isEmpty()) {
                    throw refusal("holds categories, but the model needs a number; " + listThem() + ", or give "
                            + Setting.NUMERIC.to(column.name()));
                }
                String prefix = column.name() + "=";
                if (names.isEmpty() || !names.get(start).startsWith(prefix)) {
                    throw refusal("needs a name such as " + prefix + categories.get(0) + " for each indicator");
                }
                yield names.subList(start, start + column.width()).stream()
                        .map(name -> name.substring(name.startsWith(prefix) ? prefix.length() : 0))
                        .toList();
            }
        };
    }

    private String listThem() {
        return "list them in the order of their codes, as in categories=" + column.name() + ":first,second";
    }

    /** Returns the column's name. */
    String name() {
        return column.name();
    }

    /** Returns whether one of our rows has no value in this column. */
    boolean isMissing(double[] row) {
        return Double.isNaN(row[start]);
    }

    /** Returns the model's value for one of our rows. */
    double read(double[] row) {
        double value = isMissing(row) ? Double.NaN : labels.isEmpty() ? ofNumber(row[start]) : ofIndicators(row);
        value = Double.isNaN(value) ? missing : value;
        if (kind == Kind.WHOLE && value != Math.rint(value)) {
            throw refusal(
                    Double.isNaN(value)
                            ? "has a missing value, but the model needs a whole number; fill it in"
                            : "has the value " + text(value) + ", but the model needs a whole number");
        }
        return value;
    }

    private double ofNumber(double value) {
        if (!categories.isEmpty()) {
            return code(text(value), codes.find(text(value)));
        }
        if (Float.isInfinite((float) value)) {
            throw refusal("has the value " + value + ", which is too large for the model's 32-bit numbers");
        }
        if (kind == Kind.CODE && value != missing && (value < -1 || value != Math.rint(value))) {
            throw refusal("has the value " + text(value) + ", but a category's code is a whole number from 0");
        }
        // pandas gives a missing category the code -1.
        return kind == Kind.CODE && value == -1 ? Double.NaN : value;
    }

    private double ofIndicators(double[] row) {
        for (int label = 0; label < labels.size(); label++) {
            if (row[start + label] != 0) {
                return code(labels.get(label), codeOfLabel.get(label));
            }
        }
        // A category that no calibration row has is encoded as all zeros, so its name is lost. It cannot be passed on,
        // even if the model knows it.
        if (refusesUnseen) {
            throw refusal("has a category that no calibration row has; add such a row, or, " + OR_MISSING);
        }
        return Double.NaN;
    }

    private double code(String label, OptionalInt code) {
        if (code.isEmpty() && refusesUnseen) {
            throw refusal("has a value that the model does not know: " + Names.unknown("category", label, categories)
                    + "; " + OR_MISSING);
        }
        return code.isPresent() ? code.getAsInt() : Double.NaN;
    }

    private static String text(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private InputException refusal(String fault) {
        return new InputException("the column '" + column.name() + "' " + fault);
    }
}
