"""Times LightGBM or XGBoost, from an array in memory to a fitted model or to its predictions."""

import importlib
import json
import sys
import time
from collections.abc import Callable
from types import ModuleType

from measurement import report
from orders import Array, Order, Rows, grids, load, score

Predict = Callable[[Array], Array]

# XGBoost limits a leaf by its hessian, which for a binary target is at most a quarter a row.
MOST_HESSIAN = {False: 1, True: 0.25}


def fit_lightgbm(lightgbm: ModuleType, rows: Rows, order: Order) -> Predict:
    grid = grids(order)["gbt"]
    settings = {
        "objective": "binary" if order["isBinary"] else "regression",
        "learning_rate": grid["learningRate"],
        "max_depth": grid["maxDepth"],
        "num_leaves": 2 ** grid["maxDepth"],
        "max_bin": grid["maxBins"],
        "min_data_in_leaf": grid["minInstancesPerNode"],
        "num_threads": order["threads"],
        "verbosity": -1,
    }
    categorical = order["table"]["categorical"]
    dataset = lightgbm.Dataset(rows.x, rows.y, params=settings, categorical_feature=categorical)
    model = lightgbm.train(settings, dataset, grid["maxIter"])
    return lambda x: model.predict(x, num_threads=order["threads"])


def fit_xgboost(xgboost: ModuleType, rows: Rows, order: Order) -> Predict:
    grid = grids(order)["gbt"]
    settings = {
        "objective": "binary:logistic" if order["isBinary"] else "reg:squarederror",
        "tree_method": "hist",
        "learning_rate": grid["learningRate"],
        "max_depth": grid["maxDepth"],
        "max_bin": grid["maxBins"],
        "min_child_weight": grid["minInstancesPerNode"] * MOST_HESSIAN[order["isBinary"]],
        "reg_lambda": 0,
        "nthread": order["threads"],
    }
    table = order["table"]
    kinds = ["c" if index in table["categorical"] else "q" for index in range(table["features"])]
    dataset = xgboost.QuantileDMatrix(
        rows.x,
        rows.y,
        max_bin=grid["maxBins"],
        nthread=order["threads"],
        feature_types=kinds,
        enable_categorical=True,
    )
    return xgboost.train(settings, dataset, grid["maxIter"]).inplace_predict


def main(name: str, order: Order) -> None:
    library = importlib.import_module(name)
    rows = load(order)
    fit = {"lightgbm": fit_lightgbm, "xgboost": fit_xgboost}[name]
    for _ in range(order.get("warmUps", 0)):
        fit(library, rows, order)
    started = time.perf_counter()
    predict = fit(library, rows, order)
    if order["timed"] == "prediction":
        started = time.perf_counter()
        predict(rows.x)
    seconds = time.perf_counter() - started
    report(library.__version__, seconds, score(order, rows.test_y, predict(rows.test_x)))


if __name__ == "__main__":
    main(sys.argv[1], json.loads(sys.argv[2]))
