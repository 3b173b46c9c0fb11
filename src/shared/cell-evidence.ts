import type { ColumnType } from './table.ts';

/*
 * Workers say what the cells of a column could be, and the main process decides what they are.
 * Each cell gets a mask of the readings that it fits and the traits that it shows.
 */

/** The ways to read a cell, as bits, from the most preferred. */
export const Reading = {
  /** 1,234.5 */
  decimalPoint: 1 << 0,
  /** 1.234,5 */
  decimalComma: 1 << 1,
  boolean: 1 << 2,
  monthFirst: 1 << 3,
  dayFirst: 1 << 4,
  yearFirst: 1 << 5,
  time: 1 << 6,
  text: 1 << 7,
  /** Text in which NA is a value. */
  codes: 1 << 8,
  /** Text in which no mark means missing. */
  verbatim: 1 << 9,
} as const;

export const READINGS_OF: Record<ColumnType, number> = {
  number: Reading.decimalPoint | Reading.decimalComma,
  boolean: Reading.boolean,
  date: Reading.monthFirst | Reading.dayFirst | Reading.yearFirst,
  time: Reading.time,
  text: Reading.text | Reading.codes | Reading.verbatim,
};

/** Every reading that gives a number to hold. */
export const VALUE_READINGS = Reading.text - 1;

export const Trait = {
  /** It has another value with the other decimal mark, or with day and month exchanged. */
  ambiguous: 1 << 10,
  hasComma: 1 << 11,
  leadingZero: 1 << 12,
  tooManyDigits: 1 << 13,
  percent: 1 << 14,
  dollar: 1 << 15,
  euro: 1 << 16,
  pound: 1 << 17,
  otherCurrency: 1 << 18,
  bracketed: 1 << 19,
  twoDigitYear: 1 << 20,
  dottedDate: 1 << 21,
  zoneOffset: 1 << 22,
  /** Two or three capitals or digits, as in a list of countries or airlines. */
  shortCode: 1 << 23,
  quotedText: 1 << 24,
  /** It could be an IP address or a telephone number. */
  address: 1 << 25,
  /** Its digits are in groups, whichever the decimal mark is. */
  grouped: 1 << 26,
} as const;

export const CURRENCY_TRAITS = [Trait.dollar, Trait.euro, Trait.pound, Trait.otherCurrency];

export const MOST_EXAMPLES = 3;

export interface Example {
  file: string;
  line: number;
  text: string;
  /** In a format that has no lines, `line` counts rows. */
  unit?: 'row';
}

/** How often something occurs, and the first few places. */
export interface Sighting {
  count: number;
  examples: Example[];
}

export interface MarkSighting extends Sighting {
  /** `null` means missing anywhere, but `None` or `-` only among numbers, dates and booleans. */
  missingInText: boolean;
  /** It is in doubt whether this is a mark or a code. */
  mayBeCode: boolean;
  quoted: boolean;
}

export interface Evidence {
  /** The cells that are neither empty nor a missing-value mark, by mask. */
  values: Map<number, Sighting>;
  /** The missing-value marks, by spelling. */
  marks: Map<string, MarkSighting>;
}

export function noEvidence(): Evidence {
  return { values: new Map(), marks: new Map() };
}

/** The bits that every value has. */
export function sharedBits(evidence: Evidence): number {
  return evidence.values.keys().reduce((all, mask) => all & mask, ~0);
}

/** The bits that any value has. */
export function anyBits(evidence: Evidence): number {
  return evidence.values.keys().reduce((any, mask) => any | mask, 0);
}

export function lowestBit(bits: number): number {
  return bits & -bits;
}
