import { expect, test } from 'vitest';
import type { Setting } from '../../src/shared/learners/description.ts';
import type { LearnerName } from '../../src/shared/learners/registry.ts';
import { fitAlone } from '../fixtures/fit-alone.ts';
import type { Part, Peer, Table } from './peer.ts';

/** One setting of Cairn's, and the same in a peer's words. */
export interface Match {
  table: string;
  learner: LearnerName;
  setting: Setting;
  classWeights?: number[];
  estimator: string;
  params: Record<string, unknown> | ((training: Part) => Record<string, unknown>);
  /** What Cairn does for itself but the peer needs done, as forms of `tables.py`. */
  prepared?: string;
}

const PREDICTION_TOLERANCE = 1e-4;
const SCORE_TOLERANCE = 0.01;
/** Below this, a probability counts as this, both in a log loss and in a relative difference. */
const LEAST_PROBABILITY = 1e-15;

export const mean = (values: number[]) => values.reduce((sum, x) => sum + x) / values.length;

export function titleOf({ table, learner, setting, classWeights }: Match): string {
  const values = Object.entries({ ...setting, ...(classWeights && { classWeights }) });
  return [learner, ...values.map((entry) => entry.join('=')), `on ${table}`].join(' ');
}

export function askPeer(peer: Peer, match: Match, training: Part, more = {}) {
  const { estimator, params, table, prepared, classWeights } = match;
  return peer.fit({
    estimator,
    params: { ...(typeof params === 'function' ? params(training) : params), ...more },
    table: prepared ? `${table} ${prepared}` : table,
    classWeights,
  });
}

function predict({ learner, setting, classWeights }: Match, table: Table, seed = 1): number[] {
  const model = fitAlone(learner, setting, { ...table.training, classWeights, seed });
  return model.predict(table.heldOut.input, table.heldOut.target.length);
}

/** RMSE, or log loss. */
function lossOf(predictions: number[], { target, classes }: Part): number {
  if (classes === 0) return Math.sqrt(mean(target.map((y, row) => (y - predictions[row]) ** 2)));
  const chances = target.map((y, row) =>
    classes > 2 ? predictions[row * classes + y] : y ? predictions[row] : 1 - predictions[row],
  );
  return -mean(chances.map((chance) => Math.log(Math.max(LEAST_PROBABILITY, chance))));
}

/** Every prediction of a held-out row is within 1e-4 of the peer's, relative to the peer's. */
export function testSamePredictions(peer: Peer, match: Match): void {
  test(titleOf(match), async ({ annotate }) => {
    const table = await peer.table(match.table);
    const asked = askPeer(peer, match, table.training);
    const ours = predict(match, table);
    const theirs = await asked;
    expect(ours).toHaveLength(theirs.length);
    const gaps = theirs.map(
      (value, at) => Math.abs(ours[at] - value) / Math.max(LEAST_PROBABILITY, Math.abs(value)),
    );
    const widest = Math.max(...gaps);
    await annotate(`widest relative difference ${widest.toExponential(1)}`);
    expect(widest).toBeLessThanOrEqual(PREDICTION_TOLERANCE);
  });
}

/**
 * The held-out loss, averaged over seeds, is no more than 1% above the peer's. With `turns`, each
 * seed holds out another fifth, for a table of which one fifth is too few rows to show 1%.
 */
export function testAsAccurate(peer: Peer, match: Match, seeds = 1, { turns = false } = {}): void {
  const seedName = match.estimator.startsWith('pyspark.') ? 'seed' : 'random_state';
  test(titleOf(match), async ({ annotate }) => {
    const losses = { ours: [], theirs: [] };
    for (let seed = 1; seed <= seeds; seed++) {
      const name = match.table + ' turned'.repeat(turns ? seed - 1 : 0);
      const table = await peer.table(name);
      const asked = askPeer(peer, { ...match, table: name }, table.training, { [seedName]: seed });
      losses.ours.push(lossOf(predict(match, table, seed), table.heldOut));
      losses.theirs.push(lossOf(await asked, table.heldOut));
    }
    const [ours, theirs] = [mean(losses.ours), mean(losses.theirs)];
    const change = `${(100 * (ours / theirs - 1)).toFixed(2)}%`;
    await annotate(`loss ${ours.toPrecision(5)} against ${theirs.toPrecision(5)}: ${change}`);
    expect(ours / theirs).toBeLessThanOrEqual(1 + SCORE_TOLERANCE);
  });
}
