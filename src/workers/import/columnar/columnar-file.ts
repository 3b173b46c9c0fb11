import { closeSync, openSync, readSync } from 'node:fs';
import { Cancelled, explainFileError, InputError } from '../../../shared/errors.ts';
import { formatLabels } from '../../../shared/import-options.ts';
import { formatBytes } from '../../../shared/wording.ts';
import { changedWhileRead } from '../text/text-file.ts';

/** The most that is unpacked at once: a page, a buffer, or one column's text in a chunk. */
export const MOST_BLOCK_BYTES = 2 ** 28;

export interface ColumnarFile {
  name: string;
  path: string;
  bytes: number;
  format: 'parquet' | 'arrow';
}

/** A sound file that Cairn will not read. The message follows the file's name, and has a remedy. */
export class Refusal extends Error {}

/** Any error but a `Refusal` that comes from decoding means that the file is damaged. */
export function check(isSound: unknown, fault: string): asserts isSound {
  if (!isSound) throw new Error(fault);
}

export function checkBlock(bytes: number): void {
  check(bytes >= 0, 'a size is negative');
  if (bytes <= MOST_BLOCK_BYTES) return;
  throw new Refusal(
    `has ${formatBytes(bytes)} of one column in a single block, over the limit of ` +
      `${formatBytes(MOST_BLOCK_BYTES)}. Write it again with smaller row groups or batches.`,
  );
}

/** Byte ranges of an open file. */
export class RangeReader {
  readonly file: ColumnarFile;
  /** What is being read, for the message if that fails. */
  place = '';
  /** One column is read from start to end, so what is unpacked will be needed again. */
  keepsBlocks = false;
  readonly #blocks = new Map<number, { start: number; block: unknown }>();
  readonly #descriptor: number;

  constructor(file: ColumnarFile, descriptor: number) {
    this.file = file;
    this.#descriptor = descriptor;
  }

  /** The block at `start`, unpacked. If blocks are kept, each slot holds its latest. */
  block<Block>(slot: number, start: number, unpack: () => Block): Block {
    const kept = this.#blocks.get(slot);
    if (kept?.start === start) return kept.block as Block;
    this.#blocks.delete(slot);
    const block = unpack();
    if (this.keepsBlocks) this.#blocks.set(slot, { start, block });
    return block;
  }

  dropBlocks(): void {
    this.#blocks.clear();
  }

  read(start: number, length: number): Buffer {
    const isInside = start >= 0 && length >= 0 && start + length <= this.file.bytes;
    check(isInside, 'a part of it lies beyond its end');
    checkBlock(length);
    const bytes = Buffer.allocUnsafeSlow(length);
    for (let filled = 0; filled < length;) {
      const read = readSync(this.#descriptor, bytes, filled, length - filled, start + filled);
      if (read === 0) throw changedWhileRead(this.file.name);
      filled += read;
    }
    return bytes;
  }
}

/** Opens the file for as long as `decode` runs, and puts whatever goes wrong in plain words. */
export function withRanges<Result>(
  file: ColumnarFile,
  decode: (reader: RangeReader) => Result,
): Result {
  let descriptor: number | undefined;
  let reader: RangeReader | undefined;
  try {
    descriptor = openSync(file.path, 'r');
    reader = new RangeReader(file, descriptor);
    return decode(reader);
  } catch (error) {
    throw explain(error, file, reader?.place);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function explain(error: unknown, file: ColumnarFile, place?: string): unknown {
  if (error instanceof InputError || error instanceof Cancelled) return error;
  if (!(error instanceof Error) || 'syscall' in error) {
    return explainFileError(error, 'read', file.path);
  }
  if (error instanceof Refusal) return new InputError(`${file.name} ${error.message}`);
  const isFromRuntime = error instanceof RangeError || error instanceof TypeError;
  const fault = isFromRuntime ? 'its sizes and its contents disagree' : error.message;
  return new InputError(
    `${file.name} is a damaged ${formatLabels[file.format]} file${place ? ` (${place})` : ''}: ` +
      `${fault}. Copy or download it again, or export it anew.`,
  );
}
