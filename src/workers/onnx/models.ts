import type { TargetTransform } from '../../shared/target-transform.ts';
import { outputsOf } from '../../shared/task.ts';
import { countClasses, type Goal } from '../frame/goal.ts';
import { LEAST_PROBABILITY } from '../model/combiner.ts';
import type { Model, SingleModel } from '../model/model.ts';
import type { TaskContext } from '../pool/context.ts';
import { atLeast, atMost, expm1, over, round, sum, times } from './arithmetic.ts';
import type { Sources } from './features.ts';
import type { Graph, Value } from './graph.ts';
import { exportEstimator } from './learners.ts';

const undoings: Record<TargetTransform, (graph: Graph, value: Value) => Value> = {
  none: (_, value) => value,
  log: (graph, value) => graph.apply('Exp', [value]),
  log1p: expm1,
  sqrt(graph, value) {
    const root = atLeast(graph, value, 0);
    return graph.apply('Mul', [root, root]);
  },
};

/** As `Predictor.predict`: `outputsOf(classes)` columns, on the target's scale. */
export function exportModel(
  graph: Graph,
  { model, members }: { model: Model; members: readonly SingleModel[] },
  sources: Sources,
  context: TaskContext,
): Value {
  const classes = countClasses(model.goal);
  const place = { graph, classes, stopIfCancelled: () => context.stopIfCancelled() };
  const count = members.reduce((total, { estimators }) => total + estimators.length, 0);
  let done = 0;
  const exportSingle = ({ goal, estimators }: SingleModel): Value => {
    const answers = estimators.map((estimator) => {
      context.report(done++ / count);
      return undoings[goal.transform](graph, exportEstimator(place, estimator, sources));
    });
    return rounded(graph, goal, over(graph, sum(graph, answers), answers.length));
  };
  if (model.kind === 'single') return exportSingle(model);

  const { combiner, goal } = model;
  let combined: Value;
  if ('estimator' in combiner) {
    const answers = sourcesFrom(graph, members.map(exportSingle), classes);
    combined = exportEstimator(place, combiner.estimator, answers);
  } else {
    const terms = combiner.weights.flatMap((weight, member) =>
      weight > 0 ? times(graph, exportSingle(members[member]), weight) : [],
    );
    const none = new Float64Array(outputsOf(classes));
    const mean = terms.length > 0 ? sum(graph, terms) : graph.repeated(none);
    combined = classes > 0 ? atMost(graph, mean, 1) : mean;
  }
  return rounded(graph, goal, undoings[goal.transform](graph, combined));
}

function rounded(graph: Graph, goal: Goal, value: Value): Value {
  return goal.round ? round(graph, value) : value;
}

/** As `featuresFrom`. */
function sourcesFrom(graph: Graph, answers: readonly Value[], classes: number): Sources {
  const log = (probabilities: Value): Value =>
    graph.apply('Log', [atLeast(graph, probabilities, LEAST_PROBABILITY)]);
  const all = graph.sideBySide(answers);
  let matrix = classes === 0 ? all : log(all);
  if (classes === 2) matrix = graph.apply('Sub', [matrix, log(graph.apply('Sub', [1, all]))]);
  const width = answers.length * outputsOf(classes);
  const list = Array.from({ length: width }, (_, column) => ({ kind: 'number' as const, column }));
  return { list, numbers: { matrix, width } };
}
