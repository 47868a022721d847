package io.multisplit.io.model;

import io.multisplit.Internals;
import io.multisplit.JointFit;
import io.multisplit.JointPredictor;
import io.multisplit.JointSplit;
import io.multisplit.Progress;
import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.data.JointData;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.engine.Ensemble;
import io.multisplit.internal.engine.Layout;
import io.multisplit.internal.engine.Proofs;
import io.multisplit.internal.joint.CommonUnit;
import io.multisplit.internal.joint.JointEnsemble;
import io.multisplit.internal.joint.JointLayout;
import io.multisplit.io.model.internal.EnsembleBytes;
import io.multisplit.io.model.internal.Envelope;
import io.multisplit.io.table.Inspection;
import io.multisplit.io.table.Schema;
import io.multisplit.spi.Catalog;
import io.multisplit.spi.FitException;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A saved fit of several targets. It holds the fit, the columns that it reads, and a default rule and default levels
 * (values of α).
 *
 * <p>Immutable and thread-safe.
 */
public final class SavedJointModel {
    /** The saved fit of each target. All have the same schema and defaults. */
    private final List<SavedModel> parts;

    private final JointFit fitted;

    private SavedJointModel(List<SavedModel> parts, JointFit fitted) {
        this.parts = parts;
        this.fitted = fitted;
    }

    /**
     * Fits a plan for saving. A learner or score that cannot be saved, or a rule that has no proof for the plan, is
     * refused before any fitting.
     *
     * @param schema how new files are read: {@code Table.schema()}, or {@link Schema#of} for rows from no file
     * @param rule the default rule, as {@code name} or {@code name:key=value}
     * @param alphas the default levels, at least one
     * @throws InputException if a learner or score cannot be saved or refuses the rows, or the rule has no proof
     * @throws FitException if a learner or score fails
     */
    public static SavedJointModel fit(
            JointSplit plan, JointData data, Schema schema, String rule, List<Fraction> alphas, Progress progress) {
        JointLayout drawn = Internals.layout(plan, data);
        List<Layout> layouts = drawn.layouts();
        layouts.forEach(layout -> EnsembleBytes.codecs(layout.design().plan()));
        alphas.forEach(alpha -> Proofs.of(drawn.design().plan().catalog().rule(rule), drawn.design(), alpha));
        JointFit fitted = plan.fit(data, progress);
        return new SavedJointModel(
                IntStream.range(0, layouts.size())
                        .mapToObj(j -> SavedModel.of(
                                        fitted.alone(data.names().get(j)),
                                        layouts.get(j).given())
                                .withSchema(schema)
                                .withDefaults(rule, alphas))
                        .toList(),
                fitted);
    }

    /** Returns the fit, from which predictors for other rules and levels can be made too. */
    public JointFit fitted() {
        return fitted;
    }

    /**
     * Returns the predictor for the default rule at the first default level.
     *
     * @throws InputException if the rule comes from a plug-in that is missing
     */
    public JointPredictor predictor() {
        return fitted.predictorNamed(rule(), alphas().get(0));
    }

    /** Returns how new files are read. */
    public Schema schema() {
        return parts.get(0).schema().withTargets(fitted.targets());
    }

    /** Returns the default rule, as a user would write it. */
    public String rule() {
        return parts.get(0).rule();
    }

    /** Returns the default levels. */
    public List<Fraction> alphas() {
        return parts.get(0).alphas();
    }

    /**
     * Describes this model for people, as {@link SavedModel#inspect} does. Each target may have its own plan, and only
     * that of the first is described.
     */
    public Inspection inspect() {
        JointPredictor predictor = predictor();
        return Provenance.inspect(parts.get(0), schema(), predictor.sides().get(0), predictor.diagnostics());
    }

    /**
     * Returns whether a file starts with the bytes that mark a saved model of several targets.
     *
     * @throws InputException if it cannot be read
     */
    public static boolean isModelFile(Path file) {
        return Envelope.JOINT.marks(file);
    }

    /**
     * Writes the file atomically: whatever goes wrong, an older file stays whole.
     *
     * @throws InputException if the file cannot be written
     */
    public void write(Path file) {
        Envelope.JOINT.write(file, this, SavedJointModel::writeBody);
    }

    private void writeBody(DataOutput out) throws IOException {
        out.writeInt(Envelope.MODEL.newest());
        Binary.writeTexts(out, fitted.targets());
        for (int j = 0; j < parts.size(); j++) {
            parts.get(j).writeBody(out);
            for (CommonUnit unit : Internals.ensemble(fitted).units().get(j)) {
                out.writeDouble(unit.shift());
                out.writeDouble(unit.scale());
            }
        }
    }

    /**
     * Opens a file, with the providers of a catalog such as {@link Catalog#load()}.
     *
     * @throws InputException if the file is unreadable, cut, damaged, of a newer format or in need of a plug-in
     */
    public static SavedJointModel read(Path file, Catalog catalog) {
        return Envelope.JOINT.read(file, (in, format) -> readBody(in, catalog));
    }

    private static SavedJointModel readBody(DataInput in, Catalog catalog) throws IOException {
        int format = in.readInt();
        Binary.require(format >= 1 && format <= Envelope.MODEL.newest(), "its targets have the model format " + format);
        List<String> names = Binary.readTexts(in, Integer.MAX_VALUE);
        Binary.require(names.size() > 1, "it has fewer than two targets");
        List<SavedModel> parts = new ArrayList<>();
        List<Ensemble> fits = new ArrayList<>();
        List<List<CommonUnit>> units = new ArrayList<>();
        for (int j = 0; j < names.size(); j++) {
            parts.add(SavedModel.readBody(in, format, catalog));
            fits.add(Internals.ensemble(parts.get(j).fitted()));
            Binary.require(
                    Arrays.equals(
                            fits.get(j).design().calibrationSizes(),
                            fits.get(0).design().calibrationSizes()),
                    "its targets have different splits");
            units.add(readUnits(in, fits.get(j).splits().size()));
        }
        return new SavedJointModel(List.copyOf(parts), Internals.fitted(new JointEnsemble(names, fits, units)));
    }

    private static List<CommonUnit> readUnits(DataInput in, int splits) throws IOException {
        List<CommonUnit> units = new ArrayList<>();
        while (units.size() < splits) {
            CommonUnit unit = new CommonUnit(in.readDouble(), in.readDouble());
            Binary.require(
                    Double.isFinite(unit.shift()) && Double.isFinite(unit.scale()) && unit.scale() > 0,
                    "a target has an impossible scale");
            units.add(unit);
        }
        return units;
    }
}
