"""Fits and runs the user's estimators when the engine asks."""

from __future__ import annotations

import copy
import inspect
import math
import threading
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import softmax
from sklearn.base import clone

from ._jvm import Floats, Ints, Java, java, to_floats, to_ints
from ._quantiles import at_level, last_step
from ._table import Table, name_of, take

_lock = threading.Lock()

# How many of a float's 53 bits _steady keeps: about 13 decimal digits of a number, and 10 of a probability.
_BITS_OF_AN_AMOUNT = 44
_BITS_OF_A_PROBABILITY = 34


def _steady(values: Floats, bits: int) -> Floats:
    """Rounds off the last bits, which in NumPy's matrix products depend on the other rows of the batch.

    Where many rows are alike, a new row often ties with the calibration row that set the radius. A difference in the
    last bit would then push all such rows out of their sets.
    """
    fractions, exponents = np.frexp(values)
    rounded: Floats = np.ldexp(np.rint(np.ldexp(fractions, bits)), exponents - bits)
    return rounded


@dataclass(frozen=True)
class _Model:
    estimator: Any
    # The engine's classes in its own order, or none for a regressor.
    classes: tuple[str, ...]
    # If the labels were renumbered 0, 1, 2 and so on for the estimator: the index in classes of each number.
    renumbered: Ints | None = None

    def predict(self, X: Table) -> Floats:
        rows = X.shape[0]
        if not self.classes:
            return _steady(self._checked(self.estimator.predict(X), rows, 1), _BITS_OF_AN_AMOUNT)
        place = {name: c for c, name in enumerate(self.classes)}
        probabilities = np.zeros((rows, len(self.classes)))
        if not hasattr(self.estimator, "predict_proba") and not hasattr(self.estimator, "decision_function"):
            probabilities[np.arange(rows), [place[name_of(label)] for label in self.estimator.predict(X)]] = 1
            return probabilities
        # A training part may lack some classes.
        if self.renumbered is None:
            own = np.array([place[name_of(label)] for label in self.estimator.classes_])
        else:
            own = self.renumbered
        probabilities[:, own] = _steady(self._checked(self._shares(X), rows, len(own)), _BITS_OF_A_PROBABILITY)
        return probabilities

    def _shares(self, X: Table) -> Any:
        if hasattr(self.estimator, "predict_proba"):
            return self.estimator.predict_proba(X)
        # A softmax of the margins may give poor probabilities, but the guarantee does not need good ones.
        margins = np.asarray(self.estimator.decision_function(X))
        return softmax(np.column_stack([np.zeros(len(margins)), margins]) if margins.ndim == 1 else margins, axis=1)

    def _checked(self, output: Any, rows: int, width: int) -> Floats:
        values = np.asarray(output, dtype=np.float64)
        if values.shape != (rows, width) and (values.shape, width) != ((rows,), 1):
            raise ValueError(
                f"{type(self.estimator).__name__} gave an array of the shape {values.shape} for {rows} rows, but "
                f"multisplit needs {width} for each row"
            )
        return values


class Estimators:
    """The user's estimators, and the models that have been fitted from them. The engine refers to both by index."""

    def __init__(self, given: list[Any], trained: bool, labels: NDArray[Any] | None) -> None:
        self._given = [_own_copy(one) if trained else clone(one, safe=False) for one in given]
        self._trained = trained
        self._labels = labels
        self._models: list[_Model] = []

    def answer(self, request: Java, table: Table) -> Floats:
        X = take(table, to_ints(request.rows))
        if isinstance(request, java("python.Request$Predict")):
            return self._models[int(request.model)].predict(X)
        model = self._fit(request, X)
        with _lock:
            self._models.append(model)
            return np.array([len(self._models) - 1], dtype=np.float64)

    def _fit(self, request: Java, X: Table) -> _Model:
        given, classes = self._given[request.estimator], tuple(map(str, request.classes))
        if not math.isnan(request.level):
            given = at_level(given, float(request.level))
        if self._trained:
            return _Model(given, classes)
        estimator = _seeded(clone(given, safe=False), int(request.seed))
        targets, weights = to_floats(request.targets), to_floats(request.weights)
        y: NDArray[Any] = targets
        renumbered = None
        if classes and type(last_step(estimator)[1]).__module__.startswith("xgboost."):
            # XGBoost takes only the labels 0, 1, 2 and so on without a gap, but a training part may lack a rare class.
            renumbered, y = np.unique(targets.astype(np.int_), return_inverse=True)
        elif classes:
            y = self._labels_of(classes, targets.astype(np.int_))
        estimator.fit(X, y, **({str(weight_parameter(estimator)): weights} if len(weights) else {}))
        return _Model(estimator, classes, renumbered)

    def _labels_of(self, classes: tuple[str, ...], numbers: Ints) -> NDArray[Any]:
        """The estimator gets the user's own labels, which its class_weight may name."""
        assert self._labels is not None
        place = {name_of(label): c for c, label in enumerate(self._labels)}
        in_engine_order: NDArray[Any] = self._labels[[place[name] for name in classes]]
        return in_engine_order[numbers]


def _own_copy(trained: Any) -> Any:
    """Copies a trained model, so that the calibration stays valid if the user trains it again later."""
    try:
        return copy.deepcopy(trained)
    except TypeError:
        # It holds something such as a lock or a handle of a native library.
        return trained


def _seeded(estimator: Any, seed: int) -> Any:
    """Derives each random_state that the user has left at None from the split's seed."""
    params = estimator.get_params() if hasattr(estimator, "get_params") else {}
    unset = sorted(name for name, value in params.items() if name.split("__")[-1] == "random_state" and value is None)
    if unset:
        estimator.set_params(**{name: (seed + step) % 2**31 for step, name in enumerate(unset)})
    return estimator


def weight_parameter(estimator: Any) -> str | None:
    """Returns the keyword by which an estimator's fit takes sample weights, if it takes any."""
    prefix, last = last_step(estimator)
    parameters = inspect.signature(last.fit).parameters.values()
    takes = any(one.name == "sample_weight" or one.kind is one.VAR_KEYWORD for one in parameters)
    return prefix + "sample_weight" if takes else None
