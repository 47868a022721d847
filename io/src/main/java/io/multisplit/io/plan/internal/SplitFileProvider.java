package io.multisplit.io.plan.internal;

import io.multisplit.internal.provider.BuiltIn;
import io.multisplit.io.plan.SplitFile;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Parameter;
import io.multisplit.spi.SplitProvider;
import io.multisplit.spi.SplitStrategy;
import java.nio.file.Path;

/** Registers {@code file}. */
public final class SplitFileProvider extends BuiltIn<SplitStrategy> implements SplitProvider {
    private static final Parameter<Path> PATH = Parameter.of(
            "path",
            "a file",
            "a file with a line per split, which lists its calibration rows, counted from 1",
            Path::of);

    public SplitFileProvider() {
        super("file", "splits listed in a file", PATH);
    }

    @Override
    public SplitStrategy create(Arguments arguments) {
        return SplitFile.read(arguments.get(PATH));
    }
}
