// Rows are compared by 96-bit hashes, which are dealt into partitions small enough for memory.
// Among a billion different rows, the chance that any two share a hash is about 1 in 10^11.
import type { Chunk } from '../../../shared/chunks.ts';
import { mix } from '../../../shared/random.ts';
import type { TaskContext } from '../../pool/context.ts';
import { decodeColumn } from '../../table/codec.ts';
import type { Column } from '../../table/column.ts';
import type { RowStep } from '../row-step.ts';

const HASH_WORDS = 3;
/** An entry is a row's hash, then its number within its chunk. */
const ENTRY_WORDS = 4;

function wordsOf(bytes: Uint8Array): Uint32Array {
  return new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
}

function bytesOf(words: Uint32Array): Uint8Array {
  return new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
}

/** Stirs a word into a hash. Each of its words has its own way in, and then meets the others. */
function stir(hashes: Uint32Array, at: number, word: number): void {
  const a = mix(hashes[at] ^ word, 1);
  const b = mix(hashes[at + 1] + word, 2);
  const c = mix(hashes[at + 2] ^ a, 3);
  hashes[at] = a + b;
  hashes[at + 1] = b ^ c;
  hashes[at + 2] = c;
}

function stirColumn(hashes: Uint32Array, column: Column): void {
  if (column.kind === 'numbers') {
    // Adding 0 makes −0 plain 0, and any NaN is replaced by one and the same.
    const bits = new Uint32Array(column.values.map((x) => (x === x ? x + 0 : NaN)).buffer);
    for (let row = 0; row < column.values.length; row++) {
      stir(hashes, row * HASH_WORDS, bits[2 * row]);
      stir(hashes, row * HASH_WORDS, bits[2 * row + 1]);
    }
    return;
  }
  // Entry 0 is for missing text.
  const texts = new Uint32Array((column.dictionary.length + 1) * HASH_WORDS);
  column.dictionary.forEach((text, code) => {
    const at = (code + 1) * HASH_WORDS;
    stir(texts, at, text.length + 1);
    for (let i = 0; i < text.length; i += 2) {
      stir(texts, at, text.charCodeAt(i) | (text.charCodeAt(i + 1) << 16));
    }
  });
  column.codes.forEach((code, row) => {
    for (let word = 0; word < HASH_WORDS; word++) {
      stir(hashes, row * HASH_WORDS, texts[(code + 1) * HASH_WORDS + word]);
    }
  });
}

/** Gives each partition's entries, in the order of the rows. */
export function hashRows(
  { chunk, partitions }: { chunk: Chunk; partitions: number },
  context: TaskContext,
): Uint8Array[] {
  const hashes = new Uint32Array(chunk.rows * HASH_WORDS);
  for (const [done, blob] of chunk.columns.entries()) {
    context.report(done / chunk.columns.length);
    stirColumn(hashes, decodeColumn(blob, chunk.rows));
  }
  const sizes = new Int32Array(partitions);
  for (let at = 0; at < hashes.length; at += HASH_WORDS) sizes[hashes[at] % partitions]++;
  const lists = Array.from(sizes, (size) => new Uint32Array(size * ENTRY_WORDS));
  sizes.fill(0);
  for (let row = 0, at = 0; row < chunk.rows; row++, at += HASH_WORDS) {
    const partition = hashes[at] % partitions;
    const entry = sizes[partition]++ * ENTRY_WORDS;
    for (let word = 0; word < HASH_WORDS; word++)
      lists[partition][entry + word] = hashes[at + word];
    lists[partition][entry + HASH_WORDS] = row;
  }
  return lists.map(bytesOf);
}

/** From one partition's entries of every chunk, gives each chunk's rows that repeat an earlier one. */
export function findRepeats(
  { lists }: { lists: Uint8Array[] },
  context: TaskContext,
): Uint8Array[] {
  // Open addressing, grown with the different rows, of which there may be far fewer than rows.
  let slots = new Uint32Array(1024 * ENTRY_WORDS);
  let used = 0;
  const insert = (entries: Uint32Array, entry: number): boolean => {
    const mask = slots.length - 1;
    let at = (entries[entry + 1] << 2) & mask;
    for (; slots[at + HASH_WORDS] !== 0; at = (at + ENTRY_WORDS) & mask) {
      const isSame = slots[at] === entries[entry] && slots[at + 1] === entries[entry + 1];
      if (isSame && slots[at + 2] === entries[entry + 2]) return false;
    }
    for (let word = 0; word < HASH_WORDS; word++) slots[at + word] = entries[entry + word];
    slots[at + HASH_WORDS] = 1;
    return true;
  };
  const grow = (): void => {
    const old = slots;
    slots = new Uint32Array(old.length * 2);
    for (let at = 0; at < old.length; at += ENTRY_WORDS) if (old[at + HASH_WORDS]) insert(old, at);
  };

  return lists.map((list, done) => {
    context.report(done / lists.length);
    const entries = wordsOf(list);
    const repeats: number[] = [];
    for (let entry = 0; entry < entries.length; entry += ENTRY_WORDS) {
      if (!insert(entries, entry)) repeats.push(entries[entry + HASH_WORDS]);
      else if (++used * 2 * ENTRY_WORDS > slots.length) grow();
    }
    return bytesOf(Uint32Array.from(repeats));
  });
}

/** Its aid is the chunk's repeats from every partition. */
export const dropDuplicates: RowStep = ({ count, aid }) => {
  const keep = new Uint8Array(count).fill(1);
  for (const row of wordsOf(aid!.bytes)) keep[row] = 0;
  return { keep };
};
