package io.multisplit.spark;

import io.multisplit.data.InputException;
import io.multisplit.internal.numerics.Seeds;
import io.multisplit.io.model.SavedModel;
import io.multisplit.spi.FitException;
import java.util.function.Supplier;
import org.apache.spark.ml.util.Identifiable;

/** What the estimators and models share, since they have no base class in common. */
final class Stages {
    private Stages() {}

    static String uid(String prefix) {
        return Identifiable.randomUID(prefix);
    }

    static void setDefaults(MultiSplitParams<?> stage) {
        stage.setDefault(stage.featuresCol(), "features");
        stage.setDefault(stage.predictionCol(), "prediction");
        stage.setDefault(stage.lowerCol(), "lower");
        stage.setDefault(stage.upperCol(), "upper");
        stage.setDefault(stage.intervalsCol(), "intervals");
        stage.setDefault(stage.rule(), SavedModel.DEFAULT_RULE);
        stage.setDefault(stage.alpha(), SavedModel.DEFAULT_ALPHAS.get(0).doubleValue());
        stage.setDefault(stage.handleInvalid(), "error");
    }

    static void setTrainingDefaults(TrainingParams<?> stage) {
        setDefaults(stage);
        stage.setDefault(stage.labelCol(), "label");
        stage.setDefault(stage.keyCol(), "");
        stage.setDefault(stage.seed(), Seeds.DEFAULT);
    }

    /** Runs jobs. If a task throws one of our exceptions, throws that, and not Spark's "Job aborted" around it. */
    static <T> T unwrapping(Supplier<T> jobs) {
        try {
            return jobs.get();
        } catch (Exception e) { // Scala throws SparkException undeclared.
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof InputException || cause instanceof FitException) {
                    throw (RuntimeException) cause;
                }
            }
            throw e;
        }
    }
}
