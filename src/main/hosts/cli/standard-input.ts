import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { explainFileError } from '../../../shared/errors.ts';

/** Puts a copy of standard input in the place of the path `-`, for as long as `use` runs. */
export async function withStandardInput<Result>(
  paths: string[],
  use: (paths: string[], isPasted: boolean) => Promise<Result>,
): Promise<Result> {
  if (!paths.includes('-')) return use(paths, false);
  const folder = await mkdtemp(join(tmpdir(), 'cairn-input-'));
  try {
    const copy = join(folder, 'input');
    await pipeline(process.stdin, createWriteStream(copy)).catch((error: unknown) => {
      throw explainFileError(error, 'write', copy);
    });
    return await use(
      paths.map((path) => (path === '-' ? copy : path)),
      true,
    );
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
