"""Times one Python peer and prints the median in seconds: peers.py cv-plus|boosting PROTEIN.csv"""
import statistics
import sys
import time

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


if __name__ == "__main__":
    table = pd.read_csv(sys.argv[2])
    {"cv-plus": cv_plus, "boosting": boosting}[sys.argv[1]](table.drop(columns="RMSD").values, table["RMSD"].values)
