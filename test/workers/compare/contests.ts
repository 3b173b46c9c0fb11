import type { MetricName } from '../../../src/shared/metrics.ts';
import { judgeModels, type Contestant } from '../../../src/workers/compare/judge.ts';
import type { Dependence } from '../../../src/workers/compare/units.ts';
import { scoreClasses } from '../../../src/workers/evaluate/class-metrics.ts';
import { encodeHeldOut, trialRows } from '../../../src/workers/evaluate/held-out.ts';
import { score } from '../../../src/workers/evaluate/metrics.ts';
import { gather } from '../../../src/workers/frame/parts.ts';
import { randomStream } from '../../fixtures/random.ts';

/** The truth, and each model's predictions of it. */
export interface Table {
  actual: number[];
  models: number[][];
  classes?: number;
  dependence?: Dependence;
  keys?: number[];
  /** Only so many of the first rows are stored. */
  kept?: number;
  /** Only so many of the best are models, and the rest are trials. */
  saved?: number;
}

const HIGHER = ['r2', 'accuracy', 'precision', 'recall', 'f1', 'auc'];

export function chance(seed: number) {
  const uniform = randomStream(seed);
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}

export type Chance = ReturnType<typeof chance>;

/** A model's id is its place in the table. */
export function contestOf(metric: MetricName, table: Table) {
  const { classes = 0, dependence = 'none', kept = table.actual.length } = table;
  const width = classes > 2 ? classes : 1;
  const actual = Float64Array.from(table.actual);
  const rows = Uint32Array.from({ length: kept }, (_, row) => row);
  const ranked = table.models
    .map((values, id) => {
      const predicted = Float64Array.from(values);
      const scores = classes
        ? scoreClasses(actual, predicted, classes, metric === 'auc')
        : score(actual, predicted);
      return { id, predicted, score: scores[metric]! };
    })
    .sort((a, b) => (a.score - b.score) * (HIGHER.includes(metric) ? -1 : 1));

  const models = ranked.slice(0, table.saved).map(({ id, predicted, score }): Contestant => {
    const validation = {
      total: actual.length,
      rows,
      actual: actual.slice(0, kept),
      predicted: predicted.slice(0, kept * width),
      keys: table.keys && Float64Array.from(table.keys.slice(0, kept)),
    };
    const heldOut = encodeHeldOut({ width, validation, test: null });
    return { id, run: 1, kind: '', classes, dependence, validation: score, test: null, heldOut };
  });
  const trials = ranked.map(({ predicted, score }) => {
    const sample = Float32Array.from(gather(predicted, trialRows(rows, width), width));
    return { run: 1, score, sample: new Uint8Array(sample.buffer) };
  });
  return { metric, models, trials };
}

export function judge(metric: MetricName, table: Table) {
  const contest = contestOf(metric, table);
  return { ...judgeModels(contest)[0], best: contest.models[0].validation! };
}
