import { expect, test } from 'vitest';
import { applyToDataset, roleReader } from '../../src/renderer/state/roles.ts';
import { experimentSchema } from '../../src/shared/experiment.ts';
import type { Dataset } from '../../src/shared/table.ts';
import { bareDataset } from '../fixtures/bare-dataset.ts';

const dataset: Dataset = {
  ...bareDataset,
  id: 1,
  name: 'houses',
  files: [],
  rows: 3,
  warnings: [],
  columns: [
    { name: 'price', type: 'number', missing: 0 },
    { name: '__proto__', type: 'number', missing: 0 },
    { name: 'constructor', type: 'number', missing: 0 },
    { name: 'postcode', type: 'number', missing: 0 },
    { name: 'street', type: 'text', missing: 0 },
    { name: 'sold', type: 'date', missing: 0 },
  ],
};

const draft = experimentSchema.parse({
  target: 'price',
  ignore: ['price', '__proto__', 'elsewhere'],
  categorical: ['postcode', 'price'],
});

test('each column has one role, whatever its name', () => {
  expect(dataset.columns.map(roleReader(draft))).toEqual([
    'target',
    'ignored',
    'number',
    'category',
    'category',
    'number',
  ]);
});

test('the experiment that runs names only this dataset’s columns, and its target once', () => {
  expect(applyToDataset(draft, dataset)).toMatchObject({
    data: { main: { dataset: 'houses' } },
    target: 'price',
    ignore: ['__proto__'],
    categorical: ['postcode'],
  });
});

test.each(['sold', 'elsewhere'])('%s cannot stay the target', (target) => {
  expect(applyToDataset({ ...draft, target }, dataset).target).toBe('');
});
