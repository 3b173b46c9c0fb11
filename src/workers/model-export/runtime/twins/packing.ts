import type { Ensemble } from '../../../learners/trees/ensemble.ts';
import { ByteWriter } from '../bytes.ts';
import { readTrees, writeTrees } from '../compact-trees.ts';

// There is no zstd in a page. A packed value is a u32 length, that many bytes of JSON, and a store
// of the arrays that the JSON points into. An array that recurs, as the bins of a bag's fits do,
// is stored once.

const ARRAY_TYPES = { u32: Uint32Array, f32: Float32Array, f64: Float64Array };
const LEAST_STORED_TEXTS = 8;
const LARGEST_COMPARED_BYTES = 2 ** 22;

interface Pointer {
  $array: keyof typeof ARRAY_TYPES | 'bytes' | 'texts' | 'trees';
  from: number;
  to: number;
}

/** `value` is JSON, but for typed arrays, and has no key `$array` of its own. */
export function pack(value: unknown): Uint8Array {
  const store = new ByteWriter();
  const places = new Map<string, number>();
  const put = ($array: Pointer['$array'], bytes: Uint8Array): Pointer => {
    const key =
      bytes.length > LARGEST_COMPARED_BYTES ? null : Buffer.from(bytes).toString('latin1');
    const known = key === null ? undefined : places.get(key);
    const from = known ?? store.length;
    if (known === undefined) store.bytes(bytes);
    if (key !== null) places.set(key, from);
    return { $array, from, to: from + bytes.length };
  };

  const json = JSON.stringify(value, (_, part: unknown) => {
    if (isEnsemble(part)) return { ...part, trees: put('trees', writeTrees(part)) };
    if (areManyTexts(part)) return put('texts', new TextEncoder().encode(JSON.stringify(part)));
    if (!ArrayBuffer.isView(part)) return part;
    const type = Object.entries(ARRAY_TYPES).find(([, Type]) => part instanceof Type)?.[0];
    const bytes = new Uint8Array(part.buffer, part.byteOffset, part.byteLength);
    return put((type ?? 'bytes') as Pointer['$array'], bytes);
  });

  const text = new TextEncoder().encode(json);
  const whole = new ByteWriter();
  whole.word(text.length);
  whole.bytes(text);
  whole.bytes(store.finish());
  return whole.finish();
}

function isEnsemble(part: unknown): part is Ensemble {
  return typeof part === 'object' && part !== null && 'trees' in part && 'maxDepth' in part;
}

function areManyTexts(part: unknown): boolean {
  if (!Array.isArray(part) || part.length < LEAST_STORED_TEXTS) return false;
  return part.every((each) => typeof each === 'string');
}

export function unpack(blob: Uint8Array): unknown {
  const start = 4 + new DataView(blob.buffer, blob.byteOffset).getUint32(0, true);
  const arrays = new Map<string, unknown>();
  return JSON.parse(new TextDecoder().decode(blob.subarray(4, start)), (_, part: unknown) => {
    if (typeof part !== 'object' || part === null || !('$array' in part)) return part;
    const { $array, from, to } = part as Pointer;
    const key = `${$array} ${from} ${to}`;
    if (!arrays.has(key)) arrays.set(key, read($array, blob.subarray(start + from, start + to)));
    return arrays.get(key);
  });
}

function read(kind: Pointer['$array'], bytes: Uint8Array): unknown {
  if (kind === 'bytes') return bytes;
  if (kind === 'trees') return readTrees(bytes);
  if (kind === 'texts') return JSON.parse(new TextDecoder().decode(bytes));
  return new ARRAY_TYPES[kind](bytes.slice().buffer);
}
