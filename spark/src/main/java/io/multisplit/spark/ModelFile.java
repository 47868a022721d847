package io.multisplit.spark;

import io.multisplit.Predictor;
import io.multisplit.io.model.SavedModel;
import io.multisplit.spi.Catalog;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** The bytes of a model file, which each JVM that gets them opens once. Thread-safe. */
final class ModelFile implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte[] bytes;
    private transient @Nullable SavedModel opened;
    private transient @Nullable Prepared prepared;
    private transient @Nullable Shared shared;

    private record Prepared(List<String> ruleAndLevel, Predictor predictor) {}

    private record Shared(SparkContext context, Broadcast<ModelFile> broadcast) {}

    ModelFile(byte[] bytes) {
        this.bytes = bytes;
    }

    static ModelFile of(SavedModel model) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            model.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ModelFile file = new ModelFile(out.toByteArray());
        file.opened = model;
        return file;
    }

    byte[] bytes() {
        return bytes;
    }

    synchronized SavedModel model() {
        if (opened == null) {
            try {
                opened = SavedModel.read(new ByteArrayInputStream(bytes), Catalog.load());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return opened;
    }

    /** Returns a predictor on one thread, since a task has one core. The last one is kept for the next task. */
    synchronized Predictor predictor(Settings settings) {
        List<String> key = List.of(settings.rule(), settings.level());
        if (prepared == null || !prepared.ruleAndLevel().equals(key)) {
            prepared = new Prepared(
                    key,
                    model().fitted().withThreads(1).predictor(Catalog.load().rule(settings.rule()), settings.alpha()));
        }
        return prepared.predictor();
    }

    /** Returns one broadcast for all the transforms of a context. */
    synchronized Broadcast<ModelFile> broadcast(SparkContext context) {
        if (shared == null || !shared.context().equals(context)) {
            // Spark frees a broadcast once nothing refers to it. This object does, so a copy is broadcast in its place.
            shared = new Shared(
                    context, JavaSparkContext.fromSparkContext(context).broadcast(new ModelFile(bytes)));
        }
        return shared.broadcast();
    }
}
