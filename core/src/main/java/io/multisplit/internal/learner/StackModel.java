package io.multisplit.internal.learner;

import io.multisplit.data.Rows;
import io.multisplit.internal.codec.Binary;
import io.multisplit.internal.crossfit.ClueModel;
import io.multisplit.internal.engine.HasWeights;
import io.multisplit.spi.Codec;
import io.multisplit.spi.Model;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * The members of a stack that got weight. Besides its prediction it gives <i>clues</i>, extra outputs from which a
 * score can learn how hard a row is. They are the members' own clues, and how far each member lies from the stack's
 * prediction.
 */
record StackModel(List<Member> members) implements ClueModel, HasWeights {
    /**
     * One member.
     *
     * @param place its learner's place in the stack
     * @param outputs how many of its outputs were known out of sample: the prediction, and any clues
     */
    record Member(int place, String name, double weight, Model model, int outputs) {}

    @Override
    public double[][] predictWithClues(Rows rows) {
        return combine(
                members.stream().map(member -> ClueModel.of(member.model, rows)).toList());
    }

    double[][] combine(List<double[][]> outputs) {
        // The mean is summed as differences from the first member, so that members that agree give exactly their common
        // value.
        double[] first = outputs.get(0)[0];
        double[] mean = first.clone();
        for (int m = 1; m < members.size(); m++) {
            for (int row = 0; row < mean.length; row++) {
                mean[row] += members.get(m).weight * (outputs.get(m)[0][row] - first[row]);
            }
        }
        double[] disagreement = new double[mean.length];
        List<double[]> all = new ArrayList<>(List.of(mean, disagreement));
        for (int m = 0; m < members.size(); m++) {
            double[] deviation = new double[mean.length];
            for (int row = 0; row < mean.length; row++) {
                deviation[row] = outputs.get(m)[0][row] - mean[row];
                disagreement[row] += members.get(m).weight * Math.abs(deviation[row]);
            }
            all.add(deviation);
            Arrays.stream(outputs.get(m)).limit(members.get(m).outputs).skip(1).forEach(all::add);
        }
        return all.toArray(double[][]::new);
    }

    @Override
    public Map<String, Double> weights() {
        return members.stream()
                .collect(Collectors.toMap(Member::name, Member::weight, Double::sum, LinkedHashMap::new));
    }

    void write(List<Codec<Model>> codecs, DataOutput out) throws IOException {
        Binary.writeList(out, members, (member, to) -> {
            to.writeInt(member.place);
            to.writeDouble(member.weight);
            to.writeInt(member.outputs);
            codecs.get(member.place).write(member.model, to);
        });
    }

    static StackModel read(List<Codec<Model>> codecs, IntFunction<String> names, DataInput in) throws IOException {
        List<Member> members = Binary.readList(in, codecs.size(), from -> {
            int place = Binary.readCount(from, codecs.size() - 1);
            double weight = from.readDouble();
            int outputs = Binary.readCount(from, Integer.MAX_VALUE);
            return new Member(
                    place, names.apply(place), weight, codecs.get(place).read(from), outputs);
        });
        Binary.require(!members.isEmpty(), "a stack without members");
        return new StackModel(members);
    }
}
