package io.multisplit.io.model.internal;

import io.multisplit.data.Diagnostic;
import io.multisplit.data.SourceColumn;
import io.multisplit.data.TargetDomain;
import io.multisplit.internal.calibration.HeldProbabilities;
import io.multisplit.internal.checks.FeatureProfile;
import io.multisplit.internal.checks.Findings;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.message.Limits;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The contents of each section of a model file. */
final class SectionBytes {
    private SectionBytes() {}

    static void writeName(Enum<?> value, DataOutput out) throws IOException {
        Binary.writeText(out, value.name());
    }

    static void writeTarget(TargetDomain domain, DataOutput out) throws IOException {
        out.writeDouble(domain.min());
        out.writeDouble(domain.max());
        writeName(domain.transform(), out);
        out.writeBoolean(domain.isInteger());
    }

    static TargetDomain readTarget(DataInput in) throws IOException {
        TargetDomain domain = TargetDomain.ANY
                .withMin(in.readDouble())
                .withMax(in.readDouble())
                .withTransform(Binary.readName(in, TargetDomain.Transform.values()));
        return in.readBoolean() ? domain.withIntegers() : domain;
    }

    static void writeColumns(List<SourceColumn> columns, DataOutput out) throws IOException {
        Binary.writeList(out, columns, (column, to) -> {
            Binary.writeText(to, column.name());
            writeName(column.kind(), to);
            to.writeInt(column.width());
        });
    }

    static List<SourceColumn> readColumns(DataInput in) throws IOException {
        return Binary.readList(
                in,
                from -> new SourceColumn(
                        Binary.readText(from), Binary.readName(from, SourceColumn.Kind.values()), from.readInt()));
    }

    static void writeProbabilities(List<HeldProbabilities> splits, DataOutput out) throws IOException {
        Binary.writeList(out, splits, (held, to) -> {
            Binary.writeInts(to, held.labels());
            for (double[] ofClass : held.byClass()) {
                Binary.writeDoubles(to, ofClass);
            }
        });
    }

    static List<HeldProbabilities> readProbabilities(DataInput in, int classes) throws IOException {
        return Binary.readList(in, Limits.SPLITS, from -> {
            int[] labels = Binary.readInts(from);
            Binary.require(
                    classes > 0 && Arrays.stream(labels).allMatch(label -> label >= 0 && label < classes),
                    "a calibration row has no known label");
            double[][] byClass = new double[classes][];
            for (int label = 0; label < classes; label++) {
                byClass[label] = Binary.readDoubles(from);
                Binary.require(
                        byClass[label].length == labels.length
                                && Arrays.stream(byClass[label]).allMatch(p -> p >= 0 && Double.isFinite(p)),
                        "a calibration row has not one probability for each class");
            }
            return new HeldProbabilities(labels, byClass);
        });
    }

    static void writeFindings(Findings findings, DataOutput out) throws IOException {
        // The warnings have a section of their own, so this list is empty. Files of version 1.1 have the text of their
        // warnings here.
        Binary.writeTexts(out, List.of());
        Binary.writeTexts(out, findings.tellingDates());
        out.writeBoolean(findings.hasNegativeTarget());
        FeatureProfile profile = findings.profile();
        out.writeInt(profile.units());
        out.writeInt(profile.sampled());
        out.writeInt(profile.features().size());
        for (FeatureProfile.Feature feature : profile.features()) {
            out.writeInt(feature.place());
            Binary.writeText(out, feature.column());
            out.writeDouble(feature.min());
            out.writeDouble(feature.max());
            Binary.writeDoubles(out, feature.cuts());
            Binary.writeDoubles(out, feature.shares());
        }
    }

    static Findings readFindings(DataInput in, List<Diagnostic> coded, int[] classOf, int featureCount)
            throws IOException {
        List<Diagnostic> warnings = Stream.concat(
                        coded.stream(),
                        Binary.readTexts(in, Integer.MAX_VALUE).stream().map(WarningBytes::ofWords))
                .toList();
        List<String> dates = Binary.readTexts(in, Integer.MAX_VALUE);
        boolean hasNegativeTarget = in.readBoolean();
        int units = Binary.readCount(in, Integer.MAX_VALUE);
        int sampled = Binary.readCount(in, units);
        List<FeatureProfile.Feature> features = new ArrayList<>();
        for (int left = Binary.readCount(in, featureCount); left > 0; left--) {
            FeatureProfile.Feature feature = new FeatureProfile.Feature(
                    Binary.readCount(in, featureCount - 1),
                    Binary.readText(in),
                    in.readDouble(),
                    in.readDouble(),
                    Binary.readDoubles(in),
                    Binary.readDoubles(in));
            if (feature.cuts().length != feature.shares().length) {
                throw new IOException("a feature has not one share for each cut");
            }
            features.add(feature);
        }
        return new Findings(
                warnings, dates, new FeatureProfile(units, sampled, List.copyOf(features)), hasNegativeTarget, classOf);
    }
}
