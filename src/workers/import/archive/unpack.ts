import type { TaskContext } from '../../pool/context.ts';
import { type FileKind, identifyFile } from '../identify.ts';
import { type Allowance, checkExpansion } from './expansion.ts';
import type { PackedFile } from './faults.ts';
import { entryBlocks, gzipBlocks } from './inflate.ts';
import { ScratchFile } from './scratch-file.ts';
import type { ZipEntry } from './zip-directory.ts';

const IDENTIFYING_BYTES = 2 ** 12;

/** The start of these can be read without their end. */
const READ_FROM_START: FileKind[] = ['text', 'gzip'];

export interface UnpackInput {
  archive: PackedFile;
  /** Of a zip archive. Without one, the archive is a gzip file. */
  entry?: ZipEntry;
  into: { name: string; path: string };
  allowance: Allowance;
  /** It may stop after this many bytes, if what is inside does not need the rest. */
  enoughBytes?: number;
}

export async function unpackFile(input: UnpackInput, context: TaskContext): Promise<PackedFile> {
  const { archive, entry, into, enoughBytes = Infinity } = input;
  const blocks = entry ? entryBlocks(archive, entry) : gzipBlocks(archive);
  const output = new ScratchFile(into.path);
  let kind: FileKind | undefined;
  try {
    for await (const { bytes, fraction } of blocks) {
      context.report(fraction);
      if (output.size >= enoughBytes && kind && READ_FROM_START.includes(kind)) {
        return { ...into, bytes: output.size, isCut: true };
      }
      if (!entry) checkGzipExpansion(input, output.size + bytes.length, fraction);
      output.writeBytes(bytes);
      // A format that cannot be read is refused here, before the rest of it is unpacked.
      if (output.size >= IDENTIFYING_BYTES) kind ??= identifyFile(into).kind;
    }
    return { ...into, bytes: output.size, isCut: archive.isCut };
  } finally {
    output.close();
  }
}

/** A gzip file states no size to trust, so the part read so far is held to the limit as well. */
function checkGzipExpansion(
  { archive, allowance }: UnpackInput,
  bytes: number,
  fraction: number,
): void {
  checkExpansion(allowance, bytes);
  const packedBytes = fraction * archive.bytes;
  checkExpansion({ name: archive.name, packedBytes, unpackedBytes: 0 }, bytes);
}
