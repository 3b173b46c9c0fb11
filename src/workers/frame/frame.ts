import { storedFeature, type Feature, type Values } from './feature.ts';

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
  target: Float64Array;
  /** For each row: its fold, or a mark of `parts.ts`. */
  parts: Uint8Array;
  /**
   * Where outliers go from the scores too. By row: 1 if it is beyond the fences of the final fit,
   * or of the fit that holds its fold out.
   */
  unscored?: { final: Uint8Array; outOfFold: Uint8Array };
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
