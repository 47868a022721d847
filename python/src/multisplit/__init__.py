"""Prediction sets with proven coverage around any scikit-learn model.

>>> model = MultiSplitRegressor(RandomForestRegressor(), alpha=0.1, random_state=1).fit(X, y)
>>> model.predict_interval(X_new)

The statistics are those of the Java engine, which starts at the first fit.
"""

from ._classifier import MultiSplitClassifier
from ._quantiles import QuantilePair
from ._regressor import MultiSplitRegressor
from ._results import Diagnostic, Guarantee, MultiSplitWarning, Report

__version__ = "1.2.0"

__all__ = [
    "Diagnostic",
    "Guarantee",
    "MultiSplitClassifier",
    "MultiSplitRegressor",
    "MultiSplitWarning",
    "QuantilePair",
    "Report",
]
