"""FLAML with its usual learners, given the same budget, threads and metric as Autopilot."""

import json
import sys
import time
from pathlib import Path

import flaml
import pandas as pd
from measurement import report
from sklearn.metrics import log_loss, root_mean_squared_error


def main(order: dict) -> None:
    is_regression = order["task"] == "regression"
    started = time.perf_counter()
    train, test = (pd.read_csv(Path(order["folder"]) / f"{part}.csv") for part in ["train", "test"])
    automl = flaml.AutoML()
    automl.fit(
        train.drop(columns="target"),
        train["target"],
        task=order["task"],
        metric="rmse" if is_regression else "log_loss",
        time_budget=order["budget"],
        n_jobs=order["threads"],
        seed=1,
        verbose=0,
    )
    inputs = test.drop(columns="target")
    if is_regression:
        score = root_mean_squared_error(test["target"], automl.predict(inputs))
    else:
        score = log_loss(test["target"], automl.predict_proba(inputs), labels=automl.classes_)
    report(flaml.__version__, time.perf_counter() - started, float(score))


if __name__ == "__main__":
    main(json.loads(sys.argv[1]))
