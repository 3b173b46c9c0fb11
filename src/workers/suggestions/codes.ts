import { Reading } from '../../shared/cell-evidence.ts';
import type { Step } from '../../shared/steps/description.ts';
import { listed, quoted } from '../../shared/wording.ts';
import { MissingMarks } from '../import/cells/missing-marks.ts';
import { spell } from '../import/cells/spelling.ts';
import { LEAST_VALUES, namesOf, subjectOf, type Rule } from './rule.ts';
import { runsOf, type Sketch } from './sketch.ts';

/** 99, 999.9, -9999 and their like. A lone 9 is too often a real value, but -9 is not. */
const NINES = /^(?:-9+|99+)(?:\.9+)?$/;
const MOST_ODD_TEXTS = 3;
const MOST_ODD_SHARE = 0.2;
/** Fewer, beside a letter or two, are more likely a set of labels. */
const LEAST_NUMBERS = 10;

const noMarks = new MissingMarks([]);

interface Coded {
  column: Sketch;
  codes: string[];
}

/** A code lies at an end of the range, and further from the other values than they spread. */
function sentinelsOf({ type, sorted }: Sketch): string[] {
  if (type !== 'number' || sorted.length < LEAST_VALUES) return [];
  const isLow = sorted[0] < 0 && NINES.test(String(sorted[0]));
  const isHigh = sorted.at(-1)! > 0 && NINES.test(String(sorted.at(-1)));
  if (!isLow && !isHigh) return [];

  const { values, counts } = runsOf(sorted);
  const rest = values.slice(Number(isLow), values.length - Number(isHigh));
  if (rest.length < 2) return [];
  const [least, most] = [rest[0], rest.at(-1)!];
  const ends = [
    { code: values[0], count: counts[0], gap: least - values[0] },
    { code: values.at(-1)!, count: counts.at(-1)!, gap: values.at(-1)! - most },
  ];
  return ends
    .filter(({ code, count, gap }) => {
      const isOnlyNegative = code <= -99 && least >= 0;
      const standsApart = gap > most - least || isOnlyNegative;
      return standsApart && (count > 1 || Math.abs(code) >= 999);
    })
    .map(({ code }) => String(code));
}

function codedAmong(columns: Sketch[], codesOf: (column: Sketch) => string[]): Coded[] {
  return columns
    .map((column) => ({ column, codes: codesOf(column) }))
    .filter(({ codes }) => codes.length > 0);
}

function cite(found: Coded[], show: (code: string) => string): string {
  return listed(
    found.map(({ column, codes }) => `${codes.map(show).join(' and ')} in ${quoted(column.name)}`),
    4,
  );
}

function codesStep(found: Coded[]): Step {
  const rules = found.map(({ column, codes }) => ({ column: column.name, codes }));
  return { step: 'missingCodes', rules };
}

export const sentinels: Rule = (columns) => {
  const found = codedAmong(columns, sentinelsOf);
  if (found.length === 0) return [];
  const about = found.map(({ column }) => column);
  const suggestion = {
    key: 'sentinels',
    title: `Treat codes in ${subjectOf(about)} as missing`,
    reason: `Far from all other values, and likely to mean "unknown": ${cite(found, String)}.`,
    steps: [codesStep(found)],
  };
  return [{ about, suggestion }];
};

/** The few texts that keep a column from being numbers. Padded digits are labels, but for 0000. */
function oddTextsOf({ texts, present }: Sketch): string[] {
  if (present < LEAST_VALUES) return [];
  const odd: string[] = [];
  let oddRows = 0;
  for (const [text, count] of texts) {
    if (spell(text, noMarks).mask & Reading.decimalPoint) continue;
    if (/[1-9]/.test(text) || odd.push(text) > MOST_ODD_TEXTS) return [];
    oddRows += count;
  }
  return oddRows <= MOST_ODD_SHARE * present && texts.size - odd.length >= LEAST_NUMBERS ? odd : [];
}

export const numbersAsText: Rule = (columns) => {
  const found = codedAmong(columns, oddTextsOf);
  if (found.length === 0) return [];
  const about = found.map(({ column }) => column);
  const suggestion = {
    key: 'numbers',
    title: `Read ${subjectOf(about)} as numbers`,
    reason: `All values are numbers but ${cite(found, quoted)}. Those would become missing.`,
    steps: [codesStep(found), { step: 'retype', columns: namesOf(about), type: 'number' }],
  };
  return [{ about, suggestion }];
};
