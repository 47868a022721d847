"""A finished fit: the engine's saved model and the fitted Python estimators, which are pickled together."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._estimators import Estimators
from ._features import Features
from ._job import finish
from ._jvm import Floats, Ints, Java, java, java_bytes, python_errors, to_floats, to_ints
from ._results import Diagnostic
from ._table import Table

_MOST_KEPT_PREDICTORS = 32


@dataclass(frozen=True)
class Sets:
    """The predictions for some rows.

    Each row has a point prediction in ``points``, and the number of intervals in its set in ``pieces``. ``ends`` has
    the lower and upper end of all those intervals, row after row.
    """

    points: Floats
    pieces: Ints
    ends: Floats

    @staticmethod
    def of(sets: Java) -> Sets:
        return Sets(to_floats(sets.points()), to_ints(sets.pieces()), to_floats(sets.ends()).reshape(-1, 2))


@dataclass
class Fit:
    features: Features
    estimators: Estimators
    # The names of the group columns, and whether they are columns of X or were passed separately.
    group_columns: list[str]
    groups_in_table: bool
    has_weights: bool
    # The engine's SavedModel.
    saved: Java = None
    # The warnings that Python collected itself, and that the SavedModel does not hold.
    own_warnings: tuple[Diagnostic, ...] = ()

    def __post_init__(self) -> None:
        self._predictors: dict[tuple[Any, ...], Any] = {}

    def run(self, job: Java, table: Table, workers: int) -> Java:
        """Returns the result of a job on the rows of a table."""
        return finish(job, lambda request: self.estimators.answer(request, table), workers)

    def kept(self, key: tuple[Any, ...], make: Callable[[], Any]) -> Any:
        """Returns a cached predictor, since preparing one can cost far more than predicting a row."""
        made = self._predictors.get(key)
        if made is None:
            if len(self._predictors) >= _MOST_KEPT_PREDICTORS:
                self._predictors.clear()
            made = self._predictors[key] = make()
        return made

    def __getstate__(self) -> dict[str, Any]:
        with python_errors():
            saved = np.array(java("python.Transfer").bytes(self.saved), dtype=np.int8).tobytes()
        return {**vars(self), "saved": saved, "_predictors": {}}

    def __setstate__(self, state: dict[str, Any]) -> None:
        with python_errors():
            vars(self).update(state, saved=java("python.Transfer").model(java_bytes(state["saved"])))
