"""Answers each line of JSON on standard input with one on standard output. See peer.ts."""

import json
import os
import sys
import traceback

import scikit_peer
import spark_peer
import tables
from question import Question


def answer(request: dict[str, object]) -> object:
    if "estimator" not in request:
        table = tables.load(str(request["table"]))
        parts = {"training": False, "heldOut": True}
        return {name: table.part(held_out=held_out).as_json() for name, held_out in parts.items()}
    question = Question.from_json(request)
    peer = spark_peer if question.estimator.startswith("pyspark.") else scikit_peer
    return peer.fit(question).as_json()


def main() -> None:
    # Whatever the libraries and Java print goes to standard error, clear of the answers.
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    for line in sys.stdin:
        try:
            reply = json.dumps({"value": answer(json.loads(line))}, allow_nan=False)
        except Exception:  # noqa: BLE001 - it fails the one test that asked
            reply = json.dumps({"error": traceback.format_exc()})
        print(reply, file=answers, flush=True)


if __name__ == "__main__":
    main()
