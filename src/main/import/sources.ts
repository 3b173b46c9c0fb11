import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { explainFileError, InputError } from '../../shared/errors.ts';
import { quoted } from '../../shared/wording.ts';
import { listFiles } from './folders.ts';
import { openFile } from './formats/open-file.ts';
import { inOrder } from './in-order.ts';
import { type Opening, type Source, WORK_PER_BYTE } from './source.ts';
import { unionOfNames } from './table-columns.ts';

/** Opens files and folders for as long as `use` runs. Scratch files go when it ends, however it does. */
export async function withSources<Result>(
  given: Omit<Opening, 'scratchPath'>,
  paths: string[],
  use: (sources: Source[]) => Promise<Result>,
): Promise<Result> {
  if (paths.length === 0) throw new InputError('There is no file to read. Choose one.');
  const { files, warnings } = listFiles(paths);
  given.job.expect((await totalBytes(files)) * WORK_PER_BYTE);
  const shortNames = files.map((path) => basename(path));
  const names = new Set(shortNames).size === files.length ? shortNames : files;

  const scratch = await mkdtemp(join(tmpdir(), 'cairn-import-')).catch((error: unknown) => {
    throw explainFileError(error, 'write', tmpdir());
  });
  let scratchFiles = 0;
  const opening: Opening = { ...given, scratchPath: () => join(scratch, String(scratchFiles++)) };
  try {
    const sources: Source[] = [];
    await inOrder(
      files.keys(),
      given.job.threads,
      (index) => openFile({ name: names[index], path: files[index] }, opening),
      (opened) => void sources.push(...opened),
    );
    sources[0].warnings.unshift(...warnings);
    const columns = unionOfNames(sources);
    for (const source of sources) source.addImplied?.(columns);
    addSourceColumn(sources, given.options.sourceColumn);
    return await use(sources);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

/** A file that cannot be measured counts for nothing. Opening it says what is wrong. */
export async function totalBytes(files: readonly string[]): Promise<number> {
  const statuses = await Promise.all(files.map((path) => stat(path).catch(() => null)));
  return statuses.reduce((sum, status) => sum + (status?.size ?? 0), 0);
}

function addSourceColumn(sources: Source[], name: string | undefined): void {
  if (name === undefined) return;
  for (const source of sources) {
    if (source.columns.includes(name)) {
      throw new InputError(
        `${source.name} already has a column ${quoted(name)}. Give the source column another name.`,
      );
    }
    source.columns = [...source.columns, name];
  }
}
