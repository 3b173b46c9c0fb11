import { env, InferenceSession, Tensor } from 'onnxruntime-web';
import { expect } from 'vitest';
import type { NewModel } from '../../../src/main/experiment/recorder.ts';
import { ColumnBuilder } from '../../../src/workers/frame/column-builder.ts';
import { toFeature } from '../../../src/workers/frame/frame.ts';
import type { ExportOrder } from '../../../src/workers/model-export/order.ts';
import { boundsOf, factorAt } from '../../../src/workers/model/interval.ts';
import { Predictor } from '../../../src/workers/model/predictor.ts';
import { writeOnnx } from '../../../src/workers/onnx/file.ts';
import type { Columns } from '../../fixtures/memory-run.ts';
import { labels, taskContext } from '../../fixtures/worker.ts';

env.wasm.numThreads = 1;

export const context = taskContext();

/** Doubles throughout, but sums are taken in another order, and `exp` and `log` are the runtime's. */
export const IN_DOUBLES = 1e-11;
/** A network sums in 32-bit floats, on both sides and in different orders. */
export const IN_FLOATS = 1e-5;

const isText = (values: unknown[]) => values.some((value) => typeof value === 'string');

export function orderFor(blob: Uint8Array, data: Columns, rest: Partial<ExportOrder> = {}) {
  const sources = Object.entries(data).map(([name, values]) => ({
    name,
    type: isText(values) ? ('text' as const) : ('number' as const),
  }));
  const usual = { name: 'model', target: 'y', version: '1.0.0', threshold: null };
  return { ...usual, blob, memberBlobs: [], sources, steps: [], ...rest };
}

/** In a run that is kept in memory, a model's id is its place, from 1. */
export function orderOf(models: NewModel[], { name, blob, members }: NewModel, data: Columns) {
  const memberBlobs = members.map(({ id }) => models[id - 1].blob);
  return orderFor(blob, data, { name, memberBlobs });
}

/** Runs the file in ONNX Runtime, on the columns that it asks for. */
export async function runOnnx(bytes: Uint8Array, data: Columns) {
  const session = await InferenceSession.create(bytes);
  const feeds = session.inputMetadata.map((input) => {
    const values = data[input.name];
    const tensor =
      input.isTensor && input.type === 'string'
        ? new Tensor(
            'string',
            values.map((value) => (value ?? '') as string),
            [values.length],
          )
        : new Tensor('float64', values as number[], [values.length]);
    return [input.name, tensor];
  });
  const results = await session.run(Object.fromEntries(feeds));
  await session.release();
  return Object.fromEntries(Object.entries(results).map(([name, { data }]) => [name, [...data]]));
}

/** Cairn's own answers, a row's side by side. */
export function predictInCairn(order: ExportOrder, data: Columns) {
  const predictor = new Predictor(order.blob, order.memberBlobs);
  const rows = Object.values(data)[0].length;
  const features = predictor.inputs.map(({ name, kind }) => {
    if (isText(data[name])) return labels(name, data[name] as string[]);
    const builder = new ColumnBuilder(name, rows, kind === 'category');
    builder.append({ kind: 'numbers', values: Float64Array.from(data[name] as number[]) });
    return toFeature(builder.finish());
  });
  return { predictor, answers: [...predictor.predict(features, rows, context)] };
}

/** The tolerance is relative, for values above 1. */
export function expectClose(found: unknown[], wanted: number[], tolerance: number, what: string) {
  expect(found, what).toHaveLength(wanted.length);
  const misses = wanted.flatMap((value, at) => {
    const error = Math.abs((found[at] as number) - value) / Math.max(1, Math.abs(value));
    return error <= tolerance ? [] : { at, wanted: value, found: found[at] };
  });
  expect(misses.slice(0, 3), what).toEqual([]);
}

export async function expectSameAnswers(order: ExportOrder, data: Columns, tolerance = IN_DOUBLES) {
  const found = await runOnnx(writeOnnx(order, context).bytes, data);
  const { predictor, answers } = predictInCairn(order, data);
  const { classes } = predictor.goal;
  if (!classes) {
    expectClose(found.prediction, answers, tolerance, order.name);
    const { interval } = predictor;
    if (!interval) return expect(Object.keys(found)).toEqual(['prediction']);
    const factor = factorAt(interval, 0.9)!;
    const bounds = (found.prediction as number[]).flatMap((at) => boundsOf(interval, factor, at));
    const ends = found.lower.flatMap((lower, row) => [lower, found.upper[row]]);
    return expectClose(ends, bounds, IN_DOUBLES, `the interval of ${order.name}`);
  }

  const chances =
    classes.length === 2 ? answers.flatMap((chance) => [1 - chance, chance]) : answers;
  expectClose(found.probabilities, chances, tolerance, order.name);
  const isLikeliest = found.prediction.map((label, row) => {
    const own = chances.slice(row * classes.length, (row + 1) * classes.length);
    return own[classes.indexOf(label as string)] >= Math.max(...own) - 2 * tolerance;
  });
  expect(isLikeliest.indexOf(false), order.name).toBe(-1);
}
