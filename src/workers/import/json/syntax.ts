export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const COLON = 0x3a;
export const OPEN_LIST = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_LIST = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;

/** In place of a byte, when there are no more. */
export const END = -1;

export function opensContainer(byte: number): boolean {
  return byte === OPEN_OBJECT || byte === OPEN_LIST;
}
