"""What the regressor and the classifier share."""

from __future__ import annotations

import dataclasses
import numbers
from collections.abc import Callable
from typing import Any, TypeVar

import joblib
import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, is_classifier
from sklearn.utils.validation import check_is_fitted, column_or_1d

from . import _plan
from ._estimators import Estimators
from ._features import Features
from ._fit import Fit, Sets
from ._jvm import Floats, Java, java, java_list, python_errors, to_floats, worded
from ._results import Diagnostic, Guarantee, Report, as_java_warning, diagnostics_of, guarantee_of, warn
from ._roles import Roles
from ._sklearn import check_features, tag
from ._table import Table, as_table

Self = TypeVar("Self", bound="MultiSplitBase")


class MultiSplitBase(BaseEstimator):
    estimator: Any
    alpha: Any
    confidence: Any
    rule: str | None
    splits: Any
    conformity_score: Any
    prefit: bool
    random_state: Any
    n_jobs: int | None

    _default_score: str

    def _learn_targets(self, y: NDArray[Any]) -> NDArray[Any] | None:
        """Checks and records the training targets. Returns the classes if they are labels, and None otherwise."""
        raise NotImplementedError

    def _dataset(self, rows: Java, y: NDArray[Any]) -> Java:
        raise NotImplementedError

    def _configure(self, builder: Java, auto: Java) -> None:
        """Applies the parameters that only this kind of target has. Without the automatic plan, auto is None."""
        raise NotImplementedError

    def fit(
        self: Self,
        X: Any,
        y: Any,
        sample_weight: Any = None,
        *,
        groups: Any = None,
        clusters: Any = None,
        weights: Any = None,
    ) -> Self:
        """Fits a copy of the estimator in each split, and calibrates it on the rows that the split held out.

        Parameters
        ----------
        X : DataFrame, array or sparse matrix
            An estimator gets its rows in this same form.
        y : array of shape (rows,)
        sample_weight : array of shape (rows,), optional
            How much the estimator should heed each row. Calibration still counts all rows equally.
        groups : array of shape (rows,), table or dict of such columns, or names of columns of X, optional
            Coverage then holds within each group of each column, such as each region and each age band. New rows need
            their groups too, unless those are named columns of X.
        clusters : array of shape (rows,), optional
            Marks rows that belong together, such as one patient's, and keeps them on one side of each split. This is
            what ``GroupKFold`` calls groups.
        weights : array of shape (rows,), optional
            For new rows that come from another population: how many times as common each row is in that population as
            in this one (a likelihood ratio). Predictions then need the weights of the new rows too.
        """
        before = dict(vars(self))
        try:
            with python_errors():
                self._fit_all(as_table(X), y, Roles(groups, weights, clusters, sample_weight))
        except BaseException:
            # A fit that fails or is interrupted leaves the earlier one whole.
            self.__dict__ = before
            raise
        warn(self.diagnostics_)
        return self

    def _fit_all(self, table: Table, y: Any, roles: Roles) -> None:
        learners = _plan.as_list(self.estimator)
        numbered = not all(isinstance(learner, str) for learner in learners)
        strict = not learners or any(isinstance(learner, str) for learner in learners)
        if table.shape[0] < 2 and not (self.prefit and table.shape[0]):
            raise ValueError(f"X has {table.shape[0]} sample(s), too few to fit on some and calibrate on the others")
        _plan.check_estimators(self.estimator, self.prefit, is_classifier(self), roles.sample_weight is not None)
        check_features(self, table, reset=True)
        features = Features(table, strict, codes=not learners, numbered=numbered)
        targets = self._one_target(y, table)
        estimators = Estimators(learners, self.prefit, self._learn_targets(targets))
        data = self._dataset(roles.attach(features.rows(table)[0], table), targets)

        self.seed_ = _plan.seed_of(self.random_state)
        plan, self.rule_ = self._make_plan(data, learners)
        grouped_by = [name for name, _ in roles.group_columns(table)]
        fit = Fit(features, estimators, grouped_by, bool(roles.group_names(table)), roles.weights is not None)
        jobs, workers = java("python.Jobs"), self._workers()
        rule = java("spi.Catalog").load().rule(self.rule_)
        fit.saved = fit.run(jobs.fit(plan, data, rule, java_list(self._levels(None))), table, workers)

        # The checks on the data predict some training rows, so they must run while those are at hand.
        predictors = [self._predictor(fit, level, None, table) for level in self._levels(None)]
        repeats = diagnostics_of(fit.run(jobs.repeats(data), table, workers)) if numbered and not self.prefit else []
        fit.own_warnings = (*features.diagnostics, *repeats)
        found = [*fit.own_warnings, *(one for _, own in predictors for one in own)]
        self.diagnostics_: list[Diagnostic] = list(dict.fromkeys(found))
        self._fit = fit

    def _one_target(self, y: Any, table: Table) -> NDArray[Any]:
        if y is None:
            raise ValueError(f"{type(self).__name__} requires y to be passed, but the target y is None")
        shape = np.asarray(y).shape
        if len(shape) == 2 and shape[1] > 1:
            raise ValueError(
                f"y has {shape[1]} columns, but the Python package has no joint sets for several targets; use the "
                f"command line, or fit a model for each, with alpha / {shape[1]} if all sets must hold together"
            )
        targets: NDArray[Any] = column_or_1d(np.asarray(y), warn=True)
        if len(targets) != table.shape[0]:
            raise ValueError(f"X has {table.shape[0]} rows, but y has {len(targets)}")
        return targets

    def _make_plan(self, data: Java, learners: list[Any]) -> tuple[Java, str]:
        """Returns the engine's plan and the name of its rule, with defaults for what the user has not set."""
        scores, splits, rule, auto = _plan.as_list(self.conformity_score), self.splits, self.rule, None
        if not all(isinstance(word, str) for word in [*scores, rule or ""]):
            raise ValueError('rule and conformity_score take words, such as rule="majority" or conformity_score="cqr"')
        listed = None if splits is None or isinstance(splits, str) else _plan.listed_splits(splits, data.size())
        confidence = self._confidence()
        if learners:
            is_lone = len(learners) == 1 and len(scores) <= 1 and splits is None
            # The calibrated vote has no proof for a confidence.
            rule = rule or ("calibrated" if confidence is None else "single" if is_lone else "majority")
            if self.prefit:
                usual_splits = "all"
            elif rule == "single" and is_lone:
                usual_splits = "random:count=1"
            else:
                usual_splits = str(java("spi.Catalog").load().rule(rule).defaultSplit())
        else:
            auto = java("Auto").of(data).withLowestAlpha(min(self._levels(None)))
            if confidence is not None:
                auto = auto.withConfidence(confidence)
            if splits is not None:
                auto = auto.withSplits("random" if listed else splits)
            if rule or listed:
                auto = auto.withRule(rule or "majority")
            learners, scores = [str(auto.learner())], scores or [str(auto.score())]
            rule, usual_splits = str(auto.rule()), str(auto.splits())
        builder = java("MultiSplit").builder().seed(self.seed_).threads(self._threads())
        builder.splits(listed or splits or usual_splits)
        _plan.add_parts(builder, learners, scores or [self._default_score], self.prefit)
        if confidence is not None:
            builder.confidence(confidence)
        self._configure(builder, auto)
        return (builder.build() if auto is None else builder.build().withRichFeatures()), rule

    def _workers(self) -> int:
        if self.n_jobs is not None and (not isinstance(self.n_jobs, numbers.Integral) or self.n_jobs == 0):
            raise ValueError(f"n_jobs must be None, a number of threads, or -1 for all cores, but is {self.n_jobs!r}")
        return 1 if self.n_jobs is None else int(joblib.effective_n_jobs(self.n_jobs))

    def _threads(self) -> int:
        return int(joblib.cpu_count()) if self.n_jobs is None else self._workers()

    def _levels(self, alpha: Any) -> list[Java]:
        """Reads each level as its shortest decimal, so that 0.1 is exactly a tenth."""
        levels = np.ravel(self.alpha if alpha is None else alpha)
        if not len(levels):
            raise ValueError("alpha is empty; give at least one miss rate, such as 0.1")
        return [java("data.Fraction").parse(str(level)).asMissRate() for level in levels]

    def _confidence(self) -> Java:
        return None if self.confidence is None else java("data.Fraction").parse(str(self.confidence))

    def _one_level(self, alpha: Any) -> Java:
        levels = self._levels(alpha)
        if len(levels) > 1:
            raise ValueError(f"this takes one alpha, but there are {len(levels)}; name one with alpha=")
        return levels[0]

    def _predictor(self, fit: Fit, level: Java, rule: str | None, table: Table = None) -> tuple[Java, list[Diagnostic]]:
        name, threads, confidence = rule or self.rule or self.rule_, self._threads(), self._confidence()

        def prepare() -> tuple[Java, list[Diagnostic]]:
            splits = fit.saved.fitted().withThreads(threads)
            splits = splits.withoutConfidence() if confidence is None else splits.withConfidence(confidence)
            predictor = splits.predictorNamed(name, level)
            return predictor, diagnostics_of(fit.run(java("python.Jobs").diagnostics(predictor), table, 1))

        prepared: tuple[Java, list[Diagnostic]] = fit.kept((name, str(level), str(confidence), threads), prepare)
        return prepared

    def _new_rows(self, X: Any, roles: Roles) -> tuple[Table, Java, list[Diagnostic]]:
        check_is_fitted(self)
        table = as_table(X)
        check_features(self, table, reset=False)
        if roles.groups is None and self._fit.groups_in_table:
            roles = dataclasses.replace(roles, groups=self._fit.group_columns)
        if roles.groups is not None and not self._fit.group_columns:
            raise ValueError("the fit has no groups, so these would be ignored; give groups= to fit too")
        rows, found = self._fit.features.rows(table)
        return table, roles.attach(rows, table) if table.shape[0] else rows, found

    def _run(self, predictors: list[Java], table: Table, rows: Java) -> list[Sets]:
        job = java("python.Jobs").predict(java_list(predictors), rows)
        return [Sets.of(sets) for sets in self._fit.run(job, table, self._workers())]

    def _any_roles(self, X: Any) -> Roles:
        """Returns dummy groups and weights, for results that do not depend on them, such as point predictions.

        The engine requires them for every new row if the fit had them.
        """
        check_is_fitted(self)
        ones = np.ones(as_table(X).shape[0])
        return Roles({name: ones for name in self._fit.group_columns} or None, ones if self._fit.has_weights else None)

    def _points(self, X: Any) -> Floats:
        with python_errors():
            table, rows, found = self._new_rows(X, self._any_roles(X))
            points = self._run([self._predictor(self._fit, self._levels(None)[0], None)[0]], table, rows)[0].points
        warn(found)
        return points

    def _numbers(self, make: Callable[[Java, Java, Table], Java], X: Any, rule: str | None, roles: Roles) -> Floats:
        """Runs a job whose result does not depend on alpha. ``make`` builds it from a predictor, rows and table."""
        with python_errors():
            table, rows, found = self._new_rows(X, roles)
            predictor = self._predictor(self._fit, self._levels(None)[0], rule)[0]
            numbers = to_floats(self._fit.run(make(predictor, rows, table), table, self._workers()))
        warn(found)
        return numbers

    def _p_values(self, X: Any, y: Any, rule: str | None, roles: Roles) -> Floats:
        def make(predictor: Java, rows: Java, table: Table) -> Java:
            return java("python.Jobs").pValues(predictor, self._dataset(rows, self._one_target(y, table)))

        return self._numbers(make, X, rule, roles)

    def _sets(self, X: Any, alpha: Any, rule: str | None, roles: Roles) -> list[Sets]:
        with python_errors():
            table, rows, found = self._new_rows(X, roles)
            prepared = [self._predictor(self._fit, level, rule) for level in self._levels(alpha)]
            sets = self._run([predictor for predictor, _ in prepared], table, rows)
            for predictor, own in prepared:
                found += [one for one in own if one not in self.diagnostics_]
                found += diagnostics_of(predictor.diagnostics(rows))
        warn(found)
        return sets

    def _by_level(self, arrays: list[NDArray[Any]], alpha: Any) -> NDArray[Any]:
        """Returns the only array if alpha is one number, and stacks the arrays along a last axis if it is a list."""
        return np.stack(arrays, axis=-1) if np.ndim(self.alpha if alpha is None else alpha) else arrays[0]

    def guarantee(self, alpha: Any = None, *, rule: str | None = None) -> Guarantee:
        """Returns the coverage that is proven, and what the proof assumes."""
        check_is_fitted(self)
        with python_errors():
            return guarantee_of(self._predictor(self._fit, self._one_level(alpha), rule)[0].guarantee())

    def report(
        self,
        X: Any,
        y: Any,
        alpha: Any = None,
        *,
        rule: str | None = None,
        groups: Any = None,
        clusters: Any = None,
        weights: Any = None,
    ) -> Report:
        """Measures the sets on rows that the fit has not seen."""
        with python_errors():
            table, rows, found = self._new_rows(X, Roles(groups, weights, clusters))
            test = self._dataset(rows, self._one_target(y, table))
            predictor = self._predictor(self._fit, self._one_level(alpha), rule)[0]
            own = [*self._fit.own_warnings, *found]
            job = java("python.Jobs").report(predictor, test, java_list(map(as_java_warning, own)))
            page = self._fit.run(job, table, self._workers())
            result = page.report().results()[0]
            report = Report(
                coverage=float(result.coverage().mean()),
                size=float(result.width().mean()),
                summary="\n".join(map(worded, page.report().summary())),
                diagnostics=(*own, *diagnostics_of(page.report().diagnostics())),
                html=str(page.html()),
            )
        warn(one for one in report.diagnostics if one not in self.diagnostics_)
        return report

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "_fit")

    def _all_take(self, what: str) -> bool:
        """Returns whether all learners have the input tag ``what``.

        The engine's own learners fill in missing values, and take no sparse matrix.
        """
        learners = _plan.as_list(self.estimator) or [""]
        return all(what == "allow_nan" if isinstance(one, str) else tag(one, what) for one in learners)

    def _more_tags(self) -> dict[str, bool]:
        return {"allow_nan": self._all_take("allow_nan")}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = self._all_take("allow_nan")
        tags.input_tags.sparse = self._all_take("sparse")
        return tags
