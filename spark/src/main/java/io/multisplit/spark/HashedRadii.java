package io.multisplit.spark;

import io.multisplit.data.Fraction;
import io.multisplit.internal.calibration.KeptRadii;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.engine.PreparedRule;
import io.multisplit.internal.external.ExternalSplits;
import io.multisplit.internal.message.Limits;
import io.multisplit.io.model.internal.Envelope;
import io.multisplit.spi.Catalog;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.LongStream;

/**
 * What a {@link HashedFit} keeps beside its regressors: each split's radii at some levels, but not its scores.
 *
 * @param names the features' names, if they had any
 * @param levels the splits' miss rates, as exact text
 */
record HashedRadii(
        String score,
        long seed,
        long rows,
        int width,
        List<String> names,
        List<String> levels,
        List<KeptRadii> splits,
        int leftOutRows)
        implements Serializable {
    private static final int VERSION = 2;

    private static final String OTHERWISE = "fit with MultiSplitRegressor";

    /** Returns the splits as core sees them, given their numbers of calibration rows. */
    static ExternalSplits external(String score, long seed, long rows, long... sizes) {
        return ExternalSplits.of(Catalog.load(), score, seed, rows, sizes, OTHERWISE);
    }

    /** Returns splits with a made-up, ample number of rows, so that settings can be checked before any job runs. */
    static ExternalSplits planned(String score, long seed, int splits) {
        return external(
                score,
                seed,
                Integer.MAX_VALUE,
                LongStream.generate(() -> Integer.MAX_VALUE / 2).limit(splits).toArray());
    }

    ExternalSplits external() {
        return external(
                        score,
                        seed,
                        rows,
                        splits.stream().mapToLong(KeptRadii::size).toArray())
                .withLeftOutRows(leftOutRows);
    }

    PreparedRule prepare(Settings settings) {
        return external()
                .prepare(
                        settings.rule(),
                        settings.alpha(),
                        levels.stream().map(Fraction::parse).toList(),
                        splits);
    }

    byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            Envelope.MODEL.write(bytes, this, HashedRadii::write);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private void write(DataOutput out) throws IOException {
        out.writeByte(VERSION);
        Binary.writeText(out, score);
        out.writeLong(seed);
        out.writeLong(rows);
        out.writeInt(width);
        Binary.writeTexts(out, names);
        Binary.writeTexts(out, levels);
        Binary.writeList(out, splits, (split, to) -> {
            to.writeLong(split.size());
            Binary.writeDoubles(to, split.lower());
            Binary.writeDoubles(to, split.upper());
        });
        out.writeInt(leftOutRows);
    }

    static HashedRadii of(byte[] bytes) {
        try {
            return Envelope.MODEL.read(() -> new ByteArrayInputStream(bytes), bytes.length, (in, format) -> read(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static HashedRadii read(DataInput in) throws IOException {
        int version = in.readUnsignedByte();
        if (version != 1 && version != VERSION) {
            throw new IOException("radii in the unknown layout " + version);
        }
        return new HashedRadii(
                Binary.readText(in),
                in.readLong(),
                in.readLong(),
                in.readInt(),
                Binary.readTexts(in, Integer.MAX_VALUE),
                Binary.readTexts(in, Integer.MAX_VALUE),
                Binary.readList(in, Limits.SPLITS, HashedRadii::readSplit),
                version == 1 ? 0 : in.readInt());
    }

    private static KeptRadii readSplit(DataInput in) throws IOException {
        return new KeptRadii(in.readLong(), Binary.readDoubles(in), Binary.readDoubles(in));
    }
}
