import type { Chunk } from '../../shared/chunks.ts';
import { mix } from '../../shared/random.ts';
import { rowRange, storedFeature, type Feature } from '../frame/feature.ts';
import { damagedModel } from '../model/estimator.ts';
import type { ModelInput } from '../model/inputs.ts';
import type { TaskContext } from '../pool/context.ts';
import { decodeColumn } from '../table/codec.ts';

/** Some rows of some columns of a table. */
export interface Sample {
  count: number;
  /** In shared memory: all of the first column's, then the next one's. NaN is missing. */
  values: Float64Array;
  /** For a text column, what its values are indexes into. */
  labels: (string[] | null)[];
}

/** One input of a model, for some rows. */
export interface InputColumn {
  name: string;
  values: Float64Array;
  categories: string[] | null;
}

/**
 * Copies some rows of a chunk into a sample, from its row `first` on. Text is written as indexes
 * into the lists that this gives back.
 */
export function pickRows(
  order: { chunk: Chunk; rows: number[]; into: Omit<Sample, 'labels'>; first: number },
  context: TaskContext,
): (string[] | null)[] {
  const { chunk, rows, into, first } = order;
  return chunk.columns.map((blob, place) => {
    context.stopIfCancelled();
    const column = decodeColumn(blob, chunk.rows);
    const values = into.values.subarray(place * into.count + first);
    if (column.kind === 'numbers') {
      rows.forEach((row, at) => (values[at] = column.values[row]));
      return null;
    }
    const codes = new Map<string, number>();
    rows.forEach((row, at) => {
      const label = column.dictionary[column.codes[row]] as string | undefined;
      values[at] = label === undefined ? NaN : intern(codes, label);
    });
    return [...codes.keys()];
  });
}

function intern(codes: Map<string, number>, label: string): number {
  if (!codes.has(label)) codes.set(label, codes.size);
  return codes.get(label)!;
}

/** The chosen rows of one sample after another, as a model takes them. */
export function readInputs(
  inputs: readonly ModelInput[],
  ...parts: { sample: Sample; rows: Uint32Array }[]
): InputColumn[] {
  const count = parts.reduce((sum, { rows }) => sum + rows.length, 0);
  return inputs.map(({ name, kind }, place) => {
    const values = new Float64Array(count);
    const codes = new Map<string, number>();
    let next = 0;
    for (const { sample, rows } of parts) {
      const labels = sample.labels[place];
      if (labels && kind === 'number') throw damagedModel();
      for (const row of rows) {
        const value = sample.values[place * sample.count + row];
        if (kind === 'number') values[next++] = Number.isFinite(value) ? value : NaN;
        else if (Number.isNaN(value)) values[next++] = NaN;
        else values[next++] = intern(codes, labels?.[value] ?? String(value));
      }
    }
    return { name, values, categories: kind === 'category' ? [...codes.keys()] : null };
  });
}

/** Its rows are the column's own, unless it is given another way to read them. */
export function asFeature(
  { name, values, categories }: InputColumn,
  read?: Feature['read'],
): Feature {
  return {
    ...(read ? { name, read } : storedFeature(name, values)),
    ...(categories && { categories: () => categories }),
  };
}

export function asFeatures(columns: readonly InputColumn[]): Feature[] {
  return columns.map((column) => asFeature(column));
}

/** The numbers from 0 up to `count`, in an order that the seed decides. */
export function shuffled(count: number, seed: number): Uint32Array {
  const order = rowRange(0, count);
  for (let last = count - 1; last > 0; last--) {
    const other = mix(seed, last) % (last + 1);
    const held = order[last];
    order[last] = order[other];
    order[other] = held;
  }
  return order;
}
