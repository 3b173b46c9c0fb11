"""Fits an estimator that has scikit-learn's interface, as LightGBM's have too."""

import warnings

import numpy as np
from question import Answer, Question
from sklearn.exceptions import ConvergenceWarning


def fit(question: Question) -> Answer:
    training, held_out = question.parts()
    options: dict[str, object] = {}
    if question.class_weights:
        options["sample_weight"] = np.take(question.class_weights, training.target.astype(int))
    # LightGBM finds the categories in a frame's types. The others are given their codes.
    takes_frames = question.estimator.startswith("lightgbm.")
    inputs, fresh = (
        part.inputs if takes_frames else part.matrix() for part in (training, held_out)
    )

    with warnings.catch_warnings():
        # A solver that stops short is no reference. A network's 200 passes are its default.
        is_network = "neural_network" in question.estimator
        warnings.simplefilter("ignore" if is_network else "error", ConvergenceWarning)
        model = question.estimator_class()(**question.params).fit(
            inputs, training.target, **options
        )

    if question.estimator.endswith("SVC"):
        return Answer(plane=np.append(model.coef_, model.intercept_))
    return Answer(model.predict_proba(fresh) if training.classes else model.predict(fresh))
