"""Times the weather study with Spark in local mode, once its session has started."""

import json
import sys
import time
from pathlib import Path
from typing import Any

from local_spark import start_spark
from measurement import report
from pyspark.ml.evaluation import RegressionEvaluator
from pyspark.ml.feature import VectorAssembler
from pyspark.ml.regression import GBTRegressor, LinearRegression, RandomForestRegressor
from pyspark.ml.tuning import CrossValidator, ParamGridBuilder
from pyspark.sql import DataFrame
from pyspark.sql import functions as sql
from weather_fields import PARTS, PLACE, RANGES

LEARNERS = {"linear": LinearRegression, "forest": RandomForestRegressor, "gbt": GBTRegressor}


def prepare(raw: DataFrame) -> DataFrame:
    values = {name: sql.col(name) for name in PLACE}
    for name, column, start, end in PARTS:
        values[name] = sql.substring(column, start + 1, end - start)
    table = raw.select([value.cast("double").alias(name) for name, value in values.items()])
    for name, (least, most) in RANGES.items():
        table = table.where(sql.col(name).between(least, most))
    inputs = [name for name in RANGES if name != "pressure"]
    for name in inputs:
        least, most = RANGES[name]
        table = table.withColumn(name, (sql.col(name) - least) / (most - least))
    vectors = VectorAssembler(inputCols=inputs, outputCol="features").transform(table)
    return vectors.select("features", sql.col("pressure").alias("label"))


def main(order: dict[str, Any]) -> None:
    study = json.loads(Path(order["template"]).read_text())
    spark = start_spark(order["threads"])
    started = time.perf_counter()
    rows = prepare(spark.read.csv(order["path"], header=True)).coalesce(order["threads"]).cache()
    share = study["split"]["test"]
    train, test = rows.randomSplit([1 - share, share], seed=1)
    train.cache()

    evaluator = RegressionEvaluator()
    errors = {}
    for search in study["learners"]:
        learner = LEARNERS[search["learner"]]()
        grid = ParamGridBuilder()
        for name, values in search["grid"].items():
            if name != "compat":
                grid.addGrid(learner.getParam(name), values)
        model = CrossValidator(
            estimator=learner,
            estimatorParamMaps=grid.build(),
            evaluator=evaluator,
            numFolds=study["split"]["folds"],
            parallelism=order["threads"],
        ).fit(train)
        errors[min(model.avgMetrics)] = evaluator.evaluate(model.transform(test))
    seconds = time.perf_counter() - started
    report(spark.version, seconds, errors[min(errors)], has_own_memory=False)
    spark.stop()


if __name__ == "__main__":
    main(json.loads(sys.argv[1]))
