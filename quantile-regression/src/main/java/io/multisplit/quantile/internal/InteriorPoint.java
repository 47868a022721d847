package io.multisplit.quantile.internal;

import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.internal.numerics.Dense;
import io.multisplit.internal.numerics.Dot;
import io.multisplit.internal.numerics.SemidefiniteCholesky;
import java.util.Arrays;

/**
 * Minimises the pinball loss of y - Xb by Mehrotra's predictor-corrector method. The dual programme is
 *
 * <pre>maximise y'a  subject to  X'a = (1 - level) X'1,  a + s = 1,  a, s &gt;= 0.</pre>
 *
 * With the residual written as w - z for w, z &gt;= 0, a feasible point's loss exceeds the optimum by at most the gap
 * a'z + s'w. Each step is Newton's for a z = s w = mu, row by row. Eliminating the rest leaves X'DX db on the left,
 * with D = 1 / (z/a + w/s).
 */
final class InteriorPoint {
    /** The relative gap at which the coefficients are as good as doubles allow. */
    static final double EXACT = 1e-12;

    private static final int MAX_STEPS = 1000;
    private static final double SHORT_STEP = 0.1;
    private static final double CENTRING = 0.5;
    private static final double SMALL_MOVE = 1e-6;

    private final double[][] x;
    private final double[] y;
    private final double level;
    private final int n;
    private final double[] b;
    private final double[] residual;
    private final double[] a;
    private final double[] s;
    private final double[] z;
    private final double[] w;
    private final double[] da;
    private final double[] dz;
    private final double[] dw;
    private final double[] d;
    private final double[] g;
    private final double[] scratch;
    private double dualStep;
    private double primalStep;

    private InteriorPoint(double[][] x, double[] y, double level) {
        this.x = x;
        this.y = y;
        this.level = level;
        n = y.length;
        b = new double[x.length];
        residual = y.clone();
        a = new double[n];
        s = new double[n];
        z = new double[n];
        w = new double[n];
        da = new double[n];
        dz = new double[n];
        dw = new double[n];
        d = new double[n];
        g = new double[n];
        scratch = new double[n];
    }

    /** Returns b for the columns x. A typical target should be about 1 in size, or less. */
    static double[] solve(double[][] x, double[] y, double level, double tolerance) {
        return new InteriorPoint(x, y, level).run(tolerance);
    }

    /** Returns the exact b, and fills in the first rows' multipliers: the loss's slopes that balance at the optimum. */
    static double[] solveWithMultipliers(double[][] x, double[] y, double level, double[] multipliers) {
        InteriorPoint method = new InteriorPoint(x, y, level);
        double[] b = method.run(EXACT);
        Arrays.setAll(multipliers, i -> level - method.s[i]);
        return b;
    }

    private double[] run(double tolerance) {
        start();
        double typicalLoss = n * Math.min(level, 1 - level);
        for (int step = 0; step < MAX_STEPS; step++) {
            Parallel.checkInterrupt();
            double gap = Dot.PAIRED.of(a, z) + Dot.PAIRED.of(s, w);
            double loss = level * ColumnKernels.sum(w) + (1 - level) * ColumnKernels.sum(z);
            // The gap is compared with the loss, within bounds. The upper bound keeps one extreme target from ending
            // the search early. The lower bound lets the search end for a perfect fit, whose loss is 0.
            if (gap <= tolerance * Math.max(Math.min(loss, typicalLoss), 1e-4 * typicalLoss)) {
                return b;
            }
            step(gap);
        }
        throw new IllegalStateException("quantile regression at level " + level + " did not converge");
    }

    private void start() {
        double loss = 0;
        for (double value : y) {
            loss += value * (value < 0 ? level - 1 : level);
        }
        double margin = loss / n;
        Arrays.fill(a, 1 - level);
        Arrays.fill(s, level);
        for (int i = 0; i < n; i++) {
            w[i] = Math.max(y[i], 0) + margin;
            z[i] = Math.max(-y[i], 0) + margin;
        }
    }

    private void step(double gap) {
        weigh();
        SemidefiniteCholesky normal = new SemidefiniteCholesky(ColumnKernels.gram(x, d, scratch));
        Arrays.fill(dz, 0);
        Arrays.fill(dw, 0);
        direction(normal);
        double ratio = gapAfterStep() / gap;
        aim(ratio * ratio * ratio * gap / (2.0 * n));
        double[] db = direction(normal);
        if (Math.min(dualStep, primalStep) < SHORT_STEP) {
            // The second-order term misleads far from the central path, and can cycle. A plain step leads back.
            Arrays.fill(da, 0);
            aim(CENTRING * gap / (2.0 * n));
            db = direction(normal);
        }
        Dense.add(a, dualStep, da);
        Dense.add(s, -dualStep, da);
        Dense.add(z, primalStep, dz);
        Dense.add(w, primalStep, dw);
        Dense.scale(db, primalStep);
        Dense.add(b, 1, db);
        if (ColumnKernels.maxAbs(db) > SMALL_MOVE * ColumnKernels.maxAbs(b)) {
            ColumnKernels.residuals(y, x, b, residual);
        } else {
            // Computed afresh, the residuals would round differently at each step, and the gap would never close.
            ColumnKernels.residuals(residual, x, db, residual);
        }
    }

    private void weigh() {
        for (int i = 0; i < d.length; i++) {
            d[i] = a[i] * s[i] / (z[i] * s[i] + w[i] * a[i]);
        }
    }

    /** Replaces the predictor's dz and dw by the corrector's aims for z and w, which include the second-order term. */
    private void aim(double mu) {
        for (int i = 0; i < dz.length; i++) {
            dz[i] = (mu - da[i] * dz[i]) / a[i];
        }
        for (int i = 0; i < dw.length; i++) {
            dw[i] = (mu + da[i] * dw[i]) / s[i];
        }
    }

    /** Takes the aims in dz and dw, fills in the direction and the step lengths, and returns db. */
    private double[] direction(SemidefiniteCholesky normal) {
        rightSide();
        double[] db = normal.solve(ColumnKernels.products(x, scratch));
        ColumnKernels.residuals(g, x, db, da);
        ColumnKernels.multiply(da, d, 0, n, da);
        recoverSlacks();
        stepLengths();
        return db;
    }

    private void rightSide() {
        for (int i = 0; i < g.length; i++) {
            g[i] = residual[i] + dz[i] - dw[i];
        }
        // The second term corrects the violation of the constraint on X'a that rounding errors build up.
        double feasible = level;
        for (int i = 0; i < g.length; i++) {
            scratch[i] = d[i] * g[i] + (feasible - s[i]);
        }
    }

    private void recoverSlacks() {
        for (int i = 0; i < dz.length; i++) {
            dz[i] -= z[i] + z[i] * da[i] / a[i];
        }
        for (int i = 0; i < dw.length; i++) {
            dw[i] -= w[i] - w[i] * da[i] / s[i];
        }
    }

    private void stepLengths() {
        double dual = 2;
        double primal = dual;
        // A new minimum is rare, so the processor predicts these branches well, and there is seldom a division.
        for (int i = 0; i < n; i++) {
            if (a[i] + dual * da[i] < 0) {
                dual = -a[i] / da[i];
            }
            if (s[i] - dual * da[i] < 0) {
                dual = s[i] / da[i];
            }
            if (z[i] + primal * dz[i] < 0) {
                primal = -z[i] / dz[i];
            }
            if (w[i] + primal * dw[i] < 0) {
                primal = -w[i] / dw[i];
            }
        }
        // Stop short of the boundary. The shorter the possible step, the larger the margin, since a point close to the
        // boundary would limit the next step too.
        double share = 0.9 + 0.0999 * Math.min(1, Math.min(dual, primal));
        dualStep = Math.min(1, share * dual);
        primalStep = Math.min(1, share * primal);
    }

    private double gapAfterStep() {
        double gap = 0;
        for (int i = 0; i < n; i++) {
            double move = dualStep * da[i];
            gap += (a[i] + move) * (z[i] + primalStep * dz[i]) + (s[i] - move) * (w[i] + primalStep * dw[i]);
        }
        return gap;
    }
}
