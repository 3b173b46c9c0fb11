import { storedFeature, type Feature, type Values } from './feature.ts';
import type { Goal } from './goal.ts';

/** A whole column in shared memory, so that handing it to a task copies nothing. */
export interface FrameColumn {
  name: string;
  /** In the narrowest type that holds them exactly. */
  values: Values;
  /** A categorical column's labels, as a JSON array in UTF-8. There may be millions. */
  categories: Uint8Array | null;
}

/** The rows of a run. Those without a target stay in it, but belong to no part. */
export interface Frame {
  inputs: FrameColumn[];
  /** A value, or the code of a class. */
  target: Float64Array;
  /** The target as learners get it, after any transform. */
  taught: Float64Array;
  goal: Goal;
  /** Listed weights are by code. */
  classWeights: 'balanced' | Float64Array | null;
  /** For each row: 0 to train on, or a mark of `parts.ts`. */
  parts: Uint8Array;
  /** By row: its group's code or its time, where the split goes by one. */
  key?: Values;
  /** Where outliers go from the scores too. By row: 1 if it is beyond the final fit's fences. */
  unscored?: Uint8Array;
}

export function targetFeature(
  { target, goal }: Pick<Frame, 'target' | 'goal'>,
  name: string,
): Feature {
  const { classes } = goal;
  return { ...storedFeature(name, target), ...(classes && { categories: () => classes }) };
}

export function toFeature({ name, values, categories }: FrameColumn): Feature {
  const feature = storedFeature(name, values);
  if (!categories) return feature;
  let parsed: string[] | undefined;
  const parse = (): string[] => JSON.parse(Buffer.from(categories).toString()) as string[];
  return { ...feature, categories: () => (parsed ??= parse()) };
}

export function sharedArray<View>(
  Type: { new (buffer: SharedArrayBuffer): View; BYTES_PER_ELEMENT: number },
  length: number,
): View {
  return new Type(new SharedArrayBuffer(length * Type.BYTES_PER_ELEMENT));
}
