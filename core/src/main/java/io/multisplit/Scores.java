package io.multisplit;

import io.multisplit.data.Fraction;
import io.multisplit.data.InputException;
import io.multisplit.internal.score.CqrScore;
import io.multisplit.internal.score.NormalizedScore;
import io.multisplit.internal.score.RelativeScore;
import io.multisplit.internal.score.ResidualScore;
import io.multisplit.spi.Score;

/** The built-in scores. Further settings, such as {@code signed:side=upper}, are chosen by name. */
public final class Scores {
    private Scores() {}

    /** Returns the absolute residual, which gives all rows one width. */
    public static Score absolute() {
        return new ResidualScore.Absolute().create("");
    }

    /** Returns the absolute residual over a scale that the same learner fits to the training residuals. */
    public static Score normalized() {
        return new NormalizedScore.Entry().create("");
    }

    /** Returns the signed residual, with each tail calibrated apart at half of the miss rate. */
    public static Score signed() {
        return new ResidualScore.Signed().create("");
    }

    /** Returns the absolute residual over the prediction, for positive targets. */
    public static Score relative() {
        return new RelativeScore();
    }

    /**
     * Returns conformalized quantile regression on the quantiles {@code gamma} and {@code 1 - gamma}.
     *
     * @throws InputException if {@code gamma} is outside [1e-9, 0.5)
     */
    public static Score cqr(double gamma) {
        return new CqrScore.Entry().create("gamma=" + Fraction.of(gamma));
    }
}
