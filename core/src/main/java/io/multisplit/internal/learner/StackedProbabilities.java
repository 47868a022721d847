package io.multisplit.internal.learner;

import io.multisplit.data.Dataset;
import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.crossfit.ClassFit;
import io.multisplit.internal.crossfit.LogLoss;
import io.multisplit.internal.engine.HasWeights;
import io.multisplit.internal.message.Limits;
import io.multisplit.internal.numerics.Select;
import io.multisplit.internal.numerics.Softmax;
import io.multisplit.internal.plan.NamedPart;
import io.multisplit.spi.Codec;
import io.multisplit.spi.ProbabilityLearner;
import io.multisplit.spi.ProbabilityModel;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A product of the members' probabilities, each to the power that predicts best out of sample. Unlike a mean, this can
 * also sharpen a member that is too unsure of itself. That matters because well-calibrated probabilities give the
 * smallest sets.
 */
record StackedProbabilities(int classes, List<Member> members) implements ProbabilityModel, HasWeights {
    /** Is added to each probability, so that no member alone can rule a class out. */
    private static final double DOUBT = 1e-3;

    /** A member with a lower power is not worth its time and room. */
    private static final double LEAST_POWER = 0.05;

    /** One member, with its learner's place in the stack. */
    record Member(int place, String name, double power, ProbabilityModel model) {}

    static ClassFit of(List<ClassFit> fits, List<ProbabilityLearner> learners, Dataset training) {
        int classes = training.classes().size();
        LogLoss loss = LogLoss.of(training);
        List<Integer> places =
                new ArrayList<>(IntStream.range(0, fits.size()).boxed().toList());
        List<double[][]> logs = new ArrayList<>(
                fits.stream().map(fit -> logs(fit.outOfSample(), classes)).toList());
        while (true) {
            double[] powers = loss.bestFactors(logs, 1.0 / logs.size());
            int weakest =
                    Select.largest(Arrays.stream(powers).map(power -> -power).toArray());
            if (powers.length == 1 || powers[weakest] >= LEAST_POWER) {
                powers[weakest] = Math.max(powers[weakest], LEAST_POWER);
                List<Member> members = IntStream.range(0, powers.length)
                        .mapToObj(m -> new Member(
                                places.get(m),
                                NamedPart.of(learners.get(places.get(m))).name(),
                                powers[m],
                                fits.get(places.get(m)).model()))
                        .toList();
                return new ClassFit(
                        new StackedProbabilities(classes, members), Softmax.ofColumns(LogLoss.combined(logs, powers)));
            }
            places.remove(weakest);
            logs.remove(weakest);
        }
    }

    /** Takes probabilities indexed {@code [row][class]}, and returns logarithms indexed {@code [class][row]}. */
    private static double[][] logs(double[][] probabilities, int classes) {
        double[][] logs = new double[classes][probabilities.length];
        for (int row = 0; row < probabilities.length; row++) {
            for (int label = 0; label < classes; label++) {
                if (!(probabilities[row][label] >= 0 && probabilities[row][label] < Double.POSITIVE_INFINITY)) {
                    throw new IllegalStateException(
                            "a member of the stack gave the probability " + probabilities[row][label]);
                }
                logs[label][row] = StrictMath.log(probabilities[row][label] + DOUBT);
            }
        }
        return logs;
    }

    @Override
    public double[][] predict(Rows rows) {
        return Softmax.ofColumns(LogLoss.combined(
                members.stream()
                        .map(member -> logs(Softmax.checked(member.model.predict(rows), rows.size(), classes), classes))
                        .toList(),
                members.stream().mapToDouble(Member::power).toArray()));
    }

    @Override
    public Map<String, Double> weights() {
        double total = members.stream().mapToDouble(Member::power).sum();
        return members.stream().collect(Collectors.toMap(Member::name, member -> member.power / total, Double::sum));
    }

    void write(List<Codec<ProbabilityModel>> codecs, DataOutput out) throws IOException {
        out.writeInt(classes);
        Binary.writeList(out, members, (member, to) -> {
            to.writeInt(member.place);
            to.writeDouble(member.power);
            codecs.get(member.place).write(member.model, to);
        });
    }

    static StackedProbabilities read(
            List<Codec<ProbabilityModel>> codecs, List<ProbabilityLearner> learners, DataInput in) throws IOException {
        int classes = Binary.readCount(in, Limits.CLASSES);
        List<Member> members = Binary.readList(in, codecs.size(), from -> {
            int place = Binary.readCount(from, codecs.size() - 1);
            String name = NamedPart.of(learners.get(place)).name();
            return new Member(place, name, from.readDouble(), codecs.get(place).read(from));
        });
        Binary.require(!members.isEmpty(), "a stack without members");
        return new StackedProbabilities(classes, members);
    }
}
