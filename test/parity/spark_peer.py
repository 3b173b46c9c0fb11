"""Fits one of MLlib's estimators, in one local session that listens only on the loopback."""

import atexit
import os
import sys
import warnings
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import tables
from pyspark.ml.feature import VectorAssembler
from pyspark.mllib.regression import LabeledPoint
from pyspark.sql import DataFrame, SparkSession, functions
from question import Answer, Question

LOOPBACK = "127.0.0.1"
SCRATCH = TemporaryDirectory(prefix="cairn-parity-", ignore_cleanup_errors=True)


@cache
def session() -> SparkSession:
    os.environ.update(
        SPARK_LOCAL_IP=LOOPBACK, SPARK_LOCAL_HOSTNAME=LOOPBACK, PYSPARK_PYTHON=sys.executable
    )
    settings = {
        "spark.driver.host": LOOPBACK,
        "spark.driver.bindAddress": LOOPBACK,
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.log.level": "ERROR",
        "spark.sql.shuffle.partitions": "1",
        "spark.sql.warehouse.dir": SCRATCH.name,
        "spark.driver.memory": "2g",
        "spark.python.daemon.module": "spark_daemon",
        "spark.executorEnv.PYTHONPATH": str(Path(__file__).parent),
        # Planning anew and generating code cost more than they save on so few rows.
        "spark.sql.adaptive.enabled": "false",
        "spark.sql.codegen.wholeStage": "false",
        "spark.broadcast.compress": "false",
        "spark.shuffle.compress": "false",
        # The jobs are tiny, so Java's slower compiler and parallel collector never pay their way.
        "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
    }
    spark = SparkSession.builder.master("local[1]").config(map=settings).getOrCreate()
    atexit.register(spark.stop)
    return spark


@cache
def frame_of(name: str, *, held_out: bool) -> DataFrame:
    """One partition, in the table's order. A category is marked as one, with its count."""
    table = tables.load(name).part(held_out=held_out)
    path = Path(SCRATCH.name, f"{name}-{held_out}.csv".replace(" ", "-"))
    np.savetxt(path, np.column_stack([table.matrix(), table.target]), fmt="%.17g", delimiter=",")
    names = [f"x{place}" for place in range(table.inputs.shape[1])]
    schema = ", ".join(f"{column} double" for column in [*names, "label"])
    frame = session().read.csv(str(path), schema=schema).coalesce(1)

    levels = {column: len(table.inputs[column].cat.categories) for column in table.categorical()}
    counts = dict(zip(names, map(levels.get, table.inputs), strict=True), label=table.classes)
    for column, count in counts.items():
        if count:
            frame = frame.withMetadata(column, {"ml_attr": {"type": "nominal", "num_vals": count}})
    assembled = VectorAssembler(inputCols=names, outputCol="features").transform(frame)
    return assembled.select("features", "label").cache()


def fit(question: Question) -> Answer:
    if question.estimator.startswith("pyspark.mllib."):
        return descend(question)
    training = frame_of(question.table, held_out=False)
    estimator = question.estimator_class()(**question.params)
    if question.class_weights:
        weights = functions.lit(question.class_weights)[functions.col("label").cast("int")]
        training = training.withColumn("weight", weights.cast("double"))
        estimator.setWeightCol("weight")
    model = estimator.fit(training)

    if question.estimator.endswith("SVC"):
        return Answer(plane=np.append(model.coefficients.toArray(), model.intercept))
    predicted = model.transform(frame_of(question.table, held_out=True))
    if tables.load(question.table).classes:
        rows = predicted.select("probability").collect()
        return Answer(np.array([row.probability.toArray() for row in rows]))
    return Answer(np.array([row.prediction for row in predicted.select("prediction").collect()]))


def descend(question: Question) -> Answer:
    """Gradient descent exists only in MLlib's older interface, which is deprecated."""
    training, held_out = question.parts()
    points = list(map(LabeledPoint, training.target, training.matrix()))
    with warnings.catch_warnings(action="ignore", category=FutureWarning):
        rows = session().sparkContext.parallelize(points, 1)
        model = question.estimator_class().train(rows, **question.params)
    return Answer(held_out.matrix() @ model.weights.toArray() + model.intercept)
