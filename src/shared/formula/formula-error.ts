import { InputError } from '../errors.ts';

export const formulaLimits = {
  characters: 20_000,
  /** Names, values, operators and marks. This also bounds the depth of a tree. */
  tokens: 2_000,
  nesting: 64,
  /** The characters to which a function may lengthen a text. */
  text: 10_000,
  /** The characters in a pattern of `like`, whose time is the text's length times the pattern's. */
  pattern: 200,
} as const;

/** A stretch of a formula's text, in UTF-16 units from 0. `end` is just past it. */
export interface Span {
  start: number;
  end: number;
}

export class FormulaError extends InputError {
  readonly position: number;
  /** 0 where something is lacking at the end. */
  readonly length: number;
  /** The message without the place. */
  readonly reason: string;

  constructor({ start, end }: Span, reason: string) {
    super(placed(start, reason));
    this.position = start;
    this.length = end - start;
    this.reason = reason;
  }
}

export function placed(position: number, reason: string): string {
  return `At character ${position + 1} of the formula: ${reason}`;
}
