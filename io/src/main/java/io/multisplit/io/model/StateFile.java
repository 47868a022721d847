package io.multisplit.io.model;

import io.multisplit.FittedSplits;
import io.multisplit.data.InputException;
import io.multisplit.io.model.internal.Envelope;
import io.multisplit.series.OnlinePredictor;
import java.nio.file.Path;
import java.util.Optional;

/** Saves an online predictor between the runs of a daily job, or across the restart of a service. */
public final class StateFile {
    private StateFile() {}

    /**
     * Writes the state atomically: whatever goes wrong, an older file stays whole. The file does not hold the fitted
     * model, which must be saved separately.
     *
     * @throws InputException if the file cannot be written
     */
    public static void write(OnlinePredictor online, Path file) {
        Envelope.STATE.write(file, online, OnlinePredictor::write);
    }

    /**
     * Resumes a predictor that has no fitted model, because it is given ready-made forecasts.
     *
     * @throws InputException if the file is unreadable, cut, damaged, of a newer format or from a fitted model
     */
    public static OnlinePredictor read(Path file) {
        return read(file, Optional.empty());
    }

    /**
     * Resumes a predictor with the fit that it had when it was saved.
     *
     * @throws InputException if the file is unreadable, cut, damaged, of a newer format or from another model
     */
    public static OnlinePredictor read(Path file, FittedSplits fitted) {
        return read(file, Optional.of(fitted));
    }

    private static OnlinePredictor read(Path file, Optional<FittedSplits> fitted) {
        return Envelope.STATE.read(file, (in, format) -> OnlinePredictor.read(in, fitted));
    }
}
