"""The weather study's fields, and their cleaning in pandas."""

import pandas as pd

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
PACKED = list(dict.fromkeys(column for _, column, _, _ in PARTS))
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


def clean(table: pd.DataFrame) -> pd.DataFrame:
    result = table[PLACE].copy()
    for name, column, start, end in PARTS:
        result[name] = table[column].str.slice(start, end).astype("double[pyarrow]")
    keep = pd.Series(True, index=result.index)
    for name, (least, most) in RANGES.items():
        keep &= result[name].between(least, most)
    return result[keep]
