"""Times scikit-learn's forest, or its own cross-validated elastic nets, from an array in memory."""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

import sklearn
from measurement import report
from orders import Array, Order, Rows, grids, load, score
from sklearn.ensemble import RandomForestRegressor
from sklearn.linear_model import ElasticNetCV, LogisticRegressionCV
from sklearn.preprocessing import StandardScaler

Predict = Callable[[Array], Array]


def fit_forest(rows: Rows, grid: dict[str, Any], order: Order) -> Predict:
    forest = RandomForestRegressor(
        grid["numTrees"],
        max_depth=grid["maxDepth"],
        max_features=1 / 3,
        n_jobs=order["threads"],
        random_state=1,
    )
    return forest.fit(rows.x, rows.y).predict


def fit_linear(rows: Rows, grid: dict[str, Any], order: Order) -> Predict:
    """On a target of unit deviation, MLlib's objective is scikit-learn's."""
    scaler = StandardScaler(copy=False)
    deviation = float(rows.y.std())
    model = ElasticNetCV(
        alphas=[penalty / deviation for penalty in grid["regParam"]],
        l1_ratio=grid["elasticNetParam"],
        cv=order["experiment"]["split"]["folds"],
        precompute=True,
        n_jobs=order["threads"],
    )
    model.fit(scaler.fit_transform(rows.x), rows.y / deviation)
    return lambda x: model.predict(scaler.transform(x)) * deviation


def fit_logistic(rows: Rows, grid: dict[str, Any], order: Order) -> Predict:
    """SAGA is its only solver for an elastic net."""
    scaler = StandardScaler(copy=False)
    folds = order["experiment"]["split"]["folds"]
    fitted_rows = len(rows.y) * (1 - 1 / folds)
    model = LogisticRegressionCV(
        Cs=sorted(1 / (fitted_rows * penalty) for penalty in grid["regParam"]),
        l1_ratios=grid["elasticNetParam"],
        cv=folds,
        solver="saga",
        scoring="neg_log_loss",
        n_jobs=order["threads"],
        use_legacy_attributes=False,
    )
    model.fit(scaler.fit_transform(rows.x), rows.y)
    return lambda x: model.predict_proba(scaler.transform(x))[:, 1]


def main(order: Order) -> None:
    [(learner, grid)] = grids(order).items()
    rows = load(order, "C" if learner == "logistic" else "F")
    fit = {"forest": fit_forest, "linear": fit_linear, "logistic": fit_logistic}[learner]
    started = time.perf_counter()
    predict = fit(rows, grid, order)
    seconds = time.perf_counter() - started
    report(sklearn.__version__, seconds, score(order, rows.test_y, predict(rows.test_x)))


if __name__ == "__main__":
    main(json.loads(sys.argv[2]))
