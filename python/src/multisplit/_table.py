"""Takes the user's X in any of its forms, and names the values of categories, groups and classes."""

from __future__ import annotations

import numbers
from typing import Any

import numpy as np
import pandas as pd
import scipy.sparse

from ._jvm import Ints

Table = Any


def as_table(X: Any) -> Table:
    """Returns X as a DataFrame, an array or a sparse matrix. Any of those stays what it is."""
    if scipy.sparse.issparse(X):
        table = X.tocsr()
    elif isinstance(X, (pd.DataFrame, pd.Series)) or _is_other_frame(X):
        table = X
    else:
        table = np.asarray(X)
        if table.dtype.kind in "US" and not isinstance(X, np.ndarray):
            # NumPy would turn the numbers of a mixed list into text.
            table = np.asarray(X, dtype=object)
    shape = tuple(table.shape)
    # A 1-D X of texts is valid input for a text pipeline. A 1-D X of numbers is refused, since it may be one row or
    # one feature.
    if not shape or (len(shape) == 1 and pd.api.types.infer_dtype(table) not in ("string", "bytes", "mixed")):
        raise ValueError(
            f"Expected a 2D table, but X has the shape {shape}. Reshape your data with reshape(-1, 1) if it is one "
            "feature, or with reshape(1, -1) if it is one row"
        )
    if 0 in shape[1:]:
        raise ValueError(f"X has 0 feature(s) (shape={shape}) while a minimum of 1 is required.")
    return table


def _is_other_frame(X: Any) -> bool:
    return hasattr(X, "columns") and hasattr(X, "shape")


def take(table: Table, rows: Ints) -> Table:
    return table.iloc[rows] if hasattr(table, "iloc") else table[rows]


def as_frame(table: Table) -> pd.DataFrame:
    """Returns the columns of a table. A sparse matrix has none here, since they might not fit the memory."""
    if isinstance(table, (pd.DataFrame, pd.Series)):
        return pd.DataFrame(table)
    if scipy.sparse.issparse(table):
        return pd.DataFrame(index=range(table.shape[0]))
    if _is_other_frame(table):
        return pd.DataFrame({name: np.asarray(table[name]) for name in table.columns})
    return pd.DataFrame(table.reshape(table.shape[0], int(np.prod(table.shape[1:]))))


def name_of(value: Any) -> str:
    """Returns a value as text. 1.0 becomes "1", since pandas turns integers into floats if a value is missing."""
    is_float = isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral)
    return str(int(value)) if is_float and float(value).is_integer() else str(value)


def distinct(column: Any) -> tuple[list[str], Ints]:
    """Returns the names of a column's values, and each row's index among them, which is -1 for a missing value."""
    places, values = pd.factorize(column)
    return [name_of(value) for value in values], np.asarray(places)
