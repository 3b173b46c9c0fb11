import type { ImportOptions } from '../../shared/import-options.ts';
import type { Preview } from '../../shared/receipt.ts';
import type { Job } from '../scheduler/job.ts';
import { listFiles } from './folders.ts';
import { importSources } from './import-files.ts';
import type { Source } from './source.ts';
import { totalBytes, withSources } from './sources.ts';
import { unionOfNames } from './table-columns.ts';

const MOST_FILES = 8;
const MOST_ROWS = 100;
const MOST_CELLS = 40_000;

/** Imports the first rows of the first files, by the very rules of the whole import. */
export async function previewFiles(
  job: Job,
  paths: string[],
  options: ImportOptions,
): Promise<Preview> {
  const { files, warnings: passedOver } = listFiles(paths);
  const opening = { job, options, isPreview: true };
  return withSources(opening, files.slice(0, MOST_FILES), async (sources) => {
    for (const source of sources) keepOnlySample(source);
    const names = new Set(unionOfNames(sources));
    // A column may be in a later file, or be gone because another option has changed the header.
    const known = { ...options, columns: options.columns?.filter(({ name }) => names.has(name)) };
    const headRows = Math.max(12, Math.min(MOST_ROWS, Math.floor(MOST_CELLS / names.size)));
    const read = await importSources(job, sources, known, { put: () => undefined }, { headRows });
    return {
      files,
      bytes: await totalBytes(files),
      columns: read.columns.map(({ name, type }) => ({ name, type })),
      head: read.head,
      warnings: [...passedOver, ...read.warnings],
      receipt: read.receipt,
    };
  });
}

function keepOnlySample(source: Source): void {
  source.pieces = () => [source.sample];
}
