import { InputError } from '../../../shared/errors.ts';
import { importLimits } from '../../../shared/import-options.ts';
import { formatBytes } from '../../../shared/wording.ts';

/** The outermost archive, on whose size all that is unpacked from it is drawn, at any depth. */
export interface Allowance {
  name: string;
  packedBytes: number;
  unpackedBytes: number;
}

/** Throws if `more` bytes would take the archive past the limit. */
export function checkExpansion(allowance: Allowance, more: number): void {
  const { expansion, freeBytes } = importLimits;
  const most = Math.max(freeBytes, expansion * allowance.packedBytes);
  if (allowance.unpackedBytes + more <= most) return;
  throw new InputError(
    `${allowance.name} unpacks to more than ${formatBytes(freeBytes)} and past the limit of ` +
      `${expansion} times its own size. If you trust it, unpack it or save it as CSV, and ` +
      'import that.',
  );
}
