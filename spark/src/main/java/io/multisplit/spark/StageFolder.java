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

/** The folder of a saved stage: Spark's own metadata, which a saved pipeline relies on, and the stage's contents. */
record StageFolder(SparkSession spark, String path) {
    static MLWriter writer(Params stage, Consumer<StageFolder> contents) {
        return new MLWriter() {
            @Override
            public void saveImpl(String path) {
                DefaultParamsWriter.saveMetadata(stage, path, sparkSession());
                contents.accept(new StageFolder(sparkSession(), path));
            }
        };
    }

    /** Returns a reader that makes the stage from its identifier and its folder, and then sets its params. */
    static <T extends Params> MLReader<T> reader(Class<T> type, BiFunction<String, StageFolder, T> contents) {
        return new MLReader<>() {
            @Override
            public T load(String path) {
                var metadata = DefaultParamsReader.loadMetadata(path, sparkSession(), type.getName());
                T stage = contents.apply(metadata.uid(), new StageFolder(sparkSession(), path));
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

    Object readStage(String name) {
        return DefaultParamsReader.loadParamsInstanceReader(child(name), spark)
                .session(spark)
                .load(child(name));
    }
}
