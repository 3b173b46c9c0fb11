"""Times DuckDB from a CSV on disk to a closed database file."""

import json
import sys
import time
from pathlib import Path
from typing import Any

import duckdb
from measurement import report


def main(order: dict[str, Any]) -> None:
    output = Path(order["output"])
    output.unlink(missing_ok=True)
    started = time.perf_counter()
    with duckdb.connect(output, config={"threads": order["threads"]}) as database:
        created = database.execute("CREATE TABLE t AS FROM read_csv(?)", [order["path"]])
        [(rows,)] = created.fetchall()
    seconds = time.perf_counter() - started
    output.unlink()
    if rows != order["rows"]:
        raise RuntimeError(f"DuckDB read {rows} rows of {order['rows']}.")
    report(duckdb.__version__, seconds)


if __name__ == "__main__":
    main(json.loads(sys.argv[1]))
