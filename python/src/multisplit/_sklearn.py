"""Hides what scikit-learn changed in version 1.6."""

from __future__ import annotations

from typing import Any

import sklearn.utils
from sklearn.base import BaseEstimator
from sklearn.utils import validation

_IS_NEW = hasattr(validation, "validate_data")


def check_features(model: BaseEstimator, table: Any, reset: bool) -> None:
    """With ``reset``, records the number and the names of the features. Without it, refuses any that differ."""
    if _IS_NEW:
        validation.validate_data(model, table, reset=reset, skip_check_array=True)
    else:
        model._check_feature_names(table, reset=reset)
        model._check_n_features(table, reset=reset)


def tag(estimator: Any, name: str) -> bool:
    """Returns what an estimator declares of its input: allow_nan, pairwise or sparse."""
    if not isinstance(estimator, BaseEstimator):
        return False
    if _IS_NEW:
        return bool(getattr(sklearn.utils.get_tags(estimator).input_tags, name))
    return bool(estimator._get_tags().get(name))
