package io.multisplit.tribuo.internal;

import com.oracle.labs.mlrg.olcut.util.Pair;
import io.multisplit.data.Dataset;
import io.multisplit.internal.concurrent.Parallel;
import java.io.DataInput;
import java.io.IOException;
import java.util.Optional;
import java.util.SplittableRandom;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import org.tribuo.common.libsvm.KernelType;
import org.tribuo.common.libsvm.SVMParameters;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.libsvm.LibSVMRegressionTrainer;
import org.tribuo.regression.libsvm.SVMRegressionType;

/**
 * Support vector regression with a Gaussian kernel. Tribuo's standardising is off: it wrongly divides by the variance.
 */
record SupportVectors(double cost, double epsilon, Optional<Double> gamma) implements Algorithm {
    /** The most that one fit may use to cache kernel values. LibSVM takes only what it needs. */
    private static final int CACHE_MEGABYTES = 64;

    /**
     * Tribuo trains all SVMs under one lock, to guard a random generator that LibSVM uses only when it estimates
     * probabilities. These fits estimate none, so they bypass the lock and run in parallel.
     */
    static final class Solver extends LibSVMRegressionTrainer {
        private static final ThreadLocal<Boolean> OURS = ThreadLocal.withInitial(() -> false);

        static {
            // LibSVM prints its progress to stdout unless this hook is set. The hook is also the only place from which
            // a running fit can be interrupted.
            svm.svm_set_print_string_function(progress -> {
                if (OURS.get()) {
                    Parallel.checkInterrupt();
                }
            });
        }

        private Solver(SVMParameters<Regressor> settings) {
            super(settings);
        }

        /** Stops LibSVM's printing. The body is empty, since calling it is enough to run the static block above. */
        static void silence() {}

        private svm_model solve(org.tribuo.Dataset<Regressor> data) {
            Pair<svm_node[][], double[][]> problem = extractData(data, data.getOutputIDInfo(), data.getFeatureIDMap());
            OURS.set(true);
            try {
                int features = data.getFeatureMap().size();
                return trainModels(parameters, features, problem.getA(), problem.getB(), new SplittableRandom(0))
                        .get(0);
            } finally {
                OURS.remove();
            }
        }
    }

    @Override
    public Fitted fit(Dataset scaled, long seed) {
        int features = scaled.rows().featureCount();
        SVMParameters<Regressor> settings =
                new SVMParameters<>(new SVMRegressionType(SVMRegressionType.SVMMode.EPSILON_SVR), KernelType.RBF);
        // setCost logs a warning for every regression, though the cost does apply.
        settings.getParameters().C = cost;
        settings.setEpsilon(epsilon);
        settings.setGamma(gamma.orElse(1.0 / features));
        settings.setCacheSize(CACHE_MEGABYTES);
        svm_model model = new Solver(settings).solve(Examples.toTribuo(scaled));
        float[][] vectors = new float[features][model.l];
        for (int k = 0; k < model.l; k++) {
            for (svm_node node : model.SV[k]) {
                vectors[node.index][k] = (float) node.value;
            }
        }
        return new KernelModel(settings.getGamma(), -model.rho[0], model.sv_coef[0], vectors);
    }

    @Override
    public Fitted read(DataInput in, int features) throws IOException {
        return KernelModel.read(in, features);
    }
}
