package io.multisplit.cli;

import static io.multisplit.cli.Flags.unescaped;

import io.multisplit.data.InputException;
import io.multisplit.io.table.DateOrder;
import io.multisplit.io.table.TableOptions;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read a file whose format is ambiguous. */
final class FileOptions {
    @Option(names = "--encoding", paramLabel = "NAME", description = "The encoding of text files, as in windows-1252.")
    private @Nullable String encoding;

    @Option(names = "--delimiter", paramLabel = "CHAR", description = "The character between cells, or 'tab'.")
    private @Nullable String delimiter;

    @Option(names = "--decimal", paramLabel = "CHAR", description = "The decimal mark: '.' or ','.")
    private @Nullable String decimal;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd.")
    private @Nullable DateOrder dateOrder;

    @Option(names = "--sheet", paramLabel = "NAME|N", description = "The sheet of a workbook.")
    private @Nullable String sheet;

    @Option(
            names = "--header-line",
            paramLabel = "N",
            description = "The line that holds the column names, or 0 for none.")
    private @Nullable Integer headerLine;

    @Option(
            names = "--missing",
            paramLabel = "WORD",
            split = Flags.ITEM_SEPARATOR,
            splitSynopsisLabel = ",",
            description = "More words that mean a missing value.")
    private List<String> missing = new ArrayList<>();

    @Option(
            names = "--literal",
            paramLabel = "WORD",
            split = Flags.ITEM_SEPARATOR,
            splitSynopsisLabel = ",",
            description = "Labels to take as they are written, such as NA or 1.10.")
    private List<String> literal = new ArrayList<>();

    @Option(names = "--all-rows", description = "Skip no line as totals, units or a footnote.")
    private boolean allRows;

    TableOptions options(int threads) {
        TableOptions options = TableOptions.defaults()
                .withThreads(threads)
                .withMissing(unescaped(missing))
                .withLiteral(unescaped(literal));
        options = encoding == null ? options : options.withEncoding(charset(encoding));
        options = delimiter == null ? options : options.withDelimiter(character("--delimiter", delimiter));
        options = decimal == null ? options : options.withDecimal(character("--decimal", decimal));
        options = dateOrder == null ? options : options.withDateOrder(dateOrder);
        options = sheet == null ? options : options.withSheet(sheet);
        options = allRows ? options.withAllRows() : options;
        return headerLine == null ? options : options.withHeaderLine(headerLine);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "unknown encoding '" + name + "'; common ones are utf-8, utf-16, windows-1252 and iso-8859-1", e);
        }
    }

    /** Returns the character that a flag gives, as itself or by a name such as tab. */
    private static char character(String flag, String text) {
        String plain = Map.of("tab", "\t", "\\t", "\t", "space", " ", "comma", ",", "semicolon", ";", "point", ".")
                .getOrDefault(text, text);
        if (plain.length() != 1) {
            throw new InputException(flag + " takes one character, not '" + text + "'");
        }
        return plain.charAt(0);
    }
}
