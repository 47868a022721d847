package io.multisplit.internal.crossfit;

import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Dot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Minimises a smooth convex function by limited-memory BFGS (Nocedal 1980). It needs about one evaluation a step, where
 * the line search of Commons Math's optimisers needs many.
 */
public final class Descent {
    private static final int MEMORY = 10;
    private static final int MOST_STEPS = 200;
    private static final int MOST_HALVINGS = 40;

    /** A function with its gradient. */
    @FunctionalInterface
    public interface Loss {
        /** Returns the value at a point, and adds the gradient to an array of zeros. */
        double at(double[] point, double[] gradient);
    }

    @SuppressWarnings("ArrayRecordComponent") // A private carrier that is never compared.
    private record Step(double[] move, double[] change, double curvature) {}

    private Descent() {}

    /**
     * Returns about the lowest point.
     *
     * @param precondition multiplies by a rough inverse of the Hessian, into a new array
     * @param tolerance it stops once a step gains less than this
     */
    public static double[] minimise(Loss loss, double[] start, UnaryOperator<double[]> precondition, double tolerance) {
        double[] point = start.clone();
        double[] gradient = new double[point.length];
        double value = loss.at(point, gradient);
        List<Step> steps = new ArrayList<>();
        for (int step = 0; step < MOST_STEPS; step++) {
            Parallel.checkInterrupt();
            double[] direction = direction(gradient, steps, precondition);
            double slope = Dot.CHAINED.of(direction, gradient);
            double[] next = point;
            double[] nextGradient = gradient;
            double nextValue = Double.NaN;
            for (int halvings = 0; !(nextValue <= value - 1e-4 * Math.scalb(slope, 1 - halvings)); halvings++) {
                if (halvings == MOST_HALVINGS || !(slope > 0)) {
                    return point;
                }
                next = plus(point, -Math.scalb(1.0, -halvings), direction);
                nextGradient = new double[point.length];
                nextValue = loss.at(next, nextGradient);
            }
            double[] move = plus(next, -1, point);
            double[] change = plus(nextGradient, -1, gradient);
            if (Dot.CHAINED.of(move, change) > 0) {
                steps.add(0, new Step(move, change, Dot.CHAINED.of(move, change)));
                steps.subList(Math.min(MEMORY, steps.size()), steps.size()).clear();
            }
            // The first steps know little of the curvature, and may gain little far from the lowest point.
            if (step >= 2 && value - nextValue < tolerance) {
                return next;
            }
            point = next;
            gradient = nextGradient;
            value = nextValue;
        }
        return point;
    }

    /** The steps come latest first. */
    private static double[] direction(double[] gradient, List<Step> steps, UnaryOperator<double[]> precondition) {
        double[] rest = gradient.clone();
        double[] factors = new double[steps.size()];
        for (int i = 0; i < factors.length; i++) {
            factors[i] = Dot.CHAINED.of(steps.get(i).move, rest) / steps.get(i).curvature;
            Dense.add(rest, -factors[i], steps.get(i).change);
        }
        double scale = steps.isEmpty()
                ? 1
                : steps.get(0).curvature / Dot.CHAINED.of(steps.get(0).change, precondition.apply(steps.get(0).change));
        double[] direction = plus(new double[rest.length], scale, precondition.apply(rest));
        for (int i = factors.length - 1; i >= 0; i--) {
            Step step = steps.get(i);
            Dense.add(direction, factors[i] - Dot.CHAINED.of(step.change, direction) / step.curvature, step.move);
        }
        return direction;
    }

    private static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = a.clone();
        Dense.add(sum, factor, b);
        return sum;
    }
}
