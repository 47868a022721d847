"""Times MAPIE, and prints seconds.

usage: mapie_peers.py cv-plus|minmax PROTEIN.csv | row TABLE.csv ridge|auto | labels TRAIN.csv TEST.csv OUT.csv | aci
"""
import json
import resource
import sys
import time

import numpy as np
import pandas as pd
from mapie.classification import SplitConformalClassifier
from mapie.regression import CrossConformalRegressor, JackknifeAfterBootstrapRegressor, SplitConformalRegressor, TimeSeriesRegressor
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.ensemble import HistGradientBoostingRegressor
from sklearn.linear_model import Ridge

from peers import median_seconds, protein


def on_protein(path, make):
    x, y = protein(path)
    print(median_seconds(lambda: make().fit_conformalize(x[:10_000], y[:10_000]).predict_interval(x[10_000:20_000]), 3))


def cv_plus(path):
    on_protein(path, lambda: CrossConformalRegressor(Ridge(1), confidence_level=0.9, method="plus", cv=10))


def minmax(path):
    on_protein(path, lambda: JackknifeAfterBootstrapRegressor(Ridge(1), confidence_level=0.9, method="minmax", resampling=51))


def row(path, plan):
    """Prints the median and the 99th percentile for one row. One split is MAPIE's quickest method."""
    table = pd.read_csv(path)
    x, y = table.drop(columns="y").values, table["y"].values
    learner = Ridge(1) if plan == "ridge" else HistGradientBoostingRegressor()
    model = SplitConformalRegressor(learner.fit(x[::2], y[::2]), confidence_level=0.9).conformalize(x[1::2], y[1::2])
    times = [median_seconds(lambda: model.predict_interval(x[i:i + 1]), 1) for i in range(len(x))]
    print(*np.quantile(times, [0.5, 0.99]))


class ReadyMade(ClassifierMixin, BaseEstimator):
    def fit(self, x, y):
        self.classes_, self.n_features_in_ = np.unique(y), x.shape[1]
        return self

    def predict_proba(self, x):
        return x / x.sum(axis=1, keepdims=True)

    def predict(self, x):
        return self.classes_[x.argmax(axis=1)]


def labels(train, test, out):
    """Goes from file to file with our columns, and prints the seconds and the peak megabytes."""
    start = time.perf_counter()
    known = pd.read_csv(train)
    x, y = known.drop(columns="y").values, known["y"].values
    learner = ReadyMade().fit(x, y)
    model = SplitConformalClassifier(learner, confidence_level=0.9, conformity_score="lac").conformalize(x, y)
    likeliest, held = model.predict_set(pd.read_csv(test).drop(columns="y").values)
    # Each distinct set is spelled once.
    codes, first, places = np.unique(held[:, :, 0] @ (1 << np.arange(26)), return_index=True, return_inverse=True)
    sets = np.array([json.dumps(list(learner.classes_[held[i, :, 0]])) for i in first], dtype=object)[places]
    pd.DataFrame({"alpha": 0.1, "prediction": likeliest, "size": held.sum(axis=(1, 2)), "set": sets}).to_csv(out)
    print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)


def aci():
    """Prints the time of one step: a set, and then its outcome."""
    random = np.random.default_rng(1)
    x = random.normal(size=(2300, 1))
    y = x[:, 0] + random.normal(size=len(x))
    model = TimeSeriesRegressor(Ridge(1).fit(x[:1000], y[:1000]), method="aci", cv="prefit").fit(x[1000:2000], y[1000:2000])

    def step(t):
        model.predict(x[t:t + 1], confidence_level=0.9, allow_infinite_bounds=True)
        model.adapt_conformal_inference(x[t:t + 1], y[t:t + 1], gamma=0.005)
        model.update(x[t:t + 1], y[t:t + 1])

    print(np.median([median_seconds(lambda: step(t), 1) for t in range(2000, 2300)]))


if __name__ == "__main__":
    {"cv-plus": cv_plus, "minmax": minmax, "row": row, "labels": labels, "aci": aci}[sys.argv[1]](*sys.argv[2:])
