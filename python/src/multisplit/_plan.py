"""Turns an estimator's parameters into the engine's plan, and refuses what cannot work before anything is fitted."""

from __future__ import annotations

import numbers
import re
from collections.abc import Sized
from typing import Any

import numpy as np
from sklearn.base import BaseEstimator, is_classifier, is_regressor
from sklearn.utils import check_random_state

from ._estimators import weight_parameter
from ._jvm import Java, ints, java, java_list
from ._quantiles import QuantilePair, last_step, level_parameter, parts
from ._sklearn import tag

# These scores only pass the features on to the learner. Any other may learn from them itself, and so must not see the
# row numbers.
_BLIND_SCORES = {"absolute", "signed", "relative", "normalized", "cqr", "lac", "aps", "raps", "top-k"}


def as_list(value: Any) -> list[Any]:
    return [] if value is None else list(value) if isinstance(value, (list, tuple)) else [value]


def seed_of(random_state: Any) -> int:
    """A whole number is the engine's seed itself, so that it gives what --seed gives."""
    if isinstance(random_state, numbers.Integral):
        if not -(2**63) <= int(random_state) < 2**63:
            raise ValueError(f"random_state must fit in 64 bits, but is {random_state}")
        return int(random_state)
    if isinstance(random_state, np.random.Generator):
        return int(random_state.integers(2**63 - 1))
    return int(check_random_state(random_state).randint(2**63 - 1, dtype=np.int64))


def check_estimators(estimator: Any, prefit: bool, of_labels: bool, weighted: bool) -> None:
    if estimator is None and prefit:
        raise ValueError("prefit=True needs a trained estimator, but estimator is None")
    if estimator is not None and not as_list(estimator):
        raise ValueError("estimator is an empty list; give at least one, or None for the automatic plan")
    for one in (part for given in as_list(estimator) if not isinstance(given, str) for part in parts(given)):
        name = type(one).__name__
        can_predict = hasattr(one, "predict") or (of_labels and hasattr(one, "predict_proba"))
        if isinstance(one, type) or not can_predict or not (prefit or hasattr(one, "fit")):
            raise TypeError(f"{one!r} is no estimator; give an object with fit and predict, or a learner's name")
        if isinstance(one, BaseEstimator) and (is_regressor(one) if of_labels else is_classifier(one)):
            kind = "Regressor" if of_labels else "Classifier"
            raise ValueError(f"{name} is a {kind.lower()}; use MultiSplit{kind}")
        if tag(one, "pairwise"):
            raise ValueError(f"{name} takes a precomputed kernel or distances, which cannot be split by rows alone")
        if weighted and prefit:
            raise ValueError("sample_weight only steers fitting, and a prefit estimator is not fitted; leave it out")
        if weighted and weight_parameter(one) is None:
            raise ValueError(f"{type(last_step(one)[1]).__name__} takes no sample_weight; leave it out")


def add_parts(builder: Java, learners: list[Any], scores: list[str], prefit: bool) -> None:
    """Pairs learners and scores by position. A single learner or score is paired with all of the other kind."""
    if len(learners) > 1 and len(scores) > 1 and len(learners) != len(scores):
        raise ValueError(
            f"{len(learners)} estimators and {len(scores)} conformity scores cannot be paired; give as many of each, "
            "or one that serves all"
        )
    numbered = not all(isinstance(learner, str) for learner in learners)
    for turn in range(max(len(learners), len(scores))):
        place, score = turn % len(learners), scores[turn % len(scores)]
        learner = learners[place]
        needs_quantiles = bool(java("spi.Catalog").load().score(score).needsQuantiles())
        # Only an estimator may see the row numbers; see RowNumbers in the Java bridge.
        hide = numbered and (isinstance(learner, str) or score.split(":")[0].strip() not in _BLIND_SCORES)
        if not isinstance(learner, str):
            _check_quantiles(learner, score, needs_quantiles, prefit)
            name = re.sub(r"\W", "_", type(learner).__name__, flags=re.ASCII)
            flags = f"trained={bool(prefit)},unnumbered={hide}".lower()
            learner = f"python:name={name},place={place},{flags}"
        builder.learner(learner).score(f"unnumbered:of=[{score}]" if hide else score)


def _check_quantiles(estimator: Any, score: str, needed: bool, prefit: bool) -> None:
    if isinstance(estimator, QuantilePair):
        if not needed:
            raise ValueError(f'a QuantilePair needs conformity_score="cqr", not "{score}"')
    elif needed and prefit:
        raise ValueError(f"the score {score} needs two trained models; give them as QuantilePair(lower, upper)")
    elif needed and level_parameter(estimator) is None:
        raise ValueError(
            f"the score {score} needs quantiles, which this {type(last_step(estimator)[1]).__name__} does not give; "
            'use an estimator with loss="quantile", a QuantilePair, or the learner "quantile-boosting"'
        )


def listed_splits(splits: Any, rows: int) -> Java:
    """Takes a splitter of scikit-learn, or pairs of training and calibration rows."""
    if hasattr(splits, "split"):
        try:
            # The proofs hold for splits that are chosen without a look at the data, so the splitter gets zeros.
            splits = list(splits.split(np.zeros((rows, 1))))
        except (TypeError, ValueError) as error:
            raise ValueError(
                f"{type(splits).__name__} cannot split {rows} rows by their number alone, and the guarantee forbids a "
                f"look at the data ({error}). To keep rows together, give clusters= to fit"
            ) from error
    if not isinstance(splits, (list, tuple)) or not all(isinstance(pair, Sized) and len(pair) == 2 for pair in splits):
        raise ValueError(
            'splits must be words such as "random:count=21" or "kfold:folds=5", a splitter such as KFold(5), or a list '
            f"of pairs of training and calibration rows, but is {splits!r}"
        )
    return java("python.ListedSplits")(
        java_list(java("spi.Split").of(*(_row_numbers(part, rows) for part in pair)) for pair in splits)
    )


def _row_numbers(part: Any, rows: int) -> Java:
    numbers = np.asarray(part)
    if numbers.ndim != 1 or (numbers.size and (numbers.dtype.kind not in "iu" or np.any(numbers // rows != 0))):
        raise ValueError(f"each part of a split must list row numbers from 0 to {rows - 1}")
    return ints(numbers)
