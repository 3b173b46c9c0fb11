"""Times the weather study's cleaning, from a table in memory to a new one."""

import json
import sys
import time
from typing import Any

from measurement import report

# The name, the packed column, and where the value lies in it: a slice is quicker than a split.
PARTS = [
    ("direction", "WND", 0, 3),
    ("speed", "WND", 8, 12),
    ("ceiling", "CIG", 0, 5),
    ("visibility", "VIS", 0, 6),
    ("temperature", "TMP", 0, 5),
    ("dew", "DEW", 0, 5),
    ("pressure", "SLP", 0, 5),
]
PLACE = ["LATITUDE", "LONGITUDE", "ELEVATION"]
# Every missing code lies outside its range, so the ranges alone do the cleaning.
RANGES = {
    "LATITUDE": (-90, 90),
    "LONGITUDE": (-179.999, 180),
    "ELEVATION": (-400, 8850),
    "direction": (1, 360),
    "speed": (0, 900),
    "ceiling": (0, 22000),
    "visibility": (0, 160000),
    "temperature": (-932, 618),
    "dew": (-982, 368),
    "pressure": (8600, 10900),
}


def clean_with_pandas(order: dict[str, Any]) -> None:
    import pandas as pd

    packed = list(dict.fromkeys(column for _, column, _, _ in PARTS))
    table = pd.read_csv(order["path"], usecols=PLACE + packed, engine="pyarrow")
    started = time.perf_counter()
    result = table[PLACE].copy()
    for name, column, start, end in PARTS:
        result[name] = table[column].str.slice(start, end).astype("double[pyarrow]")
    keep = pd.Series(True, index=result.index)
    for name, (least, most) in RANGES.items():
        keep &= result[name].between(least, most)
    result = result[keep]
    report(pd.__version__, time.perf_counter() - started, float(result["pressure"].sum()))


def clean_with_duckdb(order: dict[str, Any]) -> None:
    import duckdb

    parts = [f"{column}[{start + 1}:{end}]::DOUBLE AS {name}" for name, column, start, end in PARTS]
    tests = [f"{name} BETWEEN {least} AND {most}" for name, (least, most) in RANGES.items()]
    with duckdb.connect(config={"threads": order["threads"]}) as database:
        database.execute("CREATE TABLE raw AS FROM read_csv(?)", [order["path"]])
        started = time.perf_counter()
        database.execute(
            f"CREATE TABLE clean AS FROM (SELECT {', '.join(PLACE + parts)} FROM raw) "
            f"WHERE {' AND '.join(tests)}"
        )
        seconds = time.perf_counter() - started
        [(total,)] = database.execute("SELECT sum(pressure) FROM clean").fetchall()
    report(duckdb.__version__, seconds, total)


if __name__ == "__main__":
    {"pandas": clean_with_pandas, "duckdb": clean_with_duckdb}[sys.argv[1]](json.loads(sys.argv[2]))
