package io.multisplit.io.table.internal.format;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.InputException;
import io.multisplit.internal.message.Figures;
import io.multisplit.io.table.internal.cell.Decimal;
import io.multisplit.io.table.internal.cell.Text;
import io.multisplit.io.table.internal.source.Cells;
import io.multisplit.io.table.internal.source.Header;
import io.multisplit.io.table.internal.source.Source;
import io.multisplit.io.table.internal.source.TableLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A file in Weka's ARFF, with dense or sparse rows. Its labels in braces are categories, even if they are numbers. */
final class ArffSource extends RowByRowSource {
    private final Input input;
    private final TextLines lines;
    private final List<ArffAttribute> attributes = new ArrayList<>();
    private long rows;

    /** The return type is {@link Source} so that the JVM need not load this class when it reads another format. */
    static Source open(Input input) {
        return new ArffSource(input);
    }

    private ArffSource(Input input) {
        this.input = input;
        lines = new TextLines(input);
        try {
            readHeader();
        } catch (IllegalArgumentException e) {
            throw failure(e);
        }
        firstLine = lines.number() + 1;
        List<String> names = attributes.stream()
                .map(attribute -> Text.trim(attribute.name()))
                .toList();
        List<Diagnostic> notes = lines.usedLegacyEncoding() ? List.of(Header.legacyNote()) : List.of();
        header = Header.of(input.name(), "line", names, lines.number(), names.size(), false, notes);
    }

    private void readHeader() {
        for (ArffLine line = nextLine(); line != null; line = nextLine()) {
            String keyword = line.next().toLowerCase(Locale.ROOT);
            if (keyword.equals("@data") && !attributes.isEmpty()) {
                return;
            } else if (keyword.equals("@attribute")) {
                attributes.add(ArffAttribute.of(line));
            } else if (!keyword.equals("@relation") || lines.number() > TableLimits.COLUMNS) {
                throw new IllegalArgumentException(Text.quote(keyword) + " is out of place; write @relation, an"
                        + " @attribute for each column, and then @data");
            }
            if (attributes.size() > TableLimits.COLUMNS) {
                throw new IllegalArgumentException(Tokenizer.MANY_CELLS);
            }
        }
        throw new IllegalArgumentException("the file ends before @data; check whether it is cut short");
    }

    /** Returns the next line that is neither blank nor a comment. */
    private @Nullable ArffLine nextLine() {
        for (String text = lines.next(); text != null; text = lines.next()) {
            ArffLine line = new ArffLine(text);
            if (line.hasNext()) {
                return line;
            }
            TableLimits.checkBlankLines(input.name(), lines.number() - rows, rows);
        }
        return null;
    }

    @Override
    boolean readRow(Cells cells) {
        try {
            ArffLine line = nextLine();
            if (line == null) {
                return false;
            }
            List<String> values = line.skip('{') ? sparse(line) : dense(line);
            for (int column = 0; column < values.size(); column++) {
                if (values.get(column).length() > TableLimits.CELL_BYTES) {
                    throw new IllegalArgumentException(Tokenizer.LONG_CELL);
                }
                cells.append(attributes.get(column).spell(values.get(column)));
                cells.markTyped();
            }
            if (lines.usedLegacyEncoding()) {
                cells.markLegacyEncoding();
            }
            rows++;
            return true;
        } catch (IllegalArgumentException e) {
            throw failure(e);
        }
    }

    private List<String> dense(ArffLine line) {
        List<String> values = new ArrayList<>();
        while (line.hasNext() && values.size() <= attributes.size()) {
            values.add(line.nextValue());
        }
        if (values.size() != attributes.size()) {
            throw new IllegalArgumentException("the row has " + (values.size() > attributes.size() ? "more" : "fewer")
                    + " values than the " + Figures.count(attributes.size(), "attribute")
                    + "; write ? for a missing value, and put quotes around one with a space");
        }
        return values;
    }

    private List<String> sparse(ArffLine line) {
        List<String> values = new ArrayList<>();
        attributes.forEach(attribute -> values.add(attribute.zero()));
        while (!line.skip('}')) {
            String index = line.next();
            double column = Decimal.POINT.parse(index);
            if (!(column >= 0 && column < values.size() && column % 1 == 0)) {
                throw new IllegalArgumentException(Text.quote(index)
                        + " is not the index of an attribute; count them from 0 to " + (values.size() - 1));
            }
            values.set((int) column, line.nextValue());
        }
        if (line.hasNext()) {
            throw new IllegalArgumentException(
                    "text follows the closing brace; remove it, as rows cannot have weights");
        }
        return values;
    }

    private InputException failure(IllegalArgumentException e) {
        return e instanceof InputException known
                ? known
                : new InputException(input.name() + ", line " + lines.number() + ": " + e.getMessage(), e);
    }

    @Override
    long line() {
        return lines.number();
    }

    @Override
    public boolean declaresCategories(int column) {
        return attributes.get(column).isNominal();
    }

    @Override
    public Set<String> literalLabels() {
        return attributes.stream()
                .flatMap(attribute -> attribute.literal().stream())
                .collect(Collectors.toSet());
    }

    @Override
    public OptionalDouble progress() {
        return input.progress();
    }

    @Override
    public void close() {
        input.close();
    }
}
