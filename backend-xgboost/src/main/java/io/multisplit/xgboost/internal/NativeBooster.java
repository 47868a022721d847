package io.multisplit.xgboost.internal;

import io.multisplit.internal.concurrent.Parallel;
import io.multisplit.trained.internal.NativeHandle;
import io.multisplit.trained.internal.NativeLibrary;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import ml.dmlc.xgboost4j.java.Booster;
import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoost;
import ml.dmlc.xgboost4j.java.XGBoostError;

/** All calls into XGBoost's native library. A failure there becomes an {@link IllegalStateException}. */
final class NativeBooster {
    private static final NativeLibrary LIBRARY = new NativeLibrary(
            "XGBoost's native library",
            "it needs OpenMP (the package libgomp1 on Linux, libomp on macOS) and a temporary folder that may hold"
                    + " programs (-Djava.io.tmpdir=FOLDER). The learner boosting needs neither",
            () -> {
                new DMatrix(new float[1], 1, 1, Float.NaN).dispose();
                return true;
            });

    /**
     * Use one thread: splits already run in parallel, and the rounding of a sum would depend on the number of threads
     * that share it.
     */
    private static final Map<String, Object> QUIET_AND_SERIAL = Map.of("nthread", 1, "verbosity", 0);

    /**
     * How to predict.
     *
     * @param missing the value that stands for a missing one, besides NaN
     * @param rounds how many rounds of boosting count, or 0 for all
     * @param isRaw whether to give the trees' sum, without the objective's last step
     * @param isLinear whether the model is linear, which XGBoost can run only on a copy of the rows
     */
    record Query(float missing, int rounds, boolean isRaw, boolean isLinear) {
        static final Query PLAIN = new Query(Float.NaN, 0, false, false);
    }

    private final NativeHandle<Booster> handle;

    private NativeBooster(Booster booster) {
        handle = new NativeHandle<>(booster, Booster::dispose);
    }

    /** Returns the trees as bytes. All native memory of the training, which grows with the rows, is freed at once. */
    static byte[] train(float[] features, float[] targets, float[] weights, Map<String, Object> settings, int rounds) {
        LIBRARY.require();
        Map<String, Object> all = new HashMap<>(settings);
        all.putAll(QUIET_AND_SERIAL);
        try {
            DMatrix rows = new DMatrix(features, targets.length, features.length / targets.length, Float.NaN);
            try {
                rows.setLabel(targets);
                rows.setWeight(weights);
                return boost(XGBoost.train(rows, all, 0, new HashMap<>(), null, null), rows, rounds);
            } finally {
                rows.dispose();
            }
        } catch (XGBoostError e) {
            throw failure(e);
        }
    }

    private static byte[] boost(Booster booster, DMatrix rows, int rounds) throws XGBoostError {
        try {
            for (int round = 0; round < rounds; round++) {
                Parallel.checkInterrupt();
                booster.update(rows, round);
            }
            return booster.toByteArray("ubj");
        } finally {
            booster.dispose();
        }
    }

    /** Reads a model in JSON or UBJSON. */
    static NativeBooster load(byte[] bytes) {
        LIBRARY.require();
        try {
            Booster booster = XGBoost.loadModel(bytes);
            NativeBooster loaded = new NativeBooster(booster);
            booster.setParams(QUIET_AND_SERIAL);
            // XGBoost applies settings lazily. This call forces that here, before several threads predict at once.
            booster.getNumFeature();
            return loaded;
        } catch (XGBoostError | IOException e) {
            throw failure(e);
        }
    }

    /** Returns the model in JSON, in the layout of this release of XGBoost. */
    byte[] json() {
        return handle.use(booster -> {
            try {
                return booster.toByteArray("json");
            } catch (XGBoostError e) {
                throw failure(e);
            }
        });
    }

    /** Takes at least one row, as {@link #flat} lays them out, and returns numbers indexed {@code [row][output]}. */
    double[][] predict(float[] features, int rows, Query query) {
        float[][] outputs = handle.use(booster -> {
            try {
                return predict(booster, features, rows, query);
            } catch (XGBoostError e) {
                throw failure(e);
            }
        });
        double[][] wide = new double[rows][outputs[0].length];
        for (int row = 0; row < rows; row++) {
            for (int k = 0; k < wide[row].length; k++) {
                wide[row][k] = outputs[row][k];
            }
        }
        return wide;
    }

    private static float[][] predict(Booster booster, float[] features, int rows, Query query) throws XGBoostError {
        int width = features.length / rows;
        if (!query.isLinear()) {
            return booster.inplace_predict(
                    features,
                    rows,
                    width,
                    query.missing(),
                    new int[] {0, query.rounds()},
                    query.isRaw() ? Booster.PredictionType.kMargin : Booster.PredictionType.kValue,
                    null);
        }
        DMatrix copy = new DMatrix(features, rows, width, query.missing());
        try {
            return booster.predict(copy, query.isRaw());
        } finally {
            copy.dispose();
        }
    }

    /** Flattens at least one row into a single array, row after row. */
    static float[] flat(double[][] rows) {
        int width = rows[0].length;
        float[] flat = new float[Math.multiplyExact(rows.length, width)];
        for (int row = 0; row < rows.length; row++) {
            for (int j = 0; j < width; j++) {
                flat[row * width + j] = (float) rows[row][j];
            }
        }
        return flat;
    }

    /** XGBoost starts a message with the time and a place in its source, and ends it with a stack trace. */
    private static IllegalStateException failure(Exception e) {
        String line = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
        return new IllegalStateException("XGBoost says: " + line.replaceFirst("^\\[[\\d:]+] \\S+:\\d+: ", ""), e);
    }
}
