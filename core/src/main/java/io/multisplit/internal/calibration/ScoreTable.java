package io.multisplit.internal.calibration;

import io.multisplit.data.Fraction;
import io.multisplit.spi.Tails;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Calibration scores, divided by stratum and ranked. It gives the radii at a level, or the p-value of a score, and knows
 * nothing of how the scores were made. Immutable and thread-safe.
 *
 * @param ranked the scores of each stratum, by its number
 */
public record ScoreTable(Strata strata, Tails tails, List<RankedGroup> ranked) {
    static ScoreTable of(CalibrationScores scores, Tails tails, Strata strata) {
        Stream<CalibrationScores> byStratum = strata.count() == 1
                ? Stream.of(scores)
                : Arrays.stream(places(scores.rows(), strata)).map(scores::select);
        return new ScoreTable(
                strata,
                tails,
                byStratum.map(own -> RankedGroup.rank(own, tails, strata)).toList());
    }

    /**
     * Returns, for each stratum, the indices into {@code rows} of its rows. A row is in one stratum per group column.
     */
    private static int[][] places(int[] rows, Strata strata) {
        int columns = strata.groups().perRow();
        int[] stratumOf = new int[Math.multiplyExact(rows.length, columns)];
        Arrays.setAll(stratumOf, i -> strata.ofFitted(rows[i / columns], i % columns));
        int[][] places = Strata.members(stratumOf, strata.count());
        for (int[] own : places) {
            Arrays.setAll(own, i -> own[i] / columns);
        }
        return places;
    }

    Radii at(Fraction level, RankChoice choice) {
        Fraction tailLevel = Radii.tailLevel(level.asMissRate(), tails);
        return new Radii(
                strata,
                tails,
                tailLevel,
                choice,
                ranked.stream()
                        .map(scores -> scores.at(choice.level(tailLevel, scores.units(), tails)))
                        .toList());
    }

    /**
     * Returns the p-value of a target for a new row. The target is in the row's set at the level {@code share} · α exactly if
     * that is above α.
     *
     * @param holds says for a side whether the row's answer at a radius holds the target
     */
    double pValue(Candidate target, Function<Tails, DoublePredicate> holds, Fraction share) {
        Fraction ofTail = Radii.tailLevel(share, tails);
        // Each tail gets the largest radius of the row's groups, so the groups are combined before the tails are.
        return tails == Tails.JOINT
                ? largest(target, RankedGroup::lower, holds.apply(Tails.JOINT), ofTail)
                : Math.min(
                        largest(target, RankedGroup::lower, holds.apply(Tails.LOWER), ofTail),
                        largest(target, RankedGroup::upper, holds.apply(Tails.UPPER), ofTail));
    }

    private double largest(
            Candidate target, Function<RankedGroup, RankedScores> tail, DoublePredicate holds, Fraction share) {
        double p = 0;
        for (int column = 0; column < strata.groups().perRow(); column++) {
            int stratum = strata.of(target.rows(), target.row(), column, (int) target.y());
            RankedScores scores = stratum == Strata.UNSEEN ? RankedScores.OPEN : tail.apply(ranked.get(stratum));
            p = Math.max(p, scores.pValue(holds, target.rows().weight(target.row()), share));
        }
        return Math.min(1, p);
    }
}
