import { InputError } from '../../../shared/errors.ts';
import { counted, formatCount } from '../../../shared/wording.ts';
import type { Allowance } from '../../../workers/import/archive/expansion.ts';
import type { ZipEntry } from '../../../workers/import/archive/zip-directory.ts';
import { inOrder } from '../in-order.ts';
import type { InputFile, Opening, Source } from '../source.ts';
import { openFile, PREVIEW_BYTES } from './open-file.ts';
import { openWorkbook } from './xlsx.ts';

/** A zip of gzip files has two. A workbook does not count as one. */
const MOST_LAYERS = 2;
const MOST_PREVIEWED = 8;
const UNPACK_WORK_PER_BYTE = 4;
const USUAL_EXPANSION = 4;

/** `openFile` hands its `Opening` on untouched, so an inner archive learns what is around it. */
interface InnerOpening extends Opening {
  around?: { layers: number; allowance: Allowance };
}

export async function openGzip(file: InputFile, opening: InnerOpening): Promise<Source[]> {
  const allowance = allowanceFor(file, opening);
  const inner = enter(file, opening, allowance);
  const unpacked = await unpack(file, undefined, allowance, opening);
  allowance.unpackedBytes += unpacked.bytes;
  const sources = await openFile(unpacked, inner);
  for (const source of sources) source.detected.archive = 'gzip';
  return sources;
}

export async function openZip(file: InputFile, opening: InnerOpening): Promise<Source[]> {
  const { job, isPreview } = opening;
  const allowance = allowanceFor(file, opening);
  const contents = await job.add({
    task: 'listZip',
    input: { file, allowance },
    label: `Opening ${file.name}`,
    family: 'data',
    work: 1e6,
  });
  if (contents.isWorkbook) return [await openWorkbook(file, contents, allowance, opening)];

  const inner = enter(file, opening, allowance);
  allowance.unpackedBytes += contents.bytes;
  const entries = isPreview ? contents.entries.slice(0, MOST_PREVIEWED) : contents.entries;
  const sources: Source[] = [];
  await inOrder(
    entries,
    job.threads,
    async (entry) => openFile(await unpack(file, entry, allowance, opening), inner),
    (opened) => void sources.push(...opened),
  );
  for (const source of sources) source.detected.archive = 'zip';
  if (entries.length < contents.entries.length) {
    contents.warnings.push(
      `${file.name}: the preview is of the first ${formatCount(entries.length)} of its ` +
        `${counted(contents.entries.length, 'file')}. All of them will be imported.`,
    );
  }
  sources[0].warnings.unshift(...contents.warnings);
  return sources;
}

function allowanceFor({ name, bytes }: InputFile, { around }: InnerOpening): Allowance {
  return around?.allowance ?? { name, packedBytes: bytes, unpackedBytes: 0 };
}

function enter(file: InputFile, opening: InnerOpening, allowance: Allowance): InnerOpening {
  const layers = (opening.around?.layers ?? 0) + 1;
  if (layers > MOST_LAYERS) {
    throw new InputError(
      `${file.name} has archives within archives, past the limit of ${MOST_LAYERS} levels. ` +
        'Unpack it, and import the files inside.',
    );
  }
  return { ...opening, around: { layers, allowance } };
}

function unpack(
  archive: InputFile,
  entry: ZipEntry | undefined,
  allowance: Allowance,
  opening: Opening,
): Promise<InputFile> {
  const name = entry ? `${archive.name}/${entry.name}` : archive.name;
  const enoughBytes = opening.isPreview ? PREVIEW_BYTES : Infinity;
  const bytes = Math.min(enoughBytes, entry?.bytes ?? archive.bytes * USUAL_EXPANSION);
  return opening.job.add({
    task: 'unpackFile',
    input: { archive, entry, into: { name, path: opening.scratchPath() }, allowance, enoughBytes },
    label: `Unpacking ${name}`,
    family: 'data',
    work: bytes * UNPACK_WORK_PER_BYTE,
  });
}
