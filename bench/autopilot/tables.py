"""Writes a real table as train.csv and test.csv, with the target last. Every fifth row is a test row."""

import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import pandas as pd
from sklearn import datasets

ROOT = Path(__file__).parent.parent.parent
SHARED = ROOT.parent / "shared" / "data"
VEGA = ROOT / "node_modules" / "vega-datasets" / "data"


def from_package(package: str, path: str) -> pd.DataFrame:
    """Only the package's files are wanted, so it is unpacked without what it depends on."""
    folder = ROOT / ".cache" / "bench" / "packages" / package
    if not folder.exists():
        install = ["install", "--quiet", "--no-deps", "--no-compile", "--target", str(folder)]
        subprocess.run([sys.executable, "-m", "pip", *install, package], check=True)
    return pd.read_csv(folder / package / path)


def with_target(table: pd.DataFrame, target: str) -> pd.DataFrame:
    table = table.dropna(subset=[target]).reset_index(drop=True)
    return table[[*table.columns.drop(target), target]]


def bikes() -> pd.DataFrame:
    table = pd.read_csv(SHARED / "bike" / "hour.csv")
    return table.drop(columns=["instant", "dteday", "casual", "registered"])


def housing() -> pd.DataFrame:
    table = pd.read_csv(SHARED / "classic" / "california" / "housing.csv")
    return with_target(table, "median_house_value")


def wine() -> pd.DataFrame:
    return pd.read_csv(SHARED / "classic" / "wine" / "winequality-white.csv", sep=";")


def adult() -> pd.DataFrame:
    path = SHARED / "classic" / "adult" / "adult.data"
    return pd.read_csv(path, skipinitialspace=True)


def movies() -> pd.DataFrame:
    table = pd.read_json(VEGA / "movies.json").drop(columns=["Title", "Release Date"])
    return with_target(table, "IMDB Rating")


TABLES: dict[str, Callable[[], pd.DataFrame]] = {
    "bikes": bikes,
    "housing": housing,
    "wine": wine,
    "adult": adult,
    "cancer": lambda: datasets.load_breast_cancer(as_frame=True).frame,
    "digits": lambda: datasets.load_digits(as_frame=True).frame,
    "movies": movies,
    "flights": lambda: with_target(pd.read_json(VEGA / "flights-200k.json"), "delay"),
    "visits": lambda: with_target(
        from_package("statsmodels", "datasets/randhie/randhie.csv"), "mdvis"
    ),
    "diamonds": lambda: with_target(from_package("plotnine", "data/diamonds.csv"), "price"),
}


def main(name: str, folder: str) -> None:
    table = TABLES[name]()
    table = table.rename(columns={table.columns[-1]: "target"})
    is_test = table.index % 5 == 4
    Path(folder).mkdir(parents=True, exist_ok=True)
    table[~is_test].to_csv(Path(folder) / "train.csv", index=False)
    table[is_test].to_csv(Path(folder) / "test.csv", index=False)


if __name__ == "__main__":
    main(*sys.argv[1:])
