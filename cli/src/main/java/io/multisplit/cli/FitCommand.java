package io.multisplit.cli;

import io.multisplit.data.InputException;
import io.multisplit.io.internal.file.AtomicFile;
import io.multisplit.io.internal.file.DistinctFiles;
import io.multisplit.io.model.SavedModel;
import io.multisplit.spi.Catalog;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fit",
        description = "Fit once and save the model, with its default rule and alpha.",
        customSynopsis = "multisplit fit --train FILE --target COL --model FILE [OPTIONS]",
        footer = "  multisplit fit --auto --train flats.csv --target price --model flats.msm")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class FitCommand implements Action {
    @Option(names = "--train", paramLabel = "FILE", required = true, order = 1, description = Training.FILE)
    private Path train;

    @Option(
            names = "--model",
            paramLabel = "FILE",
            required = true,
            order = 2,
            description = "The model file to write.")
    private Path model;

    @Mixin
    private ColumnOptions columns;

    @Mixin
    private MethodOptions method;

    @Mixin
    private FileOptions files;

    @Mixin
    private RunOptions run;

    @Override
    public void run(Terminal terminal) {
        if (method.methods().contains(MethodOptions.FULL)) {
            throw new InputException(
                    "full conformal refits for every new row, so there is no model to save; use predict --train");
        }
        DistinctFiles.require(List.of(model), Arrays.asList(train, method.plan));
        // A path that cannot be written is refused now, and not after a long fit.
        AtomicFile.open(model).close();
        Narrator narrator = run.narrator(terminal);
        Catalog catalog = run.catalog();
        Training training =
                Training.of(train, columns, method, files.options(run.threads()), catalog, run.threads(), narrator);

        SavedModel saved;
        try (Bar bar = narrator.bar("Fitting")) {
            saved = SavedModel.fit(training.draw(), bar.watchingHeap())
                    .withSchema(training.table().schema())
                    .withDefaults(method.rules().get(0), method.alphas());
        }
        List<NamedPredictor> predictors =
                NamedPredictor.of(method.fitted(saved, run.threads()), method.rules(), saved.alphas(), catalog);
        narrator.splits(predictors.get(0).predictor(), training.table().data().rows());
        predictors.forEach(named -> named.announce(narrator));
        saved.write(model);
        narrator.say("Saved " + model);
    }
}
