package io.multisplit.series;

import io.multisplit.FittedSplits;
import io.multisplit.Internals;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.track.Band;
import io.multisplit.spi.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What a run saves for the next one. Trackers themselves are not saved, since each can be rebuilt by replaying its
 * warm-up, its bands and their outcomes.
 *
 * @param settings the run's settings in words, which the next run must share
 */
record SavedWalks(String settings, List<Saved> walks) {
    static final SavedWalks NONE = new SavedWalks("", List.of());

    /**
     * One series at one horizon, up to its last outcome.
     *
     * @param fit the model that made the last of the bands
     */
    @SuppressWarnings("ArrayRecordComponent") // Arrays are safe in this record, since it is never compared.
    record Saved(String group, int horizon, int training, double[] warmUp, List<Band> bands, Optional<Ensemble> fit) {}

    /** Leaves out a series whose history still waits for its last outcomes. The next run starts that series anew. */
    static SavedWalks of(String settings, List<Walk> walks) {
        return new SavedWalks(
                settings,
                walks.stream()
                        .filter(walk ->
                                walk.timeline().settled() >= walk.timeline().training())
                        .map(walk -> new Saved(
                                walk.timeline().group(),
                                walk.horizon(),
                                walk.timeline().training(),
                                walk.warmUp(),
                                walk.bands()
                                        .subList(
                                                0,
                                                walk.timeline().settled()
                                                        - walk.timeline().training()),
                                walk.fit()))
                        .toList());
    }

    Map<String, Integer> training() {
        return walks.stream().collect(Collectors.toMap(Saved::group, Saved::training, (one, same) -> one));
    }

    void write(DataOutput out, Codec<FittedSplits> fits) throws IOException {
        out.writeByte(1);
        Binary.writeText(out, settings);
        Binary.writeList(out, walks, (walk, to) -> {
            Binary.writeText(to, walk.group);
            to.writeInt(walk.horizon);
            to.writeInt(walk.training);
            Binary.writeDoubles(to, walk.warmUp);
            Binary.writeList(to, walk.bands, Band::write);
            Binary.writeList(to, walk.fit.map(Internals::fitted).stream().toList(), fits::write);
        });
    }

    static SavedWalks read(DataInput in, Codec<FittedSplits> fits) throws IOException {
        Binary.readVersion(in, 1);
        return new SavedWalks(
                Binary.readText(in),
                Binary.readList(
                        in,
                        from -> new Saved(
                                Binary.readText(from),
                                from.readInt(),
                                from.readInt(),
                                Binary.readDoubles(from),
                                Binary.readList(from, Band::read),
                                Binary.readList(from, 1, fits::read).stream()
                                        .findFirst()
                                        .map(Internals::ensemble))));
    }
}
