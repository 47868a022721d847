package io.multisplit.cli;

import io.multisplit.io.table.TableOptions;
import picocli.CommandLine.Mixin;

/** A command that fits or predicts, with the options that all of those share. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class FittingCommand implements Action {
    @Mixin
    ColumnOptions columns;

    @Mixin
    MethodOptions method;

    @Mixin
    FileOptions files;

    @Mixin
    RunOptions run;

    TableOptions reading() {
        return files.options(run.threads());
    }
}
