"""Sets of numbers."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.base import RegressorMixin
from sklearn.utils import check_array

from ._base import MultiSplitBase
from ._fit import Sets
from ._jvm import Floats, Java, doubles, java
from ._roles import Roles


class MultiSplitRegressor(RegressorMixin, MultiSplitBase):
    """Prediction intervals with proven coverage around any regressor.

    Parameters
    ----------
    estimator : regressor, str, list of those, or None
        What each split fits: a scikit-learn regressor or pipeline, or the name of one of our learners, such as
        ``"ridge"``. With a list, the splits use its entries in turn. None chooses the learner, the score, the
        splits and the rule automatically, as the command line's ``--auto`` does.
    alpha : float or list of floats
        The miss rate. At 0.1, a set holds its true target with a probability of at least 0.9.
    confidence : float, optional
        Asks for a guarantee on this one fit: with this probability, it covers at least 1 - alpha of all new rows.
        Without it, the guaranteed coverage is an average over fits. The rule must then be ``"single"`` or a vote such
        as ``"majority"``, and one of those becomes the default.
    rule : str, optional
        How the splits combine, such as ``"majority"`` or ``"cv-plus"``. By default ``"calibrated"``, or without an
        estimator the choice of ``--auto``.
    splits : str, splitter or list of pairs, optional
        How the rows are split, such as ``"random:count=21"`` or ``KFold(10)``. By default what the rule needs.
    conformity_score : str or list of str, optional
        How an error is measured, such as ``"shaped"`` or ``"cqr"``. By default ``"absolute"``.
    prefit : bool
        Whether the estimator is trained already. All rows are then used for calibration, so it must not have been
        trained on any of them.
    target_min, target_max : float, optional
        Bounds that no target ever passes, including future ones. The sets are clipped to them.
    target_integer : bool
        Whether every target is a whole number.
    target_transform : "log", "log1p" or "sqrt", optional
        The scale on which to fit. All results are in the target's own units.
    random_state : int, RandomState or Generator, optional
        Seeds the splits, and every ``random_state`` of the estimator that is None. An int has the same meaning as
        the command line's ``--seed``.
    n_jobs : int, optional
        The number of threads, or -1 for all cores. By default the engine uses all cores, and the copies of the
        estimator run one at a time. No result depends on it.

    Attributes
    ----------
    rule_ : str
        The rule of the fit.
    seed_ : int
        The ``random_state`` that repeats this fit.
    diagnostics_ : list of Diagnostic
        The warnings and notes of the fit.
    n_features_in_, feature_names_in_
        As in scikit-learn.
    """

    _default_score = "absolute"

    def __init__(
        self,
        estimator: Any = None,
        *,
        alpha: Any = 0.1,
        confidence: float | None = None,
        rule: str | None = None,
        splits: Any = None,
        conformity_score: Any = None,
        prefit: bool = False,
        target_min: float | None = None,
        target_max: float | None = None,
        target_integer: bool = False,
        target_transform: str | None = None,
        random_state: Any = None,
        n_jobs: int | None = None,
    ) -> None:
        self.estimator = estimator
        self.alpha = alpha
        self.confidence = confidence
        self.rule = rule
        self.splits = splits
        self.conformity_score = conformity_score
        self.prefit = prefit
        self.target_min = target_min
        self.target_max = target_max
        self.target_integer = target_integer
        self.target_transform = target_transform
        self.random_state = random_state
        self.n_jobs = n_jobs

    def _learn_targets(self, y: NDArray[Any]) -> None:
        return None

    def _dataset(self, rows: Java, y: NDArray[Any]) -> Java:
        try:
            targets = check_array(y, ensure_2d=False, dtype=np.float64, input_name="y")
        except ValueError as error:
            if any(isinstance(target, str) for target in y):
                raise ValueError("y holds text; to predict labels, use MultiSplitClassifier") from error
            raise
        return java("data.Dataset").of(rows, doubles(targets))

    def _configure(self, builder: Java, auto: Java) -> None:
        domain = java("data.TargetDomain").ANY
        if self.target_min is not None:
            domain = domain.withMin(float(self.target_min))
        if self.target_max is not None:
            domain = domain.withMax(float(self.target_max))
        if self.target_integer:
            domain = domain.withIntegers()
        if self.target_transform is not None:
            scales = {str(scale): scale for scale in java("data.TargetDomain$Transform").values()}
            if self.target_transform not in scales:
                raise ValueError(f"target_transform must be one of {list(scales)}, not {self.target_transform!r}")
            domain = domain.withTransform(scales[self.target_transform])
        builder.target(domain)

    def predict(self, X: Any) -> Floats:
        """Returns each row's point prediction: the median of the splits' predictions."""
        return self._points(X)

    def predict_interval(
        self, X: Any, alpha: Any = None, *, rule: str | None = None, groups: Any = None, weights: Any = None
    ) -> Floats:
        """Returns the lowest and the highest value of each row's set, in an array of shape (rows, 2).

        An end can be infinite, and both are NaN for an empty set. Any gaps in a set count as inside, which can only
        raise the coverage. Another ``alpha`` or ``rule`` needs no new fit. A list of levels gives the shape
        (rows, 2, levels).
        """
        return self._by_level([_outer_ends(one) for one in self._sets(X, alpha, rule, Roles(groups, weights))], alpha)

    def predict_set(
        self, X: Any, alpha: Any = None, *, rule: str | None = None, groups: Any = None, weights: Any = None
    ) -> list[Floats]:
        """Returns each row's exact set, which may consist of several separate intervals, or of none.

        Each set is an array of shape (intervals, 2) with their lower and upper ends, from low to high.
        """
        if np.size(self.alpha if alpha is None else alpha) > 1:
            raise ValueError("predict_set takes one alpha; name one with alpha=")
        sets = self._sets(X, alpha, rule, Roles(groups, weights))[0]
        return np.split(sets.ends, np.cumsum(sets.pieces))[:-1]

    def p_values(self, X: Any, y: Any, *, rule: str | None = None, groups: Any = None, weights: Any = None) -> Floats:
        """Says how unusual each row's target is. It is in the row's set exactly if its p-value is above alpha."""
        return self._p_values(X, y, rule, Roles(groups, weights))


def _outer_ends(sets: Sets) -> Floats:
    after = np.cumsum(sets.pieces)
    held = sets.pieces > 0
    ends = np.full((len(held), 2), np.nan)
    ends[held, 0] = sets.ends[(after - sets.pieces)[held], 0]
    ends[held, 1] = sets.ends[after[held] - 1, 1]
    return ends
