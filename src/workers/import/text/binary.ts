import { InputError } from '../../../shared/errors.ts';

const SAVE_AS_CSV = 'Save its table as CSV, and import that.';

/** Random bytes have one control character in ten. Text has next to none. */
export function refuseBinary(name: string, head: Buffer): void {
  const isControl = (byte: number): boolean => byte < 9 || (byte > 13 && byte < 26);
  // Hive separates with byte 1.
  const controls = head.reduce((count, byte) => count + Number(byte !== 1 && isControl(byte)), 0);
  if (controls > 2 && controls > head.length / 50) {
    throw new InputError(`${name} is a binary file, not a text table. ${SAVE_AS_CSV}`);
  }
}
