"""Writes a real table as float32 columns, the target last, with its shape beside it."""

import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd


def flights(source: str) -> tuple[pd.DataFrame, list[str]]:
    raw = pd.read_parquet(source)
    when = raw["date"].dt
    table = pd.DataFrame(
        {
            "origin": raw["origin"],
            "destination": raw["destination"],
            "distance": raw["distance"],
            "day": when.day_of_year,
            "weekday": when.day_of_week,
            "minute": when.hour * 60 + when.minute,
            "delay": raw["delay"],
        }
    )
    return table, ["origin", "destination"]


def bikes(source: str) -> tuple[pd.DataFrame, list[str]]:
    table = pd.read_csv(source).drop(columns=["instant", "dteday", "casual", "registered"])
    return table, ["season", "weathersit"]


def main(name: str, source: str, path: str, scale: str) -> None:
    table, categorical = {"flights": flights, "bikes": bikes}[name](source)
    rows = min(len(table), max(1000, round(len(table) * float(scale))))
    table = table.sample(rows, random_state=1)
    for column in categorical:
        table[column] = pd.factorize(table[column])[0]
    np.ascontiguousarray(table.to_numpy(np.float32).T).tofile(path)
    shape = {
        "rows": rows,
        "trainRows": round(rows * 0.9),
        "features": table.shape[1] - 1,
        "categorical": [list(table.columns).index(column) for column in categorical],
    }
    Path(f"{path}.json").write_text(json.dumps(shape))


if __name__ == "__main__":
    main(*sys.argv[1:])
