package io.multisplit.spark;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.Rows;
import io.multisplit.internal.util.Binary;
import io.multisplit.internal.util.Limits;
import io.multisplit.internal.util.Ranks;
import io.multisplit.io.model.internal.EnsembleBytes;
import io.multisplit.io.model.internal.Envelope;
import io.multisplit.spi.Aggregator;
import io.multisplit.spi.Bands;
import io.multisplit.spi.SplitIntervals;
import io.multisplit.spi.Tails;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * All that is left of a hashed fit beside its regressors: each split's radii at some levels.
 *
 * @param names the features' names, if they had any
 * @param levels the splits' miss rates, as exact text
 */
record Radii(String score, long seed, long rows, int width, List<String> names, List<String> levels, List<Split> splits)
        implements Serializable {
    private static final int VERSION = 1;

    /** One split's number of calibration rows, and its two radii at each level. */
    @SuppressWarnings("ArrayRecordComponent") // An internal carrier that is never compared.
    record Split(long size, double[] below, double[] above) implements Serializable {}

    private record Intervals(double below, double above) implements SplitIntervals {
        @Override
        public void fill(Rows rows, Bands bands, double[] lower, double[] upper) {
            for (int row = 0; row < rows.size(); row++) {
                lower[row] = below == Double.POSITIVE_INFINITY ? Double.NEGATIVE_INFINITY : bands.lower(row, below);
                upper[row] = above == Double.POSITIVE_INFINITY ? above : bands.upper(row, above);
            }
        }
    }

    /** Returns the miss rate that each calibrated tail gets. */
    static Fraction ofTail(Fraction level, Tails tails) {
        return tails == Tails.SEPARATE ? level.times(Fraction.of(1, 2)) : level;
    }

    HashedDesign design() {
        return HashedDesign.of(
                score, seed, rows, splits.stream().mapToLong(Split::size).toArray());
    }

    /** Prepares a rule, and refuses one that needs a level that was not kept. */
    Aggregator prepare(HashedDesign design, Settings settings) {
        return design.prepare(settings.rule(), settings.alpha(), (split, level) -> {
            int place = levels.indexOf(level.toString());
            if (place < 0) {
                throw new InputException("the rule " + settings.rule() + " at alpha = " + settings.level()
                        + " needs radii that this fit did not keep; set both on the estimator and fit again. A fit"
                        + " serves its own rule and those without settings, at its own alpha and at "
                        + HashedDesign.USUAL_ALPHAS);
            }
            return new Intervals(
                    splits.get(split).below()[place], splits.get(split).above()[place]);
        });
    }

    List<String> warnings(Settings settings) {
        HashedDesign design = design();
        List<String> warnings = new ArrayList<>(prepare(design, settings).warnings());
        for (Fraction asked : design.levels(settings.rule(), settings.alpha())) {
            Fraction level = ofTail(asked, design.score().tails());
            long[] small = splits.stream()
                    .mapToLong(Split::size)
                    .filter(size -> Ranks.of(level, size) > size)
                    .sorted()
                    .toArray();
            if (small.length > 0) {
                warnings.add(small.length + " of " + splits.size() + " splits give the whole line, since their level, "
                        + level + ", needs at least " + Ranks.scoresNeeded(level)
                        + " calibration rows and they have as few as " + small[0]
                        + "; add rows, calibrate on more of them, or raise alpha");
            }
        }
        return List.copyOf(warnings);
    }

    byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            Envelope.write(bytes, this, Radii::write);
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
        EnsembleBytes.writeTexts(out, names);
        EnsembleBytes.writeTexts(out, levels);
        out.writeInt(splits.size());
        for (Split split : splits) {
            out.writeLong(split.size());
            Binary.writeDoubles(out, split.below());
            Binary.writeDoubles(out, split.above());
        }
    }

    static Radii of(byte[] bytes) {
        try {
            return Envelope.read(() -> new ByteArrayInputStream(bytes), bytes.length, Radii::read);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Radii read(DataInput in) throws IOException {
        Binary.readVersion(in, VERSION);
        return new Radii(
                Binary.readText(in),
                in.readLong(),
                in.readLong(),
                in.readInt(),
                EnsembleBytes.readTexts(in),
                EnsembleBytes.readTexts(in),
                readSplits(in));
    }

    private static List<Split> readSplits(DataInput in) throws IOException {
        List<Split> splits = new ArrayList<>();
        for (int left = Binary.readCount(in, Limits.SPLITS); left > 0; left--) {
            splits.add(new Split(in.readLong(), Binary.readDoubles(in), Binary.readDoubles(in)));
        }
        return List.copyOf(splits);
    }
}
