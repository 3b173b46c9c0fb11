const LETTERS = 26;
const CAPITAL_A = 65;
const LOWER_CASE_BIT = 0x20;

/** The column of `C7`, counted from 0. It is -1 if the reference starts with no letter. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; at < reference.length; at++) {
    const letter = (reference.charCodeAt(at) & ~LOWER_CASE_BIT) - CAPITAL_A;
    if (letter < 0 || letter >= LETTERS) break;
    column = column * LETTERS + letter + 1;
  }
  return column - 1;
}

/** The row of `C7`, counted from 1 as the sheet does. NaN if it has none. */
export function rowOf(reference: string): number {
  return parseInt(reference.replace(/^[A-Za-z]*/, ''), 10);
}

export function referenceTo(column: number, row: number): string {
  let letters = '';
  for (let left = column + 1; left > 0; left = Math.floor((left - 1) / LETTERS)) {
    letters = String.fromCharCode(CAPITAL_A + ((left - 1) % LETTERS)) + letters;
  }
  return `${letters}${row}`;
}
