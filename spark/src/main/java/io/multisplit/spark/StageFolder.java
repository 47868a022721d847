package io.multisplit.spark;

import io.multisplit.data.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.SparkSession;
import scala.Option;

/**
 * The folder of a saved stage: Spark's own metadata, which a saved pipeline relies on, and the stage's contents.
 *
 * <p>Spark's helpers that take a folder, such as {@code saveMetadata} and {@code loadMetadata}, have other signatures
 * in 3.5 than in 4. One jar serves both, so they are not used.
 */
record StageFolder(SparkSession spark, String path) {
    static MLWriter writer(Params stage, Consumer<StageFolder> contents) {
        return new MLWriter() {
            @Override
            public void saveImpl(String path) {
                DefaultParamsWriter metadata = new DefaultParamsWriter(stage);
                metadata.session(sparkSession());
                metadata.saveImpl(path);
                contents.accept(new StageFolder(sparkSession(), path));
            }
        };
    }

    /** Returns a reader that makes the stage from its identifier and its folder, and then sets its params. */
    static <T extends Params> MLReader<T> reader(Class<T> type, BiFunction<String, StageFolder, T> contents) {
        return new MLReader<>() {
            @Override
            public T load(String path) {
                StageFolder folder = new StageFolder(sparkSession(), path);
                var metadata = folder.metadata(type.getName());
                T stage = contents.apply(metadata.uid(), folder);
                metadata.getAndSetParams(stage, Option.empty());
                return stage;
            }
        };
    }

    /** Refuses an inner stage that cannot be saved, before an older folder is overwritten. */
    static MLWriter writerOf(Params stage) {
        if (stage instanceof MLWritable writable) {
            return writable.write();
        }
        throw new InputException(stage.getClass().getName() + " cannot be saved, since it is not MLWritable");
    }

    private String child(String name) {
        return new Path(path, name).toString();
    }

    void writeBytes(String name, byte[] bytes) {
        HadoopFiles.write(spark, child(name), bytes);
    }

    byte[] readBytes(String name) {
        return HadoopFiles.read(spark, child(name));
    }

    void writeStage(String name, MLWriter writer) {
        try {
            writer.session(spark).save(child(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Loads an inner stage as Spark does, with the static {@code read} of the class that its metadata names. */
    Object readStage(String name) {
        String type = new StageFolder(spark, child(name)).metadata("").className();
        try {
            Object reader = Class.forName(type, true, Thread.currentThread().getContextClassLoader())
                    .getMethod("read")
                    .invoke(null);
            return ((MLReader<?>) reader).session(spark).load(child(name));
        } catch (ReflectiveOperationException e) {
            throw new InputException(
                    child(name) + " holds a " + type + ", which cannot be loaded; add the jar that has it to --jars",
                    e);
        }
    }

    /** Reads the metadata, and refuses that of another class than {@code type}, unless that is empty. */
    private DefaultParamsReader.Metadata metadata(String type) {
        return DefaultParamsReader.parseMetadata(
                spark.read().text(child("metadata")).first().getString(0), type);
    }
}
