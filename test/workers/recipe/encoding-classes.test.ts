import { expect, test } from 'vitest';
import { RecipeFitter } from '../../../src/workers/recipe/fitter.ts';
import { labels } from '../../fixtures/worker.ts';
import { cellsOf } from './fitted-table.ts';

/** The last three rows are new. */
const k = labels('k', [...'aaaabbbb', 'a', 'b', 'unseen']);

function encode(classes: string) {
  const training = { rows: Uint32Array.of(0, 1, 2, 3, 4, 5, 6, 7), seed: 1 };
  const fitter = new RecipeFitter([k], { ...training, target: labels('y', [...classes]) });
  fitter.add({ step: 'targetEncode', smoothing: 4 });
  return { fitter, cells: cellsOf(fitter.features, 11) };
}

test('with three classes, a category becomes the smoothed share of each', () => {
  const { cells } = encode('xxxyxyzz');
  const ofNewRows = Object.entries(cells).map(([name, values]) => [name, values.slice(8)]);
  expect(ofNewRows).toEqual([
    ['k:x', [(3 + 2) / 8, (1 + 2) / 8, 1 / 2]],
    ['k:y', [(1 + 1) / 8, (1 + 1) / 8, 1 / 4]],
    ['k:z', [(0 + 1) / 8, (2 + 1) / 8, 1 / 4]],
  ]);
});

test('a row’s own class does not count for it', () => {
  const first = (classes: string) =>
    ['k:x', 'k:y', 'k:z'].map((name) => encode(classes).cells[name][0]);
  expect(first('zxxyxyzz')).toEqual(first('xxxyxyzz'));
});

test('a later step is told what became of the column', () => {
  const { fitter } = encode('xxxyxyzz');
  expect(() => fitter.add({ step: 'minMax', columns: ['k'] })).toThrow('a column for each class');
});
