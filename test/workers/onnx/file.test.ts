import { PbfReader } from 'pbf';
import { expect, test } from 'vitest';
import { planReplay } from '../../../src/main/recipe/replay.ts';
import { InputError } from '../../../src/shared/errors.ts';
import { decodeSingle, encodeModel } from '../../../src/workers/model/model.ts';
import { expm1, round } from '../../../src/workers/onnx/arithmetic.ts';
import { writeOnnx } from '../../../src/workers/onnx/file.ts';
import { Graph } from '../../../src/workers/onnx/graph.ts';
import type { Columns } from '../../fixtures/memory-run.ts';
import { fixed, runner } from '../../main/experiment/synthetic-runs.ts';
import {
  context,
  expectClose,
  expectSameAnswers,
  IN_DOUBLES,
  orderFor,
  predictInCairn,
  runOnnx,
} from './exported.ts';
import { mixed, withClasses } from './tables.ts';

const run = runner();
const table = mixed(100);

async function trained(data: Columns, learner: string, experiment = {}) {
  const { models } = await run(data, { learners: [fixed(learner)], ...experiment });
  return orderFor(models[0].blob, data);
}

/** The value of the model's one `metadata_props` entry. */
function metadataOf(bytes: Uint8Array) {
  let value = '';
  new PbfReader(bytes).readFields((field, _, model) => {
    if (field !== 14) return;
    model.readMessage((part, __, entry) => void (part === 2 && (value = entry.readString())), null);
  }, null);
  return JSON.parse(value);
}

test('it takes only the columns that the model needs, in batches of any size', async () => {
  const order = await trained(table, 'linear', { recipe: [{ step: 'dropUseless' }] });
  const { bytes, inputs } = writeOnnx(order, context);
  expect(inputs.map(({ name, type }) => `${name} ${type}`)).toEqual([
    'size double',
    'colour string',
    'town string',
    'count double',
    'grade double',
  ]);
  const all = await runOnnx(bytes, table);
  for (const rows of [0, 1]) {
    const some = Object.entries(table).map(([name, values]) => [name, values.slice(0, rows)]);
    const { prediction } = await runOnnx(bytes, Object.fromEntries(some));
    expectClose(prediction, all.prediction.slice(0, rows) as number[], IN_DOUBLES, `${rows} rows`);
  }
});

test('a prediction that overflows is NaN, and so is its interval', async () => {
  const order = await trained(table, 'linear', { targetTransform: 'log' });
  const rows = { ...table, size: table.size.with(0, 1e9) };
  const { prediction, lower, upper } = await runOnnx(writeOnnx(order, context).bytes, rows);
  expect([prediction[0], lower[0], upper[0]]).toEqual([NaN, NaN, NaN]);
});

test('the interval follows the size of the errors, and stops at 0 where the target does', async () => {
  const model = decodeSingle((await trained(table, 'linear')).blob);
  const shape = { knots: [10, 14, 20], scales: [9, 1, 3], factors: [1, 1, 1, 1, 1, 1, 1, 1, 2] };
  for (const isNonNegative of [true, false]) {
    const order = orderFor(encodeModel({ ...model, interval: { ...shape, isNonNegative } }), table);
    await expectSameAnswers(order, table);
    const { lower } = await runOnnx(writeOnnx(order, context).bytes, table);
    expect(Math.sign(Math.min(...(lower as number[])))).toBe(isNonNegative ? 0 : -1);
  }
  const interval = { ...shape, factors: [1, 2], isNonNegative: false };
  const { outputs } = writeOnnx(orderFor(encodeModel({ ...model, interval }), table), context);
  expect(outputs.map(({ name }) => name)).toEqual(['prediction']);
});

test('the saved threshold chooses between two classes', async () => {
  const order = await trained(withClasses(table, ['<b>', '=1+1']), 'bayes');
  const { bytes } = writeOnnx({ ...order, threshold: 0.9 }, context);
  const { answers } = predictInCairn(order, table);
  expect(answers.some((chance) => chance > 0.5 && chance < 0.9)).toBe(true);
  const { prediction } = await runOnnx(bytes, table);
  expect(prediction).toEqual(answers.map((chance) => (chance > 0.9 ? '=1+1' : '<b>')));
  expect(metadataOf(bytes)).toMatchObject({ classes: ['<b>', '=1+1'], threshold: 0.9 });
});

test('a column may have any name', async () => {
  const names = ['prediction', 'cairn/constant_0', '\u200b', '<img src=x> 価格 😀', 'rows', 'a\0b'];
  const columns = [table.size, table.colour, table.town, table.count, table.grade, table.flat];
  const data = { ...Object.fromEntries(names.map((name, at) => [name, columns[at]])), y: table.y };
  const order = await trained(data, 'linear');
  const { bytes, inputs, outputs, warnings } = writeOnnx(order, context);
  expect(inputs.map(({ name }) => name)).toEqual(names.with(5, 'a\uFFFDb'));
  expect(outputs[0].name).toBe('prediction-2');
  expect(warnings).toHaveLength(2);
  expect(metadataOf(bytes).inputs.map(({ column }) => column)).toEqual(names);
  const found = await runOnnx(bytes, { ...data, 'a\uFFFDb': table.flat });
  expectClose(found['prediction-2'], predictInCairn(order, data).answers, IN_DOUBLES, 'names');
});

test('it names the row steps that its inputs need, and how each type is passed', async () => {
  const columns = [
    { name: 'price', type: 'number' as const },
    { name: 'when', type: 'date' as const },
    { name: 'hue', type: 'text' as const },
  ];
  const recipe = [
    { step: 'filter', formula: 'price > 0' },
    { step: 'formula', name: 'half', formula: 'price / 2' },
    { step: 'formula', name: 'idle', formula: 'price * 3' },
    { step: 'formula', name: 'dear', formula: 'half > 2' },
    { step: 'rename', names: [{ from: 'hue', to: 'colour' }] },
  ];
  const dear = table.count.map((count) => count % 2);
  const order = await trained({ dear, when: table.size, colour: table.colour, y: table.y }, 'tree');
  const replay = planReplay(columns, recipe, [], ['dear', 'when', 'colour']);
  const { bytes, inputs, callerSteps } = writeOnnx({ ...order, ...replay }, context);

  expect(callerSteps.map(({ name, summary }) => [name.slice(0, 6), summary])).toEqual([
    ['Step 2', 'Make "half" from "price": half = price / 2'],
    ['Step 4', 'Make "dear" from "half": dear = half > 2'],
    ['Step 5', 'Rename "hue" to "colour".'],
  ]);
  expect(inputs.map(({ meaning }) => meaning)).toEqual([
    expect.stringContaining('1 for true'),
    expect.stringContaining('Milliseconds since 1970'),
    expect.stringContaining('empty string'),
  ]);
  expect(metadataOf(bytes)).toMatchObject({ inputs, callerSteps });
  expect(metadataOf(bytes).callerSteps[0].step).toEqual(recipe[1]);
});

const X = { name: 'x', type: 'double' as const, meaning: '' };
const HEADING = { name: 'graph', version: '1', description: '', metadata: {} };

test.each([
  [round, Math.round, [0.5, 1.5, 2.5, -0.5, -2.5, 0.49999999999999994, 2 ** 52 + 1]],
  [expm1, Math.expm1, [1e-300, -1e-12, 9e-6, 2e-5, -0.3, 40]],
])('%o is JavaScript’s', async (build, wanted, x) => {
  const graph = new Graph([X]);
  graph.addOutput({ ...X, name: 'y' }, build(graph, 'x'));
  const { y } = await runOnnx(graph.finish(HEADING), { x });
  x.forEach((value, at) => {
    const error = Math.abs((y[at] as number) - wanted(value));
    expect(error).toBeLessThanOrEqual(build === round ? 0 : 1e-10 * Math.abs(wanted(value)));
  });
});

test('a file may be as large as its limit, and no larger', () => {
  const write = (mostBytes?: number) => {
    const graph = new Graph([X], mostBytes);
    graph.doubles(new Float64Array(1000));
    return graph.finish(HEADING);
  };
  const { length } = write();
  expect(write(length)).toHaveLength(length);
  expect(() => write(length - 1)).toThrow(InputError);
  expect(() => write(4000)).toThrow('larger than the 2 GB that an ONNX file can hold');
});
