import { USUAL_LEVEL } from '../../shared/predict/results.ts';
import { listed, quoted } from '../../shared/wording.ts';
import { factorAt, type Interval } from '../model/interval.ts';
import { atLeast, atMost, infinityAsGap, isAbove, likeliest, ramp, times } from './arithmetic.ts';
import type { Graph, Value } from './graph.ts';
import type { Terminal } from './protobuf.ts';

export type Output = Terminal & { value: Value };

/** A prediction that overflows is NaN, where a table of predictions has an empty cell. */
export function numberOutputs(
  graph: Graph,
  answers: Value,
  { target, interval }: { target: string; interval: Interval | null },
): Output[] {
  const output = (name: string, meaning: string, column: Value): Output => ({
    name,
    type: 'double',
    meaning,
    value: flattened(graph, column),
  });
  const values = infinityAsGap(graph, answers);
  const prediction = output('prediction', `The predicted ${quoted(target)}.`, values);
  const factor = interval && factorAt(interval, USUAL_LEVEL);
  if (!interval || factor === null) return [prediction];

  const reach = times(graph, scaleAt(graph, interval, values), factor);
  let lower = graph.apply('Sub', [values, reach]);
  let upper = graph.apply('Add', [values, reach]);
  if (interval.isNonNegative) {
    lower = atLeast(graph, lower, atMost(graph, values, 0));
    upper = atLeast(graph, upper, 0);
  }
  const end = (name: string, column: Value): Output =>
    output(name, `The ${name} end of its ${100 * USUAL_LEVEL}% interval.`, column);
  return [prediction, end('lower', lower), end('upper', upper)];
}

/** A line through the knots is a weighted sum of ramps, one from each knot to the next. */
function scaleAt(graph: Graph, { knots, scales }: Interval, predictions: Value): Value {
  if (knots.length === 1) return graph.repeated(scales);
  const pieces = knots.slice(1).map((end, at) => ({ start: knots[at], end }));
  const rises = pieces.map((_, at) => scales[at + 1] - scales[at]);
  return graph.apply('Gemm', [
    ramp(graph, predictions, pieces),
    graph.doubles(rises, [rises.length, 1]),
    graph.doubles([scales[0]]),
  ]);
}

/** A row whose scores overflow has NaN for its probabilities, and the empty string for its class. */
export function classOutputs(
  graph: Graph,
  answers: Value,
  { classes, threshold }: { classes: readonly string[]; threshold: number | null },
): Output[] {
  const { length } = classes;
  const probabilities =
    length === 2 ? graph.sideBySide([graph.apply('Sub', [1, answers]), answers]) : answers;
  const hasThreshold = length === 2 && threshold !== null;
  const code = hasThreshold
    ? isAbove(graph, answers, threshold)
    : likeliest(graph, answers, length);
  const total = graph.apply('ReduceSum', [probabilities, graph.integers([1])]);
  const place = graph.apply('Where', [
    graph.apply('IsNaN', [total]),
    graph.integers([length]),
    code,
  ]);
  const label = graph.apply('Gather', [graph.constant([...classes, '']), flattened(graph, place)]);
  const rule = hasThreshold
    ? `${quoted(classes[1])} if its probability is above ${threshold}, or else ${quoted(classes[0])}.`
    : 'The likeliest class.';
  return [
    { name: 'prediction', type: 'string', meaning: rule, value: label },
    {
      name: 'probabilities',
      type: 'double',
      width: length,
      meaning: `A column for each class: ${listed(classes.map(quoted))}.`,
      value: probabilities,
    },
  ];
}

function flattened(graph: Graph, column: Value): Value {
  return graph.apply('Squeeze', [column, graph.integers([1])]);
}
