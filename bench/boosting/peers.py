"""Times LightGBM or XGBoost from an array in memory to a fitted model."""

import importlib
import json
import sys
import time
from collections.abc import Callable
from types import ModuleType
from typing import Any

import numpy as np
from measurement import report
from numpy.typing import NDArray

Array = NDArray[np.float32]
Predict = Callable[[Array], Array]


def fit_lightgbm(lightgbm: ModuleType, x: Array, y: Array, order: dict[str, Any]) -> Predict:
    settings = {
        "objective": "regression",
        "learning_rate": order["rate"],
        "max_depth": order["depth"],
        "num_leaves": 2 ** order["depth"],
        "max_bin": order["bins"],
        "min_data_in_leaf": order["leafRows"],
        "num_threads": order["threads"],
        "verbosity": -1,
    }
    rows = lightgbm.Dataset(x, y, params=settings)
    return lightgbm.train(settings, rows, order["trees"]).predict


def fit_xgboost(xgboost: ModuleType, x: Array, y: Array, order: dict[str, Any]) -> Predict:
    settings = {
        "tree_method": "hist",
        "learning_rate": order["rate"],
        "max_depth": order["depth"],
        "max_bin": order["bins"],
        "min_child_weight": order["leafRows"],
        "reg_lambda": 0,
        "nthread": order["threads"],
    }
    rows = xgboost.QuantileDMatrix(x, y, max_bin=order["bins"], nthread=order["threads"])
    return xgboost.train(settings, rows, order["trees"]).inplace_predict


def main(name: str, order: dict[str, Any]) -> None:
    library = importlib.import_module(name)
    rows, train = order["rows"], order["trainRows"]

    def column(index: int) -> Array:
        return np.fromfile(order["path"], np.float32, rows, offset=index * rows * 4)

    # Both libraries read a row-major array without copying it.
    x = np.empty((rows, order["features"]), np.float32)
    for index in range(order["features"]):
        x[:, index] = column(index)
    y = column(order["features"])

    fit = {"lightgbm": fit_lightgbm, "xgboost": fit_xgboost}[name]
    started = time.perf_counter()
    predict = fit(library, x[:train], y[:train], order)
    seconds = time.perf_counter() - started

    errors = predict(x[train:]).astype(np.float64) - y[train:]
    report(library.__version__, seconds, float(np.sqrt(np.mean(errors**2))))


if __name__ == "__main__":
    main(sys.argv[1], json.loads(sys.argv[2]))
