import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { learnerNames } from '../../../src/shared/learners/registry.ts';
import type { Run } from '../../../src/shared/results.ts';
import { fittedSteps } from '../../../src/shared/steps/fitted/steps.ts';
import { rowSteps } from '../../../src/shared/steps/registry.ts';
import { everyModel } from '../explain/every-model.ts';
import { ROOT } from '../hosts/cairn-command.ts';
import { importText, runBare, Studio } from './studio.ts';
import { everyRowStep, HOSTILE, newRows, TARGETS } from './tables.ts';

const studio = new Studio();
beforeAll(() => studio.open());
afterAll(() => studio.close());

const RIDGE = { learner: 'linear', grid: { regParam: [0.1] } };
const QUICK = { split: { folds: 2 }, stack: null };

/**
 * There is no tolerance. A module does the app's own operations in the same order, and here the
 * same engine does them, so any difference at all is a fault in a twin or in the packing.
 */
async function expectSameAsApp({ models, classes }: Run) {
  const all = [];
  for (const { name } of models) {
    const expected = await studio.predictions(name, classes);
    expect(expected).toHaveLength(newRows.length);
    const { predict, predictAll } = runBare(await studio.moduleText(name));
    expect(structuredClone(predictAll(newRows)), name).toEqual(expected);
    const singly = newRows.slice(-8).map((row) => predict(row));
    expect(structuredClone(singly), name).toEqual(expected.slice(-8));
    all.push(...expected);
  }
  return all;
}

describe('a module predicts what the app does, to the last bit', () => {
  const TASKS = [
    ['amount', 'regression'],
    ['pair', 'classification'],
    ['kind', 'classification'],
  ];

  test('the cases here cover every learner and every step', () => {
    const learners = TASKS.flatMap(([, task]) => everyModel(task).learners);
    expect(new Set(learners.map(({ learner }) => learner))).toEqual(new Set(learnerNames));
    expect(new Set([...everyRowStep.map(({ step }) => step), 'keep'])).toEqual(
      new Set(Object.keys(rowSteps)),
    );
  });

  test.each(TASKS)('with each kind of model and stack, for %s', async (target, task) => {
    const { learners, stack, ...rest } = everyModel(task);
    const run = await studio.train({
      ...rest,
      target,
      learners: [
        ...learners,
        { learner: 'mlp', name: 'layers', grid: { layers: ['9x5'], maxIter: [2] } },
      ],
      stack: [...stack, { name: 'weighted' }, { name: 'same', method: 'sameRows', best: 3 }],
    });
    expect(run.models).toHaveLength(learners.length + 5);
    const notes = (await expectSameAsApp(run)).map(({ note }) => note).join();
    expect(notes).toMatch(/Unseen category/);
    expect(notes).toMatch(/Outside the training range/);
  });

  test.each(TASKS)('with deep trees on a hundred categories, for %s', async (target) => {
    const run = await studio.train({
      ...QUICK,
      target,
      ignore: TARGETS.filter((name) => name !== target),
      learners: [
        // The shallower tree is fitted as a part of the deeper one.
        { learner: 'tree', grid: { maxDepth: [2, 14] } },
        { learner: 'forest', grid: { numTrees: [3], maxDepth: [14], minInstancesPerNode: [1] } },
      ],
    });
    await expectSameAsApp(run);
  });

  test('through every row step, and every function of formulas', async () => {
    const recipe = everyRowStep;
    const run = await studio.train({
      ...QUICK,
      target: 'amount',
      ignore: [],
      recipe,
      learners: [RIDGE],
    });
    const notes = (await expectSameAsApp(run)).map(({ note }) => note).join();
    expect(notes).toMatch(/left out such rows/);
    expect(notes).toMatch(/No match in the look-up table/);
  });

  test('through every fitted step, with a rounded square root for a target', async () => {
    const ownSteps = Object.keys(fittedSteps).filter((step) => step !== 'outliers');
    const choices: Record<string, object> = {
      poolRare: { keep: 3 },
      impute: { method: 'median' },
      selectBest: { k: 2 },
    };
    const run = await studio.train({
      ...QUICK,
      target: 'amount',
      targetTransform: 'sqrt',
      round: true,
      categorical: ['n'],
      ignore: [],
      recipe: [
        { step: 'keep', columns: ['amount', 'x', 'n', 'town', ...HOSTILE] },
        { step: 'outliers', columns: ['x'], action: 'clip', factor: 0.2 },
      ],
      learners: ownSteps.map((step) => {
        return { ...RIDGE, name: step, steps: [{ step, ...choices[step] }] };
      }),
    });
    expect(run.models).toHaveLength(ownSteps.length);
    await expectSameAsApp(run);
  });
});

describe('an imported module', () => {
  const name = HOSTILE[1];
  const row = newRows.find((each) => !Object.values(each).includes(null))!;
  let classifier: Run;
  let numbers: Run;

  beforeAll(async () => {
    const learners = [{ learner: 'logistic', name, grid: { regParam: [0.01] } }];
    classifier = await studio.train({ ...QUICK, target: 'pair', learners });
    numbers = await studio.train({
      ...QUICK,
      target: 'amount',
      learners: [{ ...RIDGE, name: 'ridge' }],
    });
  });

  test('keeps users’ text as data', async () => {
    const text = await studio.moduleText(name);
    expect(text).not.toMatch(/<\/script|<!--|\u2028|globalThis\.ran = 1; \/\*|^import /im);
    const { model, predict } = await importText(text);
    expect(globalThis).not.toHaveProperty('ran');
    expect(model).toMatchObject({ name, target: 'pair', classes: classifier.classes });
    expect(model.columns).toEqual(
      expect.arrayContaining(HOSTILE.map((name) => ({ name, type: 'number' }))),
    );
    expect(Object.keys(predict(row).probabilities)).toContain('__proto__');
    expect(predict({ ...row, ['__proto__']: 100 })).not.toEqual(predict(row));
  });

  test('uses the saved threshold', async () => {
    const before = await studio.predictions(name, classifier.classes);
    await studio.ask('model.edit', { model: classifier.models[0].id, threshold: 0.9 });
    const after = await expectSameAsApp(classifier);
    expect(after).not.toEqual(before);
  });

  test('gives an interval of any level', async () => {
    const { predict, predictAll } = await importText(await studio.moduleText('ridge'));
    const half = { interval: 0.5 };
    expect(predictAll(newRows, half)).toEqual(
      await studio.predictions('ridge', null, newRows, half),
    );
    expect(predict(row, half).upper).toBeLessThan(predict(row).upper);
    expect(() => predict(row, { interval: 90 })).toThrow('such as 0.9, not 90');
  });

  test('reads a value in any of its forms, as the app reads a file', async () => {
    const { predict, predictAll } = await importText(await studio.moduleText('ridge'));
    const plain = { ...row, x: 0.5, n: 3, flag: true, when: '2021-02-03T04:00:00Z' };
    for (const other of [
      { x: '0.5', n: 3n, flag: 1, when: new Date(Date.UTC(2021, 1, 3, 4)) },
      { x: ' 50% ', n: '3', flag: 'yes', when: '2021-02-03T05:00:00+01:00', unused: {} },
    ]) {
      expect(predict({ ...plain, ...other })).toEqual(predict(plain));
    }
    const odd = [
      { ...row, x: 'NA', town: '?', word: '', n: ' ' },
      { ...row, x: 'inf', town: 'None', word: 12 },
    ];
    expect(predictAll(odd)).toEqual(await studio.predictions('ridge', numbers.classes, odd));
    expect(predict({ ...row, x: NaN })).toEqual(predict({ ...row, x: null }));
    expect(predictAll([])).toEqual([]);
  });

  test('names a column that is absent or unreadable, and its row', async () => {
    const { predict, predictAll } = await importText(await studio.moduleText('ridge'));
    const without = (name: string) =>
      Object.fromEntries(Object.entries(row).filter(([key]) => key !== name));
    expect(() => predict(without('town'))).toThrow('The row lacks the column "town".');
    expect(() => predict(without('__proto__'))).toThrow('lacks the column "__proto__"');
    expect(() => predict({ ...row, x: 'tall' })).toThrow(
      'The row has "tall" in the column "x", which takes a number.',
    );
    expect(() => predict({ ...row, when: 5 })).toThrow('has 5 in the column "when"');
    expect(() => predict({ ...row, when: new Date(NaN) })).toThrow('an invalid Date');
    expect(() => predict({ ...row, town: [] })).toThrow('an object in the column "town"');
    expect(() => predict(null)).toThrow('The row is not an object');
    expect(() => predict([row])).toThrow('predictAll');
    expect(() => predictAll(row)).toThrow('a list of rows');
    const many = Array.from({ length: 1500 }, () => row);
    expect(() => predictAll([...many, { ...row, flag: 2 }])).toThrow('The row at index 1500 has 2');
    expect(predictAll(new Set(many.map((each) => ({ ...each }))))).toEqual(
      many.map(() => predict(row)),
    );
  });

  test('has types that TypeScript checks, and holds a caller to', async () => {
    studio.file('classes.mjs', await studio.moduleText(name));
    studio.file('numbers.mjs', await studio.moduleText('ridge'));
    const cells = Object.entries(row).filter(([key]) => ![...TARGETS, 'shop'].includes(key));
    const caller = studio.file(
      'caller.mts',
      `import { predict, model, type Row } from './classes.mjs';
       import { predictAll } from './numbers.mjs';
       const row: Row = { ${cells.map(([key, cell]) => `[${JSON.stringify(key)}]: ${JSON.stringify(cell)}`).join()} };
       const label: '__proto__' | ${JSON.stringify(HOSTILE[1])} | null = predict(row).prediction;
       const chance: number | undefined = predict(row).probabilities?.[model.classes[0]];
       const lower: number | null = predictAll([{ ...row, when: new Date() }])[0].lower;
       // @ts-expect-error
       predict({ x: 1 });
       // @ts-expect-error
       predict({ ...row, x: new Date() });
       // @ts-expect-error
       predict(row).probabilities?.other;
       // @ts-expect-error
       const text: string | null = predictAll([row])[0].prediction;`,
    );
    const flags =
      '--noEmit --strict --allowJs --checkJs --skipLibCheck --lib es2022 --module nodenext';
    const command = [join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags.split(' '), caller];
    const said = await new Promise((resolve) =>
      execFile(process.execPath, command, { cwd: studio.home }, (error, out) =>
        resolve(error ? out || error : ''),
      ),
    );
    expect(said).toBe('');
  });
});
