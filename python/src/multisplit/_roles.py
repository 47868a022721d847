"""Gives rows their groups, clusters and weights."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ._jvm import Java, doubles, ints, java, strings
from ._table import Table, as_frame, distinct


@dataclass(frozen=True)
class Roles:
    """The keywords of one call. Each is None if it was not given."""

    groups: Any = None
    weights: Any = None
    clusters: Any = None
    sample_weight: Any = None

    def group_names(self, table: Table) -> list[str] | None:
        """Returns the columns of X that are the groups, if the groups were given by name."""
        names = [self.groups] if isinstance(self.groups, str) else self.groups
        if not isinstance(names, (list, tuple)) or not names or not all(isinstance(name, str) for name in names):
            return None
        lacking = [name for name in names if name not in getattr(table, "columns", ())]
        if not lacking:
            return list(names)
        if len(names) == table.shape[0] and not isinstance(self.groups, str):
            return None
        raise ValueError(
            f"groups names the column '{lacking[0]}', which X does not have; name columns of X, or give a group for "
            f"each of the {table.shape[0]} rows"
        )

    def group_columns(self, table: Table) -> list[tuple[str, Any]]:
        """Returns the name and the values of each group column."""
        groups, names = self.groups, self.group_names(table)
        if groups is None:
            return []
        if names:
            return [(name, as_frame(table)[name]) for name in names]
        if not isinstance(groups, dict):
            groups = _as_array(groups)
            groups = as_frame(groups) if len(groups.shape) == 2 else {0: groups}
        columns = [(name if isinstance(name, str) else f"groups[{name}]", cells) for name, cells in groups.items()]
        if not columns:
            raise ValueError("groups has no column; give at least one, or None")
        return columns

    def attach(self, rows: Java, table: Table) -> Java:
        size, columns = table.shape[0], self.group_columns(table)
        for name, cells in columns:
            groups = _texts(_one_per_row("groups", cells, size))
            rows = rows.withGroups(groups) if len(columns) == 1 else rows.withGroupColumn(name, groups)
        if self.clusters is not None:
            clusters = _one_per_row("clusters", self.clusters, size)
            if clusters.isna().any():
                raise ValueError("clusters has a missing value; give such a row a cluster of its own")
            rows = rows.withClusters(_texts(clusters))
        if self.weights is not None:
            rows = rows.withWeights(doubles(_one_per_row("weights", self.weights, size)))
        if self.sample_weight is not None:
            heeded = _one_per_row("sample_weight", self.sample_weight, size)
            if (heeded == 0).all():
                raise ValueError("every sample_weight is zero, so there is nothing to learn from")
            rows = rows.withFitWeights(doubles(heeded))
        return rows


def _as_array(values: Any) -> Any:
    return values if hasattr(values, "shape") else np.asarray(values, dtype=object)


def _one_per_row(keyword: str, values: Any, rows: int) -> pd.Series:
    cells = _as_array(values)
    if cells.shape != (rows,):
        raise ValueError(f"{keyword} needs one value for each of the {rows} rows, but has the shape {cells.shape}")
    return pd.Series(cells)


def _texts(cells: pd.Series) -> Java:
    """Missing values get the empty text, as on the command line, and so form a group of their own."""
    names, places = distinct(cells)
    return java("python.Transfer").textArray(strings(["", *names]), ints(places + 1))
