import { randomUUID } from 'node:crypto';
import { open, realpath, rename, rm, stat, type FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { explainFileError } from '../../shared/errors.ts';

export type Append = (bytes: Uint8Array | string) => Promise<void>;

/** Has a file written piece by piece. A reader finds the old file or all of the new, never a part. */
export async function writeWhole<Result>(
  path: string,
  produce: (append: Append) => Promise<Result>,
): Promise<Result> {
  const refuse = (error: unknown): never => {
    throw explainFileError(error, 'write', path);
  };
  const appendTo =
    (file: FileHandle): Append =>
    (bytes) =>
      file.appendFile(bytes).catch((error: unknown) => {
        // The reader of a pipe, such as `head`, has had all that it wants.
        if ((error as NodeJS.ErrnoException).code !== 'EPIPE') refuse(error);
      });

  const existing = await stat(path).catch(() => null);
  // A pipe or a device has to be written to, not replaced.
  if (existing && !existing.isFile()) {
    const device = await open(path, 'w').catch(refuse);
    return produce(appendTo(device)).finally(() => device.close());
  }

  const target = existing ? await realpath(path).catch(refuse) : path;
  const temporary = join(dirname(target), `.cairn-${randomUUID()}.part`);
  const file = await open(temporary, 'wx', existing?.mode).catch(refuse);
  try {
    const result = await produce(appendTo(file));
    await file.sync().catch(refuse);
    await file.close().catch(refuse);
    await rename(temporary, target).catch(refuse);
    return result;
  } catch (error) {
    await file.close().catch(() => undefined);
    await rm(temporary, { force: true });
    throw error;
  }
}
