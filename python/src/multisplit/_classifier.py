"""Sets of labels."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from sklearn.base import ClassifierMixin
from sklearn.utils import assert_all_finite
from sklearn.utils.multiclass import check_classification_targets

from ._base import MultiSplitBase
from ._fit import Sets
from ._jvm import Floats, Ints, Java, ints, java, java_list, strings
from ._plan import as_list
from ._roles import Roles
from ._table import distinct, name_of


class MultiSplitClassifier(ClassifierMixin, MultiSplitBase):
    """Sets of labels with proven coverage around any classifier.

    Parameters
    ----------
    estimator : classifier, str, list of those, or None
        What each split fits: a scikit-learn classifier or pipeline, or the name of one of our learners, such as
        ``"logistic"``. With a list, the splits use its entries in turn. None chooses the learner, the score,
        the splits and the rule automatically, as the command line's ``--auto`` does.
    alpha, confidence, rule, splits, prefit, random_state, n_jobs
        As for :class:`MultiSplitRegressor`.
    conformity_score : "lac", "aps", "raps" or "top-k", or a list of those, optional
        How the labels of a row are ranked. By default ``"lac"``, which gives the smallest sets.
    per_class : bool
        Whether coverage must hold within each class.
    order : list, optional
        For ordered labels: all of them, from low to high. Each set is then a run of neighbouring labels.
    keep_likeliest : bool, optional
        Whether each set keeps its likeliest label, so that none is empty. By default this is on only if
        ``estimator`` is None.

    Attributes
    ----------
    classes_ : array of shape (classes,)
        The labels, sorted.
    rule_, seed_, diagnostics_, n_features_in_, feature_names_in_
        As for :class:`MultiSplitRegressor`.
    """

    _default_score = "lac"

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
        per_class: bool = False,
        order: Any = None,
        keep_likeliest: bool | None = None,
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
        self.per_class = per_class
        self.order = order
        self.keep_likeliest = keep_likeliest
        self.random_state = random_state
        self.n_jobs = n_jobs

    def _learn_targets(self, y: NDArray[Any]) -> NDArray[Any]:
        _require_labels(y)
        assert_all_finite(y, input_name="y")
        check_classification_targets(y)
        classes: NDArray[Any] = np.unique(y)
        for trained in (one for one in as_list(self.estimator) if self.prefit and not isinstance(one, str)):
            if not hasattr(trained, "classes_"):
                raise ValueError(f"prefit needs a trained classifier, but {type(trained).__name__} has no classes_")
            known = np.asarray(trained.classes_)
            if set(map(name_of, known)).isdisjoint(map(name_of, classes)) or _is_text(known) != _is_text(classes):
                raise ValueError(f"the estimator has the classes {known}, but y has {classes}; spell them alike")
            classes = np.union1d(classes, known)
        self.classes_: NDArray[Any] = classes
        return classes

    def _dataset(self, rows: Java, y: NDArray[Any]) -> Java:
        _require_labels(y)
        names, places = distinct(y)
        data = java("data.Dataset").ofLabels(rows, java("python.Transfer").texts(strings(names), ints(places)))
        # A trained estimator may know classes that no row has.
        return data.withClasses(java_list(sorted(map(name_of, self.classes_))))

    def _configure(self, builder: Java, auto: Java) -> None:
        if self.per_class:
            builder.calibratePerClass()
        if self.order is not None:
            builder.orderLabels(java_list(map(name_of, self.order)))
        by_default = auto is not None and auto.keepsLikeliestLabel()
        if by_default if self.keep_likeliest is None else self.keep_likeliest:
            builder.keepLikeliestLabel()

    def _places(self) -> Ints:
        """Returns the index in classes_ of each of the engine's classes, which it sorts as text."""
        place = {name_of(label): c for c, label in enumerate(self.classes_)}
        return np.array([place[str(name)] for name in self._fit.saved.fitted().design().classes()])

    def predict(self, X: Any) -> NDArray[Any]:
        """Returns each row's likeliest label, by the mean probability over the splits."""
        points = self._points(X).astype(np.int_)
        labels: NDArray[Any] = self.classes_[self._places()[points]]
        return labels

    def predict_set(
        self, X: Any, alpha: Any = None, *, rule: str | None = None, groups: Any = None, weights: Any = None
    ) -> NDArray[np.bool_]:
        """Returns which of ``classes_`` each row's set holds, in a boolean array of shape (rows, classes).

        Another ``alpha`` or ``rule`` needs no new fit. A list of levels gives the shape (rows, classes, levels).
        """
        return self._by_level([self._held(one) for one in self._sets(X, alpha, rule, Roles(groups, weights))], alpha)

    def predict_proba(self, X: Any) -> Floats:
        """Returns the calibrated probability of each of ``classes_``, in an array of shape (rows, classes).

        Of the rows that get 0.8 for a label, about 80% have it, even if the estimator itself is too sure. The
        highest of these need not be the label of :meth:`predict`, which goes by the estimator's own probabilities.
        """
        return self._by_class("probabilities", X, None, self._any_roles(X))

    def p_values(
        self, X: Any, y: Any = None, *, rule: str | None = None, groups: Any = None, weights: Any = None
    ) -> Floats:
        """Says how unusual each label is for each row, in an array of shape (rows, classes).

        A label is in the row's set exactly if its p-value is above alpha, unless ``order`` or ``keep_likeliest`` adds
        it. With ``y``, this gives only the p-value of each row's own label.
        """
        roles = Roles(groups, weights)
        return self._by_class("pValuesOfLabels", X, rule, roles) if y is None else self._p_values(X, y, rule, roles)

    def _by_class(self, job: str, X: Any, rule: str | None, roles: Roles) -> Floats:
        flat = self._numbers(lambda own, rows, _: getattr(java("python.Jobs"), job)(own, rows), X, rule, roles)
        return flat.reshape(-1, len(self.classes_))[:, np.argsort(self._places())]

    def _held(self, sets: Sets) -> NDArray[np.bool_]:
        held = np.zeros((len(sets.pieces), len(self.classes_)), dtype=np.bool_)
        rows = np.repeat(np.arange(len(held)), sets.pieces)
        held[rows, self._places()[sets.ends[:, 0].astype(np.int_)]] = True
        return held


def _require_labels(y: NDArray[Any]) -> None:
    if pd.isna(y).any():
        raise ValueError("Input y contains NaN or None; leave out the rows that have no label")


def _is_text(labels: NDArray[Any]) -> bool:
    return isinstance(labels[0], str)
