import { check } from './columnar-file.ts';

// The formats are in lz4_Block_format.md and lz4_Frame_format.md of the LZ4 project.
const FRAME_MAGIC = 0x184d2204;
const HAS_BLOCK_CHECKSUMS = 0x10;
const HAS_CONTENT_SIZE = 0x08;
const HAS_CONTENT_CHECKSUM = 0x04;
const SHORT_COPY = 32;
const FAULT = 'its LZ4 data cannot be unpacked';

/** Unpacks a block into `output` at `start`, and says where it ends. Matches may precede `start`. */
export function unpackLz4Block(input: Uint8Array, output: Uint8Array, start: number): number {
  let from = 0;
  let to = start;
  while (from < input.length) {
    const token = input[from++];
    let literals = token >> 4;
    if (literals === 15) {
      do literals += input[from];
      while (input[from++] === 255);
    }
    check(from + literals <= input.length && to + literals <= output.length, FAULT);
    if (literals > SHORT_COPY) output.set(input.subarray(from, from + literals), to);
    else for (let i = 0; i < literals; i++) output[to + i] = input[from + i];
    from += literals;
    to += literals;
    if (from === input.length) break;

    const distance = input[from++] | (input[from++] << 8);
    let length = (token & 15) + 4;
    if (length === 19) {
      do length += input[from];
      while (input[from++] === 255);
    }
    check(distance > 0 && distance <= to && to + length <= output.length, FAULT);
    for (const end = to + length; to < end; to++) output[to] = output[to - distance];
  }
  return to;
}

/** Unpacks frames until `needed` bytes are there, and says how many are. */
export function unpackLz4Frames(input: Buffer, output: Buffer, needed: number): number {
  let from = 0;
  let to = 0;
  while (to < needed) {
    check(input.readUInt32LE(from) === FRAME_MAGIC, FAULT);
    const flags = input[from + 4];
    from += flags & HAS_CONTENT_SIZE ? 15 : 7;
    while (to < needed) {
      const header = input.readInt32LE(from);
      from += 4;
      if (header === 0) break;
      const length = header & 0x7fffffff;
      const block = input.subarray(from, from + length);
      check(block.length === length, FAULT);
      const isStored = header < 0;
      to = isStored ? to + block.copy(output, to) : unpackLz4Block(block, output, to);
      from += flags & HAS_BLOCK_CHECKSUMS ? length + 4 : length;
    }
    if (flags & HAS_CONTENT_CHECKSUM) from += 4;
  }
  return to;
}

/** Parquet's old `LZ4` means blocks behind Hadoop's two lengths, or for some writers a bare block. */
export function unpackHadoopLz4(input: Buffer, output: Buffer): number {
  const blocks: Buffer[] = [];
  let from = 0;
  let total = 0;
  while (from + 8 <= input.length) {
    const end = from + 8 + input.readUInt32BE(from + 4);
    total += input.readUInt32BE(from);
    blocks.push(input.subarray(from + 8, end));
    from = end;
  }
  const isFramed = from === input.length && total === output.length;
  return (isFramed ? blocks : [input]).reduce((to, block) => unpackLz4Block(block, output, to), 0);
}
