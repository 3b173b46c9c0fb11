"""What Spark forks its Python workers from. Each would otherwise spend a second on imports."""

from importlib import import_module

from pyspark.daemon import manager

if __name__ == "__main__":
    import_module("pyspark.mllib.regression")
    manager()
