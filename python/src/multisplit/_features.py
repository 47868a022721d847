"""Turns a table into the numbers that the engine works on.

The engine's own learners are fitted on these numbers. A Python estimator is not: it gets the user's original rows. The
numbers then serve only the checks on the data, the report, and the scores that learn how large each row's error is.
"""

from __future__ import annotations

import functools
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import scipy.sparse

from ._jvm import Floats, Java, doubles, java, java_list
from ._results import Diagnostic
from ._table import Table, as_frame, distinct, name_of

# These are the limits by which the command line reads a column of text.
_HANDFUL = 10
_MOST_CATEGORIES = 100
_MOST_DECLARED_CATEGORIES = 10_000
_MOST_INDICATORS_BESIDE_CODES = 32
_MOST_CODES = 100_000

_AMOUNTS = ("floating", "integer", "mixed-integer-float", "decimal", "boolean", "empty")
_DATES = ("datetime64", "datetime", "date")
_DURATIONS = ("timedelta64", "timedelta")


@dataclass(frozen=True)
class _Column:
    place: int
    name: str
    # The name of a constant of SourceColumn.Kind.
    kind: str
    categories: tuple[str, ...] = ()

    def feature_names(self) -> list[str]:
        return [f"{self.name}={label}" for label in self.categories] if self.kind == "INDICATORS" else [self.name]


class Features:
    """How each column becomes numbers, as the training rows decide.

    ``strict`` says that our own learners need the numbers, so that a cell which cannot be read is an error. With
    ``codes``, a column of many categories becomes one feature of codes, instead of an indicator for each category.
    With ``numbered``, each row's index is appended as a last feature, by which the engine tells Python which rows an
    estimator should get.
    """

    def __init__(self, table: Table, strict: bool, codes: bool, numbered: bool) -> None:
        self._strict = strict
        self._codes = codes
        self._numbered = numbered
        if strict and scipy.sparse.issparse(table):
            raise TypeError("our own learners take no sparse matrix; use X.toarray(), or a scikit-learn estimator")
        frame = as_frame(table)
        names = [name if isinstance(name, str) else f"x{name}" for name in frame.columns]
        found = [self._column(place, name, frame.iloc[:, place]) for place, name in enumerate(names)]
        self._columns = [column for column in found if column]
        if strict and not self._columns:
            raise ValueError(
                "X has no column that our own learners can learn from, since its texts hardly repeat; give a pipeline "
                "that turns them into numbers"
            )
        left_out = tuple(name for name, column in zip(names, found) if strict and not column)
        text = (
            f"our own learners do not learn from {_listed(left_out)}, which looks like identifiers or free text; give "
            'it the dtype "category" to keep it'
        )
        self.diagnostics = [Diagnostic("column-left-out", text, left_out)] if left_out else []

    def _column(self, place: int, name: str, cells: pd.Series) -> _Column | None:
        kind = pd.api.types.infer_dtype(cells, skipna=True)
        if kind == "complex":
            raise ValueError(f"Complex data not supported, but the column '{name}' has some")
        if kind in _AMOUNTS + _DURATIONS + _DATES:
            return _Column(place, name, "DATE" if kind in _DATES else "NUMBER")
        try:
            names, places = distinct(cells)
        except TypeError:
            if self._strict:
                raise TypeError(f"each cell of the argument must be a string or a number, unlike in '{name}'") from None
            return None
        labels, present = sorted(set(names)), int(np.sum(places >= 0))
        declared = self._strict and kind == "categorical"
        repeat = 2 * len(labels) <= present or (len(labels) <= _HANDFUL and len(labels) < present)
        limit = _MOST_CODES if self._codes else _MOST_DECLARED_CATEGORIES if declared else _MOST_CATEGORIES
        if not 0 < len(labels) <= limit or not (declared or repeat):
            return None
        many = self._codes and len(labels) > _MOST_INDICATORS_BESIDE_CODES
        return _Column(place, name, "CODE" if many else "INDICATORS", tuple(labels))

    def rows(self, table: Table) -> tuple[Java, list[Diagnostic]]:
        """Returns the engine's Rows, and the warnings that reading them gave."""
        frame = as_frame(table)
        found: list[Diagnostic] = []
        columns = list(self._columns)
        blocks = self._all_at_once(frame) or [self._encode(one, frame.iloc[:, one.place], found) for one in columns]
        if not columns:
            columns.append(_Column(-1, "(nothing)", "NUMBER"))
            blocks.append(np.zeros(len(frame)))
        if self._numbered:
            # Declared as a code and not as a number, so that the checks on the data ignore its range and its trend.
            columns.append(_Column(-1, "(row number)", "CODE"))
            blocks.append(np.arange(len(frame), dtype=np.float64))
        rows = java("python.Transfer").rows(doubles(np.column_stack(blocks)), len(frame))
        if not len(frame):
            return rows, found
        sources, names = _in_java(tuple(columns))
        rows = rows.withColumns(sources)
        return (rows if names is None else rows.withNames(names)), found

    def _all_at_once(self, frame: pd.DataFrame) -> list[Floats]:
        """Takes a table of plain numbers in one step, which is far quicker than column by column."""
        if (
            len(self._columns) != frame.shape[1]
            or any(column.kind != "NUMBER" for column in self._columns)
            or not all(isinstance(dtype, np.dtype) and dtype.kind in "biuf" for dtype in set(frame.dtypes))
        ):
            return []
        values = frame.to_numpy(dtype=np.float64)
        return [] if np.isinf(values).any() else [values]

    def _encode(self, column: _Column, cells: pd.Series, found: list[Diagnostic]) -> Floats:
        if column.categories:
            return self._encode_categories(column, cells, found)
        values = _as_numbers(cells, column.kind == "DATE")
        unread = np.flatnonzero(~np.isfinite(values))
        if len(unread):
            wrong = cells.iloc[unread].dropna()
            if self._strict and len(wrong):
                raise ValueError(
                    f"the column '{column.name}' has {wrong.iloc[0]!r}, which is no finite {column.kind.lower()}; "
                    "correct it, or give NaN for a missing value"
                )
            values[unread] = np.nan
        return values

    def _encode_categories(self, column: _Column, cells: pd.Series, found: list[Diagnostic]) -> Floats:
        try:
            names, places = distinct(cells)
        except TypeError:
            names, places = distinct(cells.map(name_of, na_action="ignore"))
        known = {label: code for code, label in enumerate(column.categories)}
        new = tuple(name for name in names if name not in known)
        if new and self._strict:
            text = f"the column '{column.name}' has {_listed(new)}, which no training row has; check the spelling"
            found.append(Diagnostic("new-category", text, (column.name,)))
        # A missing value has the index -1, which picks the NaN at the end.
        codes: Floats = np.array([known.get(name, -1) for name in names] + [np.nan])[places]
        if column.kind == "CODE":
            return codes
        indicators: Floats = (codes[:, None] == np.arange(len(known))).astype(np.float64)
        indicators[np.isnan(codes)] = np.nan
        return indicators


@functools.lru_cache(maxsize=16)
def _in_java(columns: tuple[_Column, ...]) -> tuple[Java, Java]:
    """Returns the engine's columns and the names of their features. The names are None if any two are equal."""
    source, kinds = java("data.SourceColumn"), java("data.SourceColumn$Kind")
    sources = java_list(source(one.name, kinds.valueOf(one.kind), len(one.feature_names())) for one in columns)
    names = [name for column in columns for name in column.feature_names()]
    return sources, java_list(names) if len(set(names)) == len(names) else None


def _as_numbers(cells: pd.Series, are_dates: bool) -> Floats:
    """Returns a copy with NaN for what cannot be read. A date is in days since 1970, and a duration in days."""
    kind = pd.api.types.infer_dtype(cells, skipna=True)
    day = pd.Timedelta(days=1)
    amounts: Any
    if are_dates != (kind in _DATES):
        return np.full(len(cells), np.nan)
    elif are_dates:
        amounts = (pd.to_datetime(cells, utc=True, errors="coerce") - pd.Timestamp(0, tz="UTC")) / day
    elif kind in _DURATIONS:
        amounts = pd.to_timedelta(cells) / day
    else:
        amounts = cells if kind in _AMOUNTS and cells.dtype != object else pd.to_numeric(cells, errors="coerce")
    if isinstance(amounts.dtype, np.dtype):
        return np.array(amounts, dtype=np.float64)
    return np.array(amounts.to_numpy(dtype=np.float64, na_value=np.nan))


def _listed(names: tuple[str, ...]) -> str:
    return ", ".join(f"'{name}'" for name in names[:3]) + (" and others" if len(names) > 3 else "")
