package io.multisplit.spark;

import io.multisplit.Internals;
import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.engine.FittedSplit;
import io.multisplit.internal.engine.Fitter;
import io.multisplit.internal.engine.Layout;
import io.multisplit.internal.engine.Proofs;
import io.multisplit.internal.plan.Plan;
import io.multisplit.io.model.SavedModel;
import io.multisplit.io.model.internal.EnsembleBytes;
import io.multisplit.io.model.internal.Envelope;
import io.multisplit.io.model.internal.SplitBytes;
import io.multisplit.io.table.Schema;
import io.multisplit.spark.Settings.Invalid;
import io.multisplit.spi.Codec;
import io.multisplit.spi.FittedScore;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Collects the training rows, broadcasts them, and fits each split in a task. */
final class BroadcastFit {
    /** Leave-one-out has a cheap split per row, and a task for each would cost more than the fits. */
    private static final int MAX_TASKS = 1000;

    private BroadcastFit() {}

    static SavedModel run(
            org.apache.spark.sql.Dataset<?> dataset,
            TrainingColumns columns,
            PlanSpec spec,
            Settings settings,
            int maxMegabytes) {
        org.apache.spark.sql.Dataset<Row> frame = Frames.numbered(dataset);
        int width = columns.width(frame);
        Footprint footprint =
                new Footprint(frame.count(), width, Runtime.getRuntime().maxMemory());
        footprint.checkRows(maxMegabytes);
        Training training = new Training(collect(frame, columns, width, settings.invalid()));
        List<String> names = columns.features().names();

        Plan plan = spec.resolve();
        Dataset data = training.data(names).withLeftOutRows(columns.unlabelled(frame, settings.invalid()));
        Layout layout = new Layout(plan, data, Runtime.getRuntime().availableProcessors());
        Proofs.of(plan.catalog().rule(settings.rule()), layout.design(), settings.alpha());
        footprint.checkScores(
                Arrays.stream(layout.design().calibrationSizes()).asLongStream().sum());
        int count = layout.design().splits();

        JavaSparkContext context =
                JavaSparkContext.fromSparkContext(dataset.sparkSession().sparkContext());
        Broadcast<Training> shared = context.broadcast(training);
        try {
            List<byte[]> results = context.parallelize(
                            IntStream.range(0, count).boxed().toList(), Math.min(count, MAX_TASKS))
                    .map(index -> shared.value().worker(spec, names).fit(index))
                    .collect();
            Worker worker = Worker.of(layout);
            List<FittedSplit> splits = new ArrayList<>();
            for (byte[] bytes : results) {
                splits.add(worker.read(splits.size(), bytes));
            }
            return SavedModel.of(Internals.fitted(worker.fitter().assemble(splits)), data)
                    .withSchema(Schema.of(data.rows(), columns.labelName()))
                    .withDefaults(settings.rule(), List.of(settings.alpha()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            shared.destroy();
        }
    }

    /** Returns each row's features followed by its label. */
    private static double[][] collect(
            org.apache.spark.sql.Dataset<Row> frame, TrainingColumns columns, int width, Invalid invalid) {
        // Rows with one key are ordered by their values, so that no tie is left to the partitioning.
        return (columns.key() < 0
                        ? frame
                        : frame.orderBy(Frames.at(columns.key()), columns.labels(), columns.vectors()))
                .select(columns.vectors(), columns.labels())
                .javaRDD()
                .flatMap(row -> {
                    double[] features = columns.features().values(row.getAs(0), width, invalid);
                    if (!columns.isValid(row.getAs(1), invalid) || features == null) {
                        return Collections.<double[]>emptyIterator();
                    }
                    double[] values = Arrays.copyOf(features, width + 1);
                    values[width] = row.getDouble(1);
                    return List.of(values).iterator();
                })
                .collect()
                .toArray(double[][]::new);
    }

    /** The rows that are broadcast. An executor's tasks share one worker, which is kept here to be freed with them. */
    private static final class Training implements Serializable {
        private static final long serialVersionUID = 1;

        private final double[][] rows;
        private transient @Nullable Worker worker;

        Training(double[][] rows) {
            this.rows = rows;
        }

        /** Missing values are always allowed for, as on the command line, so that the model can impute later. */
        Dataset data(List<String> names) {
            Rows features = Rows.allowingMissing(Arrays.stream(rows)
                    .map(row -> Arrays.copyOf(row, row.length - 1))
                    .toArray(double[][]::new));
            return Dataset.of(
                    names.isEmpty() ? features : features.withNames(names),
                    Arrays.stream(rows).mapToDouble(row -> row[row.length - 1]).toArray());
        }

        synchronized Worker worker(PlanSpec spec, List<String> names) {
            if (worker == null) {
                worker = Worker.of(new Layout(spec.resolve(), data(names), 1));
            }
            return worker;
        }
    }

    /** Fits single splits, and turns them to bytes and back. */
    private record Worker(Fitter fitter, List<Codec<FittedScore>> codecs) {
        static Worker of(Layout layout) {
            Plan plan = layout.design().plan();
            List<Codec<FittedScore>> byRecipe = EnsembleBytes.codecs(plan);
            return new Worker(
                    new Fitter(layout),
                    Arrays.stream(plan.recipeOfEachSplit(layout.design().splits()))
                            .mapToObj(byRecipe::get)
                            .toList());
        }

        byte[] fit(int index) throws IOException {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            SplitBytes.write(fitter.fit(index), codecs.get(index), new DataOutputStream(bytes));
            return bytes.toByteArray();
        }

        FittedSplit read(int index, byte[] bytes) throws IOException {
            return SplitBytes.read(
                    codecs.get(index), new DataInputStream(new ByteArrayInputStream(bytes)), Envelope.MODEL.newest());
        }
    }
}
