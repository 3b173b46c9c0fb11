import Ajv from 'ajv';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generateSchema } from '../../../scripts/experiment-schema/generate.ts';
import { findInstallation } from '../../../src/main/installation.ts';
import { resolveExperiment } from '../../../src/shared/experiment.ts';
import { learnerNames } from '../../../src/shared/learners/registry.ts';
import { steps } from '../../../src/shared/steps/registry.ts';
import { faultsOf, publishedSchema } from './published-schema.ts';

const { templatesFolder } = findInstallation();

test('the published schema is up to date (else run scripts/experiment-schema/write.ts)', () => {
  expect(publishedSchema).toEqual(generateSchema());
  expect(new Ajv().validateSchema(publishedSchema)).toBe(true);
});

test('it takes the five templates, as written and with their defaults spelled out', () => {
  const files = readdirSync(templatesFolder);
  expect(files).toHaveLength(5);
  for (const file of files) {
    const template = JSON.parse(readFileSync(join(templatesFolder, file), 'utf8'));
    expect(faultsOf(template), file).toEqual([]);
    expect(faultsOf(resolveExperiment(template)), file).toEqual([]);
  }
});

test('it takes the defaults of every step, and the usual searches of every learner', () => {
  const experiment = resolveExperiment({
    target: 'y',
    recipe: Object.keys(steps).map((step) => ({ step })),
    learners: learnerNames.flatMap((learner) => [{ learner }, { learner, method: 'random' }]),
    stack: [{}, ...learnerNames.map((learner) => ({ learner }))],
    selection: { learner: 'tree', params: { maxDepth: 2 } },
  });
  expect(faultsOf(experiment)).toEqual([]);
});

test('an experiment may name its schema, which has no effect on it', () => {
  const named = { $schema: 'anywhere.json', target: 'y', autopilot: {}, budget: 30 };
  expect(faultsOf(named)).toEqual([]);
  expect(resolveExperiment(named)).toEqual(
    resolveExperiment({ target: 'y', autopilot: {}, budget: 30 }),
  );
});

const search = (fields: object) => ({ learners: [{ learner: 'gbt', ...fields }] });

test.each<[string, object]>([
  ['no target', { target: undefined }],
  ['an unknown field', { tagret: 'y' }],
  ['one fold', { split: { folds: 1 } }],
  ['an unknown import option', { data: { main: {}, other: { options: { colour: 1 } } } }],
  ['a separator of two signs', { data: { main: { options: { separator: ';;' } } } }],
  ['an unknown learner', search({ learner: 'oracle' })],
  ['another learner’s parameter', search({ grid: { numTrees: 5 } })],
  ['a value out of range', search({ grid: { maxDepth: [3, -1] } })],
  ['a fraction for a whole number', search({ grid: { maxIter: 2.5 } })],
  ['an empty list of values', search({ grid: { maxIter: [] } })],
  ['a range of a choice', search({ ranges: { lossType: { min: 0, max: 1 } } })],
  ['a range without an end', search({ ranges: { maxDepth: { min: 1 } } })],
  ['a row step in a search', search({ steps: [{ step: 'drop' }] })],
  ['layers that are no sizes', search({ learner: 'mlp', grid: { layers: 'deep' } })],
  ['an unknown step', { recipe: [{ step: 'polish' }] }],
  ['another step’s parameter', { recipe: [{ step: 'impute', factor: 2 }] }],
  ['an unknown choice', { recipe: [{ step: 'impute', method: 'guess' }] }],
  ['an unknown field of a record', { recipe: [{ step: 'rename', names: [{ form: 'a' }] }] }],
  ['a parameter of a blend', { stack: { learner: 'greedy', params: { maxDepth: 1 } } }],
  ['a bad parameter of a stack', { stack: [{ learner: 'tree', params: { maxDepth: 'x' } }] }],
])('it refuses %s, as Cairn does', (_, fields) => {
  const experiment = JSON.parse(JSON.stringify({ target: 'y', ...fields }));
  expect(faultsOf(experiment)).not.toEqual([]);
  expect(() => resolveExperiment(experiment)).toThrow();
});
