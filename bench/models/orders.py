"""What the peers share: an order's table, its settings, and its score."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.floating[Any]]
Order = dict[str, Any]


@dataclass
class Rows:
    x: Array
    y: Array
    test_x: Array
    test_y: Array


def load(order: Order, layout: str = "C") -> Rows:
    """Each library is given the layout that it reads without a copy."""
    table = order["table"]
    rows, train, features = table["rows"], table["trainRows"], table["features"]

    def column(index: int) -> Array:
        return np.fromfile(table["path"], np.float32, rows, offset=index * rows * 4)

    x = np.empty((train, features), np.float32, layout)
    test_x = np.empty((rows - train, features), np.float32, layout)
    for index in range(features):
        x[:, index], test_x[:, index] = np.split(column(index), [train])
    y = column(features)
    if order["isBinary"]:
        y = (y > np.sort(y)[rows // 2]).astype(np.float32)
    return Rows(x, y[:train], test_x, y[train:])


def grids(order: Order) -> dict[str, dict[str, Any]]:
    return {search["learner"]: search["grid"] for search in order["experiment"]["learners"]}


def score(order: Order, actual: Array, predicted: Array) -> float:
    predicted = predicted.astype(np.float64)
    if not order["isBinary"]:
        return float(np.sqrt(np.mean((predicted - actual) ** 2)))
    return float(-np.mean(np.log(np.where(actual == 1, predicted, 1 - predicted).clip(1e-15))))
