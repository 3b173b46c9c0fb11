import { explainFileError, InputError } from '../../../shared/errors.ts';

export interface PackedFile {
  /** What messages call it. */
  name: string;
  path: string;
  bytes: number;
  /** Only its start is there. */
  isCut?: boolean;
}

const REMEDY = 'Download, copy or save it again.';

export function damaged(name: string, cause: string): InputError {
  return new InputError(`${name} is damaged: ${cause}. ${REMEDY}`);
}

export function cutShort(name: string): InputError {
  return new InputError(`${name} is cut short: its end is missing. ${REMEDY}`);
}

/** Puts a refusal by zlib or the file system in plain words. Any other error comes back as it is. */
export function explainInflateError(error: unknown, file: PackedFile): unknown {
  if (!(error instanceof Error && 'code' in error && String(error.code).startsWith('Z_'))) {
    return explainFileError(error, 'read', file.path);
  }
  if (error.code === 'Z_BUF_ERROR') return cutShort(file.name);
  const isChecksum = /incorrect (?:data|length) check/.test(error.message);
  return damaged(
    file.name,
    isChecksum ? 'its checksum is wrong' : 'its compressed data cannot be unpacked',
  );
}
