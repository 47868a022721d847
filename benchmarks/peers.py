"""Times one Python peer and prints the median in seconds: peers.py cv-plus|boosting PROTEIN.csv

Also: peers.py splits TABLE.csv COUNT HELD, peers.py crepes TRAIN.csv TEST.csv TARGET, and peers.py curved OUT.csv ROWS FEATURES
"""
import statistics
import sys
import time

import numpy as np
import pandas as pd


def median_seconds(work, runs):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def cv_plus(x, y):
    from mapie.regression import CrossConformalRegressor
    from sklearn.linear_model import Ridge

    def work():
        model = CrossConformalRegressor(Ridge(1), confidence_level=0.9, method="plus", cv=10)
        model.fit_conformalize(x[:10_000], y[:10_000]).predict_interval(x[10_000:20_000])

    print(median_seconds(work, 3))


def boosting(x, y):
    from sklearn.ensemble import HistGradientBoostingRegressor
    from sklearn.metrics import mean_pinball_loss

    model = HistGradientBoostingRegressor(loss="quantile", quantile=0.95, max_iter=100, early_stopping=False)
    print(median_seconds(lambda: model.fit(x, y), 5), mean_pinball_loss(y, model.predict(x), alpha=0.95))


def splits(path, count, held):
    """Fits default boosting on random training parts, and predicts the rows that each leaves out."""
    from sklearn.ensemble import HistGradientBoostingRegressor

    table = pd.read_csv(path)
    x, y = table.drop(columns="y").values, table["y"].values

    def work():
        for seed in range(int(count)):
            rest, training = np.split(np.random.default_rng(seed).permutation(len(y)), [int(held)])
            HistGradientBoostingRegressor().fit(x[training], y[training]).predict(x[rest])

    print(median_seconds(work, 1))


def crepes(train, test, target):
    """Prints the CRPS of one split in half with ridge."""
    from crepes import WrapRegressor
    from sklearn.linear_model import RidgeCV
    from sklearn.pipeline import make_pipeline
    from sklearn.preprocessing import StandardScaler

    def parts(table):
        return table.drop(columns=target).values, table[target].values

    rows = pd.read_csv(train)
    model = WrapRegressor(make_pipeline(StandardScaler(), RidgeCV()))
    model.fit(*parts(rows[::2]))
    model.calibrate(*parts(rows[1::2]), cps=True)
    x, y = parts(pd.read_csv(test))
    # In 0.8 the wrapper's own evaluate mistakes this for online calibration.
    print(model.cps.evaluate(model.predict(x), y, metrics=["CRPS"])["CRPS"])


def curved(path, rows, features):
    """Writes a table with a curved mean and uneven noise."""
    random = np.random.default_rng(int(rows))
    x = random.uniform(size=(int(rows), int(features)))
    mean = 10 * np.sin(np.pi * x[:, 0] * x[:, 1]) + 20 * (x[:, 2] - 0.5) ** 2 + 5 * (x[:, 3] > x[:, 4]) + x[:, 5:].sum(axis=1)
    table = pd.DataFrame(x).add_prefix("x").assign(y=mean + (0.2 + x[:, 0]) * random.normal(size=len(x)))
    table.to_csv(path, index=False, float_format="%.6g")


if __name__ == "__main__":
    if sys.argv[1] in ("splits", "crepes", "curved"):
        {"splits": splits, "crepes": crepes, "curved": curved}[sys.argv[1]](*sys.argv[2:])
    else:
        table = pd.read_csv(sys.argv[2])
        {"cv-plus": cv_plus, "boosting": boosting}[sys.argv[1]](table.drop(columns="RMSD").values, table["RMSD"].values)
