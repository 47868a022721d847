package io.multisplit.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.TableScan;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Function1;

/**
 * A frame with its outputs, as a new data source that scores many rows at a time.
 *
 * <p>The usual way to see many rows at once, {@code mapPartitions}, turns every cell into a Java object and back. That is
 * slow, and it moves old dates. A data source may hand over rows in Spark's internal form, so the user's cells pass
 * untouched.
 */
final class ScoredBlocks extends BaseRelation implements TableScan {
    /** The user's columns, and last a struct of the scorer's inputs. */
    private final Dataset<Row> withInputs;

    private final StructType schema;
    private final Scoring scoring;
    private final int blockSize;

    private ScoredBlocks(Dataset<Row> withInputs, StructType schema, Scoring scoring, int blockSize) {
        this.withInputs = withInputs;
        this.schema = schema;
        this.scoring = scoring;
        this.blockSize = blockSize;
    }

    /** Returns a frame's columns followed by the outputs, which are computed from the struct {@code inputs}. */
    static Dataset<Row> of(Dataset<?> frame, Column inputs, Scoring scoring, int blockSize) {
        // A data source must not have two columns of one name, so they get their names afterwards.
        StructField[] fields = scoring.after(frame.schema()).fields();
        StructType numbered = new StructType();
        for (StructField field : fields) {
            numbered = numbered.add(Frames.name(numbered.size()), field.dataType(), field.nullable(), field.metadata());
        }
        return frame.sparkSession()
                .baseRelationToDataFrame(
                        new ScoredBlocks(frame.select(functions.col("*"), inputs), numbered, scoring, blockSize))
                .select(IntStream.range(0, fields.length)
                        .mapToObj(place -> Frames.at(place).as(fields[place].name(), fields[place].metadata()))
                        .toArray(Column[]::new));
    }

    @Override
    public SQLContext sqlContext() {
        return withInputs.sparkSession().sqlContext();
    }

    @Override
    public StructType schema() {
        return schema;
    }

    @Override
    public boolean needConversion() {
        return false;
    }

    @Override
    @SuppressWarnings("unchecked") // Without conversion, Spark expects internal rows under this type.
    public RDD<Row> buildScan() {
        // A frame keeps its plan and what that has shuffled. Each scan takes a new one, as each query would.
        RDD<InternalRow> rows = withInputs.select("*").queryExecution().toRdd();
        Task task = new Task(withInputs.schema(), scoring, blockSize);
        return (RDD<Row>) (RDD<?>) rows.toJavaRDD().mapPartitions(task).rdd();
    }

    /** Scores one partition. */
    private record Task(StructType input, Scoring scoring, int blockSize)
            implements FlatMapFunction<Iterator<InternalRow>, InternalRow> {
        @Override
        public Iterator<InternalRow> call(Iterator<InternalRow> rows) {
            int kept = input.size() - 1;
            StructType inputs = (StructType) input.apply(kept).dataType();
            StructType outputs = scoring.after(new StructType());
            Function1<Object, Object> toJava = CatalystTypeConverters.createToScalaConverter(inputs);
            Function1<Object, Object> toInternal = CatalystTypeConverters.createToCatalystConverter(outputs);
            DataType[] keptTypes = types(input, kept);
            DataType[] outputTypes = types(outputs, outputs.size());
            // Spark reuses the object that it gives for a row, so a block has to hold copies.
            return Frames.inBlocks(rows, InternalRow::copy, blockSize, block -> {
                List<@Nullable Row> results = scoring.outputsOf(block.stream()
                        .map(row -> (Row) toJava.apply(row.getStruct(kept, inputs.size())))
                        .toList());
                List<InternalRow> extended = new ArrayList<>(block.size());
                for (int i = 0; i < block.size(); i++) {
                    Row result = results.get(i);
                    if (result != null) {
                        Object[] cells = new Object[kept + outputTypes.length];
                        copy(block.get(i), keptTypes, cells, 0);
                        copy((InternalRow) toInternal.apply(result), outputTypes, cells, kept);
                        extended.add(new GenericInternalRow(cells));
                    }
                }
                return extended;
            });
        }

        private static DataType[] types(StructType columns, int count) {
            return IntStream.range(0, count)
                    .mapToObj(place -> columns.apply(place).dataType())
                    .toArray(DataType[]::new);
        }

        private static void copy(InternalRow row, DataType[] types, Object[] cells, int from) {
            for (int place = 0; place < types.length; place++) {
                cells[from + place] = row.get(place, types[place]);
            }
        }
    }
}
