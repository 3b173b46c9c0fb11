"""The shared tables, read by pandas, as both Cairn and its peers are given them."""

from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

DATA = Path(__file__).parents[3] / "shared" / "data"

BIKE_CATEGORIES = ["season", "yr", "mnth", "hr", "holiday", "weekday", "workingday", "weathersit"]
BIKE_NUMBERS = ["temp", "atemp", "hum", "windspeed"]


@dataclass(frozen=True)
class Table:
    """Every fifth row is held out. A class is its code, and a numeric target has 0 classes."""

    inputs: pd.DataFrame
    target: NDArray[np.float64]
    classes: int

    def part(self, *, held_out: bool) -> "Table":
        chosen = (np.arange(len(self.target)) % 5 == 4) == held_out
        return Table(self.inputs[chosen], self.target[chosen], self.classes)

    def categorical(self) -> list[str]:
        return list(self.inputs.select_dtypes("category"))

    def matrix(self) -> NDArray[np.float64]:
        """A category is its code, and a missing value is NaN."""
        codes = {name: self.inputs[name].cat.codes for name in self.categorical()}
        coded = {name: values.where(values >= 0) for name, values in codes.items()}
        return self.inputs.assign(**coded).to_numpy(np.float64)

    def as_json(self) -> dict[str, Any]:
        categories = {
            name: [str(label) for label in self.inputs[name].cat.categories]
            for name in self.categorical()
        }
        columns = [
            {
                "name": name,
                "categories": categories.get(name),
                "values": np.where(np.isnan(values), None, values).tolist(),
            }
            for name, values in zip(self.inputs, self.matrix().T, strict=True)
        ]
        return {"columns": columns, "target": self.target.tolist(), "classes": self.classes}


def split_off(frame: pd.DataFrame, target: str, *, has_classes: bool) -> Table:
    inputs = frame.drop(columns=target)
    inputs = inputs.astype(dict.fromkeys(inputs.select_dtypes(exclude="number"), "category"))
    if not has_classes:
        return Table(inputs, frame[target].to_numpy(np.float64), 0)
    codes, labels = pd.factorize(frame[target], sort=True)
    return Table(inputs, codes.astype(np.float64), len(labels))


def read(name: str) -> Table:
    match name:
        case "bikes":
            frame = pd.read_csv(DATA / "bike/hour.csv")[[*BIKE_CATEGORIES, *BIKE_NUMBERS, "cnt"]]
            frame = frame.astype(dict.fromkeys(BIKE_CATEGORIES, "category"))
            return split_off(frame, "cnt", has_classes=False)
        case "houses":
            frame = pd.read_csv(DATA / "classic/california/housing.csv")
            return split_off(frame, "median_house_value", has_classes=False)
        case "wine" | "grades":
            frame = pd.read_csv(DATA / "classic/wine/winequality-white.csv", sep=";")
            if name == "grades":
                frame["quality"] = frame["quality"].clip(5, 7)
            return split_off(frame, "quality", has_classes=name == "grades")
        case "adult":
            path = DATA / "classic/adult/adult.data"
            frame = pd.read_csv(path, skipinitialspace=True, na_values="?")
            return split_off(frame, frame.columns[-1], has_classes=True)
        case "titanic":
            frame = pd.read_csv(DATA / "classic/titanic/titanic.csv")
            kept = ["pclass", "sex", "age", "sibsp", "parch", "fare", "embarked", "survived"]
            return split_off(frame[kept], "survived", has_classes=True)
    raise ValueError(f"There is no table {name}.")


def reshape(table: Table, form: str) -> Table:
    inputs = table.inputs
    numbers = inputs.select_dtypes("number")
    match form:
        case "complete":
            is_whole = inputs.notna().all(axis="columns").to_numpy()
            kept = inputs[is_whole]
            used = {name: kept[name].cat.remove_unused_categories() for name in table.categorical()}
            return Table(kept.assign(**used), table.target[is_whole], table.classes)
        case "echoed":
            # Each held-out row becomes a copy of the training row before it.
            places = np.arange(len(inputs))
            places -= places % 5 == 4
            echoed = inputs.iloc[places].reset_index(drop=True)
            return Table(echoed, table.target[places], table.classes)
        case "turned":
            # Without its first row, the table holds out another fifth.
            return Table(inputs[1:], table.target[1:], table.classes)
        case "short":
            # Up to 10,000 training rows, Spark finds its split candidates without sampling.
            return Table(inputs[:12_500], table.target[:12_500], table.classes)
        case "codes":
            return replace(table, inputs=pd.DataFrame(table.matrix(), columns=inputs.columns))
        case "one-hot":
            return replace(table, inputs=pd.get_dummies(inputs, dtype=np.float64))
        case "scaled" | "population-scaled":
            training = table.part(held_out=False).inputs[numbers.columns]
            deviations = training.std(ddof=1 if form == "scaled" else 0).replace(0, np.inf)
            scaled = (numbers - training.mean()) / deviations
            return replace(table, inputs=inputs.assign(**scaled))
        case "filled":
            means = table.part(held_out=False).inputs[numbers.columns].mean()
            return replace(table, inputs=inputs.fillna(means))
        case "scaled-target":
            training = table.part(held_out=False).target
            return replace(table, target=(table.target - training.mean()) / training.std())
        case "numbers":
            return replace(table, inputs=numbers)
        case "categories":
            return replace(table, inputs=inputs.drop(columns=numbers.columns))
    raise ValueError(f"There is no form {form}.")


@cache
def load(name: str) -> Table:
    """A table's name, then any forms to put it in, in order: `adult complete one-hot`."""
    rest, _, last = name.rpartition(" ")
    return reshape(load(rest), last) if rest else read(last)
