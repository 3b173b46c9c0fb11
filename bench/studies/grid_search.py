"""Times the weather study with pandas, and GridSearchCV over ridge and LightGBM."""

import json
import sys
import time
from pathlib import Path
from typing import Any

import lightgbm
import pandas as pd
from measurement import report
from sklearn.linear_model import Ridge
from sklearn.metrics import root_mean_squared_error
from sklearn.model_selection import GridSearchCV, train_test_split
from weather_fields import PACKED, PLACE, RANGES, clean

# MLlib's defaults, and its step size as a learning rate.
TREES = {"max_bin": 32, "min_child_samples": 1, "n_jobs": 1, "verbosity": -1}
LEARNING_RATE = 0.2
# LightGBM's forest draws without replacement: this is the share of rows in a bootstrap.
FOREST = {"boosting_type": "rf", "subsample": 0.632, "subsample_freq": 1, "colsample_bynode": 1 / 3}


def tree_grid(counts: list[int], depths: list[int]) -> list[dict[str, list[int]]]:
    return [{"n_estimators": counts, "max_depth": [d], "num_leaves": [2**d]} for d in depths]


def main(order: dict[str, Any]) -> None:
    study = json.loads(Path(order["template"]).read_text())
    grids = {search["learner"]: search["grid"] for search in study["learners"]}
    started = time.perf_counter()
    x = clean(pd.read_csv(order["path"], usecols=PLACE + PACKED, engine="pyarrow")).astype(float)
    y = x.pop("pressure")
    for name in x.columns:
        least, most = RANGES[name]
        x[name] = (x[name] - least) / (most - least)
    x, test_x, y, test_y = train_test_split(x, y, test_size=study["split"]["test"], random_state=1)

    alphas = [
        len(y) * penalty / y.std() * x.var().mean() for penalty in grids["linear"]["regParam"]
    ]
    candidates = [
        (Ridge(), {"alpha": alphas}),
        (
            lightgbm.LGBMRegressor(**TREES, **FOREST),
            tree_grid(grids["forest"]["numTrees"], grids["forest"]["maxDepth"]),
        ),
        (
            lightgbm.LGBMRegressor(**TREES, learning_rate=LEARNING_RATE),
            tree_grid(grids["gbt"]["maxIter"], grids["gbt"]["maxDepth"]),
        ),
    ]
    searches = [
        GridSearchCV(
            model,
            grid,
            cv=study["split"]["folds"],
            scoring="neg_root_mean_squared_error",
            n_jobs=order["threads"],
        ).fit(x, y)
        for model, grid in candidates
    ]
    errors = {s.best_score_: root_mean_squared_error(test_y, s.predict(test_x)) for s in searches}
    seconds = time.perf_counter() - started
    report(lightgbm.__version__, seconds, errors[max(errors)], has_own_memory=False)


if __name__ == "__main__":
    main(json.loads(sys.argv[1]))
