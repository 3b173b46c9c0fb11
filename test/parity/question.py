"""What a test asks of a peer, and what it is told."""

from dataclasses import dataclass
from importlib import import_module
from typing import Any, Self

import numpy as np
import tables
from numpy.typing import NDArray


@dataclass(frozen=True)
class Question:
    """`estimator` is a class's full name, and `params` are its own, under its own names."""

    estimator: str
    params: dict[str, Any]
    table: str
    class_weights: list[float] | None

    @classmethod
    def from_json(cls, request: dict[str, Any]) -> Self:
        weights = request.get("classWeights")
        return cls(request["estimator"], request["params"], request["table"], weights)

    def estimator_class(self) -> type:
        module, _, name = self.estimator.rpartition(".")
        return getattr(import_module(module), name)

    def parts(self) -> tuple[tables.Table, tables.Table]:
        """The training rows, and the held-out ones."""
        table = tables.load(self.table)
        return table.part(held_out=False), table.part(held_out=True)


@dataclass(frozen=True)
class Answer:
    """Predictions are of the held-out rows. An SVM gives its weights, then its intercept."""

    predictions: NDArray[np.float64] | None = None
    plane: NDArray[np.float64] | None = None

    def as_json(self) -> list[float]:
        """As in Cairn, two classes have only the second's probability."""
        if self.predictions is None:
            return np.asarray(self.plane).tolist()
        is_binary = self.predictions.shape[1:] == (2,)
        return (self.predictions[:, 1] if is_binary else self.predictions).ravel().tolist()
