package io.multisplit.io.model.internal;

import io.multisplit.internal.calibration.CalibrationScores;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.engine.FittedSplit;
import io.multisplit.spi.Codec;
import io.multisplit.spi.FittedScore;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** One fitted split as bytes, in a model file or on its way from a Spark executor. */
public final class SplitBytes {
    private SplitBytes() {}

    /** Writes a split. */
    public static void write(FittedSplit split, Codec<FittedScore> codec, DataOutput out) throws IOException {
        // The models' bytes are preceded by their length, so that a faulty codec cannot misalign all that follows.
        ByteArrayOutputStream models = new ByteArrayOutputStream();
        codec.write(split.score(), new DataOutputStream(models));
        Binary.writeBytes(out, models.toByteArray());
        Binary.writeDoubles(out, split.fill());
        CalibrationScores scores = split.scores();
        Binary.writeInts(out, scores.rows());
        for (double[] values : List.of(scores.scores(), scores.upperScores(), scores.centres(), scores.targets())) {
            Binary.writeDoubles(out, values);
        }
        out.writeBoolean(scores.belowCentre().isPresent());
        if (scores.belowCentre().isPresent()) {
            Binary.writeBytes(out, scores.belowCentre().get().toByteArray());
        }
    }

    /** Reads what {@link #write} wrote. */
    public static FittedSplit read(Codec<FittedScore> codec, DataInput in, int format) throws IOException {
        ByteArrayInputStream models = new ByteArrayInputStream(Binary.readBytes(in));
        FittedScore score;
        try {
            score = codec.read(new DataInputStream(models));
        } catch (RuntimeException e) {
            throw new IOException("a saved model cannot be read: " + e.getMessage(), e);
        }
        if (models.available() > 0) {
            throw new IOException("a saved model has " + models.available() + " bytes that its codec does not read");
        }
        double[] fill = Binary.readDoubles(in);
        int[] rows = Binary.readInts(in);
        double[] scores = Binary.readDoubles(in);
        double[] upper = Binary.readDoubles(in);
        double[] centres = Binary.readDoubles(in);
        double[] targets = Binary.readDoubles(in);
        Optional<BitSet> signs =
                format > 1 && in.readBoolean() ? Optional.of(BitSet.valueOf(Binary.readBytes(in))) : Optional.empty();
        return new FittedSplit(score, fill, new CalibrationScores(rows, scores, upper, centres, targets, signs));
    }
}
