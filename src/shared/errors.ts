/** Something the user can mend. The message names the file, the place and the cause. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

export class Cancelled extends Error {
  override readonly name = 'Cancelled';

  constructor() {
    super('Cancelled.');
  }
}

/** An error as plain data: a thrown error loses its class between threads and processes. */
export interface Failure {
  kind: 'input' | 'cancelled' | 'internal';
  message: string;
  stack?: string;
}

export type Outcome<Value> = { ok: true; value: Value } | { ok: false; failure: Failure };

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', message: error.message };
  if (error instanceof Cancelled) return { kind: 'cancelled', message: error.message };
  if (error instanceof Error) {
    return { kind: 'internal', message: error.message, stack: error.stack };
  }
  return { kind: 'internal', message: String(error) };
}

export function toError(failure: Failure): Error {
  if (failure.kind === 'input') return new InputError(failure.message);
  if (failure.kind === 'cancelled') return new Cancelled();
  const error = new Error(failure.message);
  if (failure.stack) error.stack = failure.stack;
  return error;
}

export async function attempt<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, failure: toFailure(error) };
  }
}

export function unwrap<Value>(outcome: Outcome<Value>): Value {
  if (outcome.ok) return outcome.value;
  throw toError(outcome.failure);
}

const FILE_CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'a part of its path is not a folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'your share of the disk is full'],
  ['EFBIG', 'the disk cannot hold so large a file'],
  ['EIO', 'the disk has failed'],
  ['EBUSY', 'another program is using it'],
  ['ENAMETOOLONG', 'its name is too long'],
]);

/** Puts a file system's refusal in plain words; any other error comes back as it is. */
export function explainFileError(error: unknown, verb: 'read' | 'write', path: string): unknown {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  const cause = FILE_CAUSES.get(code);
  return cause ? new InputError(`Cannot ${verb} ${path}: ${cause}.`) : error;
}
