import { closeSync, openSync, readSync } from 'node:fs';
import { explainFileError, InputError } from '../../../shared/errors.ts';

/** Valid UTF-8 on disk: the user's own file, or a scratch copy of one in another encoding. */
export interface TextFile {
  /** What messages call it. */
  name: string;
  path: string;
  /** The text lies between these bytes. A byte-order mark does not. */
  start: number;
  end: number;
  /** It stops short of the file's end, perhaps within a row. Only a preview reads such a file. */
  isCut?: boolean;
}

export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;

/** Exactly the bytes from `start` up to `end`, in a buffer that the caller may write to. */
export function readBytes(
  file: Pick<TextFile, 'name' | 'path'>,
  start: number,
  end: number,
  into: Buffer = Buffer.allocUnsafeSlow(end - start),
): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file.path, 'r');
    for (let filled = 0; filled < end - start;) {
      const read = readSync(descriptor, into, filled, end - start - filled, start + filled);
      if (read === 0) throw changedWhileRead(file.name);
      filled += read;
    }
    return into.subarray(0, end - start);
  } catch (error) {
    throw explainFileError(error, 'read', file.path);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function changedWhileRead(name: string): InputError {
  return new InputError(`${name} changed while it was being read. Let it finish, and try again.`);
}

/** Whether a line ends with the byte at `at`. CR LF is one line end, which ends with its LF. */
export function endsLine(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === LINE_FEED || (bytes[at] === CARRIAGE_RETURN && bytes[at + 1] !== LINE_FEED);
}

export function faultAt(name: string, line: number, message: string): InputError {
  return new InputError(`${name}, line ${line}: ${message}`);
}
