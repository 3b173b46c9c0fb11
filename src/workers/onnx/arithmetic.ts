// Comparisons and `Where` stand in for Min, Max and Clip, on whose treatment of NaN runtimes differ.
import type { Graph, Operand, Value } from './graph.ts';

/** One for all columns, or one for each. */
type Constants = number | ArrayLike<number>;

/** Constants that would change nothing take no node. */
function withConstants(
  operator: 'Add' | 'Mul' | 'Div',
  idle: number,
): (graph: Graph, value: Value, constants: Constants) => Value {
  return (graph, value, constants) => {
    const list = typeof constants === 'number' ? [constants] : Array.from(constants);
    if (list.every((constant) => constant === idle)) return value;
    if (list.length > 1 || Math.fround(list[0]) !== idle) {
      return graph.apply(operator, [value, graph.doubles(list)]);
    }
    // ONNX Runtime's optimiser drops a node whose one constant is idle as a 32-bit float.
    const negated = graph.apply('Neg', [value]);
    return operator === 'Add'
      ? graph.apply('Sub', [list[0], negated])
      : graph.apply(operator, [negated, -list[0]]);
  };
}

export const plus = withConstants('Add', 0);
export const times = withConstants('Mul', 1);
export const over = withConstants('Div', 1);

/** In their order. There is at least one. */
export function sum(graph: Graph, values: readonly Value[]): Value {
  return values.reduce((total, value) => graph.apply('Add', [total, value]));
}

/** Of `[rows, items, columns]`, over the items. */
export function sumItems(graph: Graph, items: Value): Value {
  return graph.apply('ReduceSum', [items, graph.integers([1])], { keepdims: 0 });
}

/** NaN stays. */
export function atLeast(graph: Graph, value: Value, least: Operand): Value {
  return graph.apply('Where', [graph.apply('Less', [value, least]), least, value]);
}

/** NaN stays. */
export function atMost(graph: Graph, value: Value, most: Operand): Value {
  return graph.apply('Where', [graph.apply('Greater', [value, most]), most, value]);
}

export function fillGaps(graph: Graph, value: Value, fill: Operand): Value {
  return graph.apply('Where', [graph.apply('IsNaN', [value]), fill, value]);
}

export function infinityAsGap(graph: Graph, value: Value): Value {
  return graph.apply('Where', [graph.apply('IsInf', [value]), NaN, value]);
}

/** For each piece: 0 up to its start, 1 from its end, and a straight line between. */
export function ramp(
  graph: Graph,
  value: Value,
  pieces: readonly { start: number; end: number }[],
): Value {
  const shifts = pieces.map(({ start }) => -start);
  const lengths = pieces.map(({ start, end }) => end - start);
  return atMost(graph, atLeast(graph, over(graph, plus(graph, value, shifts), lengths), 0), 1);
}

export function logistic(graph: Graph, score: Value): Value {
  const odds = graph.apply('Exp', [graph.apply('Neg', [score])]);
  return graph.apply('Reciprocal', [plus(graph, odds, 1)]);
}

export function softmax(graph: Graph, scores: Value): Value {
  return graph.apply('Softmax', [scores], { axis: 1 });
}

/** As `writeProbabilities`: from a score for each class to a learner's outputs. */
export function probabilitiesFromScores(graph: Graph, scores: Value, classes: number): Value {
  if (classes > 2) return softmax(graph, scores);
  const [first, second] = [0, 1].map((code) => graph.columns(scores, 2, [code]));
  return logistic(graph, graph.apply('Sub', [second, first]));
}

/** A column of int64: 1 where the one column is above the limit, else 0. */
export function isAbove(graph: Graph, value: Value, limit: number): Value {
  return graph.cast(graph.apply('Greater', [value, limit]), 'int64');
}

/** A column of int64: the code of the likeliest class. A tie goes to the earlier. */
export function likeliest(graph: Graph, outputs: Value, classes: number): Value {
  return classes === 2
    ? isAbove(graph, outputs, 0.5)
    : graph.apply('ArgMax', [outputs], { axis: 1 });
}

/** A half goes up, where ONNX's own Round would take it to the even number. */
export function round(graph: Graph, value: Value): Value {
  const floor = graph.apply('Floor', [value]);
  const goesUp = graph.apply('GreaterOrEqual', [graph.apply('Sub', [value, floor]), 0.5]);
  return graph.apply('Add', [floor, graph.cast(goesUp, 'double')]);
}

/** ONNX has none. Near 0, where `exp(x) − 1` would lose digits, it is `x + x²/2`. */
export function expm1(graph: Graph, value: Value): Value {
  const isSmall = graph.apply('Less', [graph.apply('Abs', [value]), 1e-5]);
  const series = graph.apply('Mul', [value, plus(graph, times(graph, value, 0.5), 1)]);
  return graph.apply('Where', [isSmall, series, plus(graph, graph.apply('Exp', [value]), -1)]);
}
