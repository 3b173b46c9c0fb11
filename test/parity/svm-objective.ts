import { expect, test } from 'vitest';
import type { SvmFit } from '../../src/workers/learners/svm/svm.ts';
import { applyRecipe } from '../../src/workers/recipe/recipe.ts';
import { fitAlone } from '../fixtures/fit-alone.ts';
import { valuesOf } from '../fixtures/worker.ts';
import { askPeer, mean, titleOf, type Match } from './comparisons.ts';
import type { Part, Peer } from './peer.ts';

const TOLERANCE = 0.001;

/** The mean hinge loss plus half of regParam times the squared weights. The intercept is last. */
function objectiveOf(plane: number[], { input, target }: Part, match: Match): number {
  const columns = input.map((feature) => valuesOf(feature, target.length));
  const rowWeights = target.map((label) => match.classWeights?.[label] ?? 1);
  const losses = target.map((label, row) => {
    const margin = columns.reduce((sum, values, j) => sum + plane[j] * values[row], plane.at(-1));
    return rowWeights[row] * Math.max(0, 1 - (2 * label - 1) * margin);
  });
  const squares = plane.slice(0, -1).reduce((sum, weight) => sum + weight ** 2, 0);
  return mean(losses) / mean(rowWeights) + (Number(match.setting.regParam) / 2) * squares;
}

/** The table has two classes and is already scaled, so both planes are in the same units. */
export function testSvmObjective(peer: Peer, match: Match): void {
  test(titleOf(match), async ({ annotate }) => {
    const { training } = await peer.table(match.table);
    const asked = askPeer(peer, match, training);
    const lesson = { ...training, classWeights: match.classWeights };
    const { fit, estimator } = fitAlone<SvmFit>('svm', match.setting, lesson);
    const prepared = { ...training, input: applyRecipe(estimator.recipe, training.input) };
    const ours = objectiveOf([...fit.weights, ...fit.intercepts], prepared, match);
    const theirs = objectiveOf(await asked, training, match);
    await annotate(`objective ${ours.toPrecision(7)} against ${theirs.toPrecision(7)}`);
    expect(Math.abs(ours / theirs - 1)).toBeLessThanOrEqual(TOLERANCE);
  });
}
