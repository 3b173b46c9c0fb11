"""A Spark session on this machine alone."""

import os
import sys

from pyspark.sql import SparkSession


def start_spark(threads: int) -> SparkSession:
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    os.environ["PYSPARK_PYTHON"] = sys.executable
    settings = {
        "spark.driver.bindAddress": "127.0.0.1",
        "spark.driver.host": "127.0.0.1",
        "spark.driver.memory": "8g",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.sql.shuffle.partitions": str(threads),
        "spark.log.level": "ERROR",
    }
    return SparkSession.builder.master(f"local[{threads}]").config(map=settings).getOrCreate()
