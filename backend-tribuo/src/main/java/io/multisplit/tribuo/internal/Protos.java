package io.multisplit.tribuo.internal;

import io.multisplit.internal.codec.Binary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.tribuo.Model;
import org.tribuo.Output;
import org.tribuo.hash.HashedFeatureMap;
import org.tribuo.hash.HashingTrainer;
import org.tribuo.protos.core.ModelProto;

/** Saves any Tribuo model as its protocol buffer. */
final class Protos {
    private Protos() {}

    /** Returns whether a model can be saved, given the text of its provenance, which names all its trainers. */
    static boolean canSave(String provenance) {
        return !namesLibLinear(provenance) && !provenance.contains(HashingTrainer.class.getName());
    }

    /** Tribuo stores LibLinear's models by Java serialisation, which can run any code when a file is opened. */
    private static boolean namesLibLinear(String text) {
        return text.toLowerCase(Locale.ROOT).contains("liblinear");
    }

    static void write(Model<?> model, DataOutput out) throws IOException {
        Binary.writeBytes(out, checked(model.serialize().toByteArray()));
    }

    static <T extends Output<T>> Model<T> read(DataInput in, Class<T> output) throws IOException {
        ModelProto proto = ModelProto.parseFrom(checked(Binary.readBytes(in)));
        try {
            return Model.deserialize(proto).castModel(output);
        } catch (RuntimeException e) {
            throw new IOException("Tribuo cannot restore its model: " + e, e);
        }
    }

    /**
     * Refuses hashed and LibLinear models by searching the bytes. A model's class name appears there as plain text,
     * even if it is nested in an ensemble.
     */
    private static byte[] checked(byte[] bytes) throws IOException {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        if (text.contains(HashedFeatureMap.class.getName())) {
            throw new IOException("Tribuo does not store the salt of a hashed model, so it cannot be saved or opened");
        }
        if (namesLibLinear(text)) {
            throw new IOException("LibLinear's models need Java serialisation, so they cannot be saved or opened");
        }
        return bytes;
    }
}
