import type { TextFormat } from '../../../shared/import-options.ts';
import type { FileKind } from '../../../workers/import/identify.ts';
import type { TextFile } from '../../../workers/import/text/text-file.ts';
import type { InputFile, Opening, Source } from '../source.ts';
import { openGzip, openZip } from './archive.ts';
import { openArrowFile, openParquetFile } from './columnar.ts';
import { openArff } from './arff.ts';
import { openDelimited } from './delimited.ts';
import { openJson } from './json.ts';
import { openLibsvm } from './libsvm.ts';

/** A preview looks at this much of a text file. */
export const PREVIEW_BYTES = 2 ** 22;

/** An archive gives a source for each table in it. */
type Opener = (file: InputFile, opening: Opening) => Promise<Source | Source[]>;
type TextOpener = (file: TextFile, opening: Opening) => Promise<Source>;

const openers: Record<FileKind, Opener> = {
  text: openText,
  parquet: openParquetFile,
  arrow: openArrowFile,
  gzip: openGzip,
  zip: openZip,
};

const textOpeners: Record<TextFormat, TextOpener> = {
  delimited: openDelimited,
  json: openJson,
  arff: openArff,
  libsvm: openLibsvm,
};

export async function openFile(
  file: Omit<InputFile, 'bytes'>,
  opening: Opening,
): Promise<Source[]> {
  const traits = { label: `Opening ${file.name}`, family: 'data', work: 1e5 };
  const { kind, bytes } = await opening.job.add({ task: 'identifyFile', input: file, ...traits });
  return [await openers[kind]({ ...file, bytes }, opening)].flat();
}

/** Whatever its format, text is first checked and made UTF-8. */
async function openText(whole: InputFile, opening: Opening): Promise<Source> {
  const { job, options, isPreview } = opening;
  const isTooLong = isPreview && whole.bytes > PREVIEW_BYTES;
  const start = isTooLong ? { ...whole, bytes: PREVIEW_BYTES, isCut: true } : whole;
  const traits = { label: `Opening ${whole.name}`, family: 'data' };
  const { file, encoding, warnings } = await job.add({
    task: 'openText',
    input: { ...start, scratchPath: opening.scratchPath(), encoding: options.encoding },
    work: start.bytes,
    ...traits,
  });
  const format =
    options.format ??
    (options.separator === undefined
      ? await job.add({ task: 'identifyText', input: file, work: 1e5, ...traits })
      : 'delimited');
  const source = await textOpeners[format](file, opening);
  source.detected.encoding = encoding;
  source.warnings.unshift(...warnings);
  return source;
}
