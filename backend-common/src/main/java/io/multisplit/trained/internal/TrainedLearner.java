package io.multisplit.trained.internal;

import io.multisplit.data.Dataset;
import io.multisplit.data.InputException;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.concurrent.Lazy;
import io.multisplit.internal.provider.ChecksFeatures;
import io.multisplit.internal.provider.ClassOrder;
import io.multisplit.internal.provider.Configured;
import io.multisplit.internal.provider.ReadsClasses;
import io.multisplit.internal.provider.ReadyMade;
import io.multisplit.spi.Arguments;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Model;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import io.multisplit.spi.QuantileLearner;
import io.multisplit.spi.QuantileModel;
import io.multisplit.trained.internal.TrainedNumbers.OnePoint;
import java.io.DataInput;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A learner that stands for the file of an already trained model. Loading a saved fit creates this learner again, when
 * that file may no longer exist. So the file is read only for a new fit. Until then the kind of model is unknown, which
 * is why this class implements the interfaces for numbers, quantiles and labels alike.
 */
public final class TrainedLearner
        implements ProbabilityLearner, QuantileLearner, ReadyMade, ChecksFeatures, ReadsClasses, Configured {
    private static final int LAYOUT = 1;
    private static final long MOST_BYTES = Integer.MAX_VALUE - 8;

    /** A backend's code that parses the bytes of a file into a model. */
    @FunctionalInterface
    public interface Opener {
        /** Reads a model, or throws an {@link IOException} that says what is wrong with the bytes. */
        OpenModel open(byte[] bytes) throws IOException;
    }

    private final Arguments arguments;
    private final Opener opener;
    private final Lazy<TrainedFile> file;

    /**
     * The model that was last loaded from a saved fit. Every split holds the same bytes, so all share this one native
     * copy.
     */
    private @Nullable TrainedFile restored;

    /** Reads nothing yet. */
    public TrainedLearner(Arguments arguments, Opener opener) {
        this.arguments = arguments;
        this.opener = opener;
        String name = arguments.get(TrainedOptions.MODEL);
        file = new Lazy<>(() -> read(name));
    }

    private TrainedFile read(String name) {
        try {
            Path path = Path.of(name);
            Binary.require(Files.size(path) <= MOST_BYTES, "it is larger than 2 GB");
            byte[] bytes = Files.readAllBytes(path);
            Binary.require(bytes.length > 0, "it is empty");
            return new TrainedFile(bytes, opener.open(bytes), arguments);
        } catch (IOException | InvalidPathException e) {
            String cause = e instanceof NoSuchFileException
                    ? "there is no such file"
                    : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new InputException("cannot use the trained model " + name + ": " + cause, e);
        }
    }

    private synchronized TrainedFile restore(DataInput in) throws IOException {
        byte[] bytes = Binary.readBytes(in);
        if (restored == null || !restored.holds(bytes)) {
            restored = new TrainedFile(bytes, opener.open(bytes), arguments);
        }
        return restored;
    }

    private TrainedFile matched(Dataset training) {
        file.get().match(training.rows());
        return file.get();
    }

    @Override
    public Arguments arguments() {
        return arguments;
    }

    /**
     * With {@code unseen=missing}, the guarantee needs a further assumption. A calibration row always gets its
     * category's code, but a new row whose category no calibration row has gets a missing value. If the model knows
     * that category, the new row may be predicted worse than the calibration rows were.
     */
    @Override
    public Optional<String> assumption() {
        return Optional.of(
                        "each new row's category is one that a calibration row has, or else one that the model does not know")
                .filter(clause -> arguments.get(TrainedOptions.UNSEEN).equals("missing"));
    }

    @Override
    public boolean predictsNumbers() {
        return true;
    }

    @Override
    public List<String> features() {
        return file.get().columns();
    }

    /**
     * Only checks that the file can be read. These names cannot be matched yet, because a column of categories has one
     * feature per category, under other names. The fit matches the columns.
     */
    @Override
    public void checkFeatures(List<String> names) {
        file.get();
    }

    @Override
    public List<String> knownClasses(Dataset data) {
        return TrainedClasses.known(file.get().output(), arguments, data.classes());
    }

    @Override
    public Model fit(Dataset training, long seed) {
        return TrainedNumbers.point(matched(training), arguments);
    }

    @Override
    public QuantileModel fitQuantiles(Dataset training, double[] levels, long seed) {
        return TrainedNumbers.quantiles(matched(training), arguments, levels);
    }

    @Override
    public ProbabilityModel fitProbabilities(Dataset training, long seed) {
        return new TrainedClasses(matched(training), ClassOrder.of(knownClasses(training), training.classes()));
    }

    @Override
    public Optional<Codec<Model>> codec() {
        return Optional.of(Binary.versioned(
                LAYOUT,
                OnePoint.class,
                (model, out) -> model.numbers().write(out),
                in -> new OnePoint(TrainedNumbers.read(restore(in), in))));
    }

    @Override
    public Optional<Codec<QuantileModel>> quantileCodec() {
        return Optional.of(Binary.versioned(
                LAYOUT, TrainedNumbers.class, TrainedNumbers::write, in -> TrainedNumbers.read(restore(in), in)));
    }

    @Override
    public Optional<Codec<ProbabilityModel>> probabilityCodec() {
        return Optional.of(Binary.versioned(
                LAYOUT, TrainedClasses.class, TrainedClasses::write, in -> TrainedClasses.read(restore(in), in)));
    }
}
