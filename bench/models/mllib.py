"""Times Spark MLlib in local mode, from cached vectors to a model or to a stack of several."""

import json
import sys
import tempfile
import time

import pandas as pd
from local_spark import start_spark
from measurement import report
from orders import Array, Order, grids, load
from pyspark.ml import Pipeline
from pyspark.ml.evaluation import RegressionEvaluator
from pyspark.ml.feature import VectorAssembler
from pyspark.ml.regression import GBTRegressor, LinearRegression, RandomForestRegressor
from pyspark.sql import DataFrame, SparkSession

LEARNERS = {"linear": LinearRegression, "forest": RandomForestRegressor, "gbt": GBTRegressor}


def cached(spark: SparkSession, x: Array, y: Array, threads: int) -> DataFrame:
    names = [f"x{index}" for index in range(x.shape[1])]
    with tempfile.TemporaryDirectory() as folder:
        pd.DataFrame(x, columns=names).assign(label=y).to_parquet(f"{folder}/rows.parquet")
        table = spark.read.parquet(f"{folder}/rows.parquet").repartition(threads)
        vectors = VectorAssembler(inputCols=names, outputCol="features").transform(table)
        rows = vectors.select("features", "label").cache()
        rows.count()
    return rows


def main(order: Order) -> None:
    spark = start_spark(order["threads"])
    rows = load(order, "F")
    train = cached(spark, rows.x, rows.y, order["threads"])
    test = cached(spark, rows.test_x, rows.test_y, order["threads"])
    members = grids(order)
    is_stack = len(members) > 1
    stages = [
        LEARNERS[name](**grid, predictionCol=name if is_stack else "prediction")
        for name, grid in members.items()
    ]
    if is_stack:
        stages.append(VectorAssembler(inputCols=list(members), outputCol="members"))
        stages.append(LinearRegression(featuresCol="members"))

    started = time.perf_counter()
    model = Pipeline(stages=stages).fit(train)
    seconds = time.perf_counter() - started
    error = RegressionEvaluator().evaluate(model.transform(test))
    report(spark.version, seconds, error, has_own_memory=False)
    spark.stop()


if __name__ == "__main__":
    main(json.loads(sys.argv[2]))
