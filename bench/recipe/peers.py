"""Times the weather study's cleaning, from a table in memory to a new one."""

import json
import sys
import time
from typing import Any

import duckdb
import pandas as pd
from measurement import report
from weather_fields import PACKED, PARTS, PLACE, RANGES, clean


def clean_with_pandas(order: dict[str, Any]) -> None:
    table = pd.read_csv(order["path"], usecols=PLACE + PACKED, engine="pyarrow")
    started = time.perf_counter()
    result = clean(table)
    report(pd.__version__, time.perf_counter() - started, float(result["pressure"].sum()))


def clean_with_duckdb(order: dict[str, Any]) -> None:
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
