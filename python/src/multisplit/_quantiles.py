"""Makes an estimator predict a given quantile, as the score cqr needs."""

from __future__ import annotations

from typing import Any

from sklearn.base import BaseEstimator, clone
from sklearn.linear_model import QuantileRegressor
from sklearn.pipeline import Pipeline

# How scikit-learn, LightGBM and XGBoost select the quantile loss: the parameter, its value, and the parameters that
# may then hold the quantile's level.
_LOSSES = (
    ("loss", "quantile", ("quantile", "alpha")),
    ("objective", "quantile", ("alpha",)),
    ("objective", "reg:quantileerror", ("quantile_alpha",)),
)


class QuantilePair(BaseEstimator):
    """Two estimators that are already set to a low and a high quantile, for ``conformity_score="cqr"``.

    Use it for trained models, and for estimators whose level multisplit does not know how to set.
    """

    def __init__(self, lower: Any, upper: Any) -> None:
        self.lower = lower
        self.upper = upper


def parts(estimator: Any) -> list[Any]:
    """Returns the estimators that would be fitted."""
    return [estimator.lower, estimator.upper] if isinstance(estimator, QuantilePair) else [estimator]


def last_step(estimator: Any) -> tuple[str, Any]:
    """Returns the estimator at the end of any pipelines, and the prefix of its parameters."""
    prefix = ""
    while isinstance(estimator, Pipeline):
        name, estimator = estimator.steps[-1]
        prefix += name + "__"
    return prefix, estimator


def level_parameter(estimator: Any) -> str | None:
    """Returns the parameter that sets the quantile, if the estimator is known to have one."""
    prefix, last = last_step(estimator)
    if isinstance(last, QuantileRegressor):
        return prefix + "quantile"
    params = last.get_params(deep=False) if hasattr(last, "get_params") else {}
    for parameter, loss, levels in _LOSSES:
        if params.get(parameter) == loss:
            # LightGBM and XGBoost accept the level's parameter although get_params does not list it.
            return prefix + next((level for level in levels if level in params), levels[0])
    return None


def at_level(estimator: Any, level: float) -> Any:
    if isinstance(estimator, QuantilePair):
        return estimator.lower if level < 0.5 else estimator.upper
    return clone(estimator).set_params(**{str(level_parameter(estimator)): level})
