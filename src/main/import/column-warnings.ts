import {
  CURRENCY_TRAITS,
  lowestBit,
  Reading,
  READINGS_OF,
  type Sighting,
  Trait,
} from '../../shared/cell-evidence.ts';
import type { ColumnType } from '../../shared/table.ts';
import { counted, formatCount, listed, quoted } from '../../shared/wording.ts';
import {
  allowedReadings,
  bestFitting,
  type Choice,
  type ColumnCase,
  typeOf,
} from './choose-readings.ts';
import { citeCell, citeCells, citeLines, combine, valuesWhere } from './sightings.ts';

/** Past this many columns with the same kind of warning, the rest are only named. */
const MOST_OF_A_KIND = 8;

const NOUNS: Record<ColumnType, string> = {
  number: 'a number',
  boolean: 'true or false',
  date: 'a date',
  time: 'a time of day',
  text: 'text',
};

const ORDERS = new Map<number, string>([
  [Reading.monthFirst, 'month first'],
  [Reading.dayFirst, 'day first'],
  [Reading.yearFirst, 'year first'],
]);

export interface ChosenColumn extends ColumnCase {
  choice: Choice;
}

/** The rest of a sentence that begins with the column's name, or null. */
type Check = (column: ChosenColumn) => string | null;

const CHECKS: [summary: string, check: Check][] = [
  ['have cells that do not fit their type and are read as missing', unreadableCells],
  ['are kept as text because of a few cells', fewMisfits],
  ['are kept as text although they look like numbers', heldBack],
  ['are ambiguous in the same way', assumedDecimal],
  ['are ambiguous in the order of day and month', assumedOrder],
  ['have two-digit years', twoDigitYears],
  ['keep "NA" as a value', keptCode],
  ['are kept as text because they look like identifiers', identifiers],
  ['have percentages', converted(Trait.percent, 'has percentages, read as fractions: 5% is 0.05')],
  [
    'have currency signs',
    converted(
      CURRENCY_TRAITS.reduce((all, trait) => all | trait),
      'has currency signs, which are dropped',
    ),
  ],
  [
    'have negatives as accountants write them',
    converted(Trait.bracketed, 'has numbers in brackets or with a final minus, read as negative'),
  ],
  ['have time zones', converted(Trait.zoneOffset, 'has times with a zone, converted to UTC')],
];

/** All that was assumed, converted or left unread in these columns. */
export function warnAboutColumns(columns: ChosenColumn[]): string[] {
  const warnings = CHECKS.flatMap(([summary, check]) => {
    const found = columns.flatMap((column) => {
      const text = check(column);
      return text === null ? [] : [{ name: quoted(column.name), text }];
    });
    const spelt = found.slice(0, MOST_OF_A_KIND).map(({ name, text }) => `Column ${name} ${text}`);
    const rest = found.slice(MOST_OF_A_KIND).map(({ name }) => name);
    if (rest.length > 0) spelt.push(`More columns ${summary}: ${listed(rest, 40)}.`);
    return spelt;
  });
  return [...warnings, ...missingMarks(columns)];
}

function unreadableCells({ evidence, choice }: ChosenColumn): string | null {
  if (choice.type === 'text') return null;
  const misfits = valuesWhere(evidence, (mask) => !(mask & choice.reading));
  if (misfits.count === 0) return null;
  return (
    `has ${counted(misfits.count, 'cell')} that cannot be read as ${NOUNS[choice.type]} ` +
    `(${citeCells(misfits)}). Such cells are missing.`
  );
}

function fewMisfits(column: ChosenColumn): string | null {
  const { evidence, choice } = column;
  if (choice.type !== 'text' || column.type || choice.heldBack || identifiers(column)) return null;
  const best = bestFitting(evidence, allowedReadings(column));
  const reading = lowestBit(best);
  const type = typeOf(reading);
  const misfits = valuesWhere(evidence, (mask) => !(mask & reading));
  const fits = valuesWhere(evidence, (mask) => mask & reading).count;
  const isMixed = valuesWhere(evidence, (mask) => !(mask & READINGS_OF[type])).count === 0;
  const areFew = fits >= misfits.count && misfits.count <= Math.max(2, fits / 4);
  if (misfits.count === 0 || !(areFew || isMixed)) return null;
  const how = isMixed ? ' in the same spelling as the rest' : '';
  return (
    `is kept as text, because ${formatCount(misfits.count)} of its ` +
    `${counted(fits + misfits.count, 'value')} cannot be read as ${NOUNS[type]}${how} ` +
    `(${citeCells(misfits)}). Correct the file, or set the column's type to ${type} to read ` +
    'such cells as missing.'
  );
}

function heldBack({ evidence, choice }: ChosenColumn): string | null {
  if (choice.heldBack === 'mixedCurrencies') {
    return "is kept as text, because it mixes currencies. Set the column's type to number to drop the signs.";
  }
  if (choice.heldBack !== 'joinedCodes') return null;
  const [example] = valuesWhere(evidence, (mask) => mask & Trait.hasComma).examples;
  return (
    `is kept as text: ${citeCell(example)} may have a decimal comma, but other columns have a ` +
    "decimal point. If it is a number, set the column's type to number."
  );
}

function assumedDecimal({ evidence, choice }: ChosenColumn): string | null {
  if (!choice.isAssumed || choice.type !== 'number') return null;
  const [example] = valuesWhere(evidence, (mask) => mask & Trait.ambiguous).examples;
  const isComma = choice.reading === Reading.decimalComma;
  const mark = example.text.includes(',') ? 'comma' : 'point';
  const role = isComma === (mark === 'comma') ? 'be the decimal mark' : 'separate thousands';
  return (
    `is ambiguous: in ${citeCell(example)}, the ${mark} is assumed to ${role}. If it does not, ` +
    `set the import option "decimal" to "${isComma ? '.' : ','}".`
  );
}

function assumedOrder({ evidence, choice }: ChosenColumn): string | null {
  if (!choice.isAssumed || choice.type !== 'date') return null;
  const [example] = valuesWhere(evidence, (mask) => mask & Trait.ambiguous).examples;
  const other = choice.reading === Reading.dayFirst ? 'month-first' : 'day-first';
  return (
    `is ambiguous: dates such as ${citeCell(example)} are assumed to be ` +
    `${ORDERS.get(choice.reading)}. If they are not, set the import option "dateOrder" to "${other}".`
  );
}

function twoDigitYears({ evidence, choice }: ChosenColumn): string | null {
  const seen = valuesWhere(evidence, (mask) => mask & Trait.twoDigitYear);
  if (choice.type !== 'date' || seen.count === 0) return null;
  const place = choice.reading === Reading.yearFirst ? 'first' : 'last';
  return (
    `has two-digit years (${citeCell(seen.examples[0])}). The year is assumed to come ${place}, ` +
    'and to lie from 1969 to 2068. The import option "dateOrder" sets the order.'
  );
}

function keptCode({ evidence, choice }: ChosenColumn): string | null {
  const mark = evidence.marks.values().find(({ mayBeCode }) => mayBeCode);
  if (!mark || choice.reading !== Reading.codes) return null;
  return (
    `holds short codes, so "NA" is kept as a value (${citeLines(mark)}). If it means "no value", ` +
    'list it in the import option "missing".'
  );
}

function identifiers({ evidence, choice, type }: ChosenColumn): string | null {
  if (choice.type !== 'text' || type) return null;
  const traits = Trait.leadingZero | Trait.tooManyDigits;
  const seen = valuesWhere(evidence, (mask) => mask & traits);
  const others = valuesWhere(evidence, (mask) => !(mask & (traits | READINGS_OF.number)));
  if (seen.count === 0 || others.count > 0) return null;
  const [example] = seen.examples;
  const loss = /^\W*0/.test(example.text) ? 'its leading zero' : 'digits';
  return (
    `is kept as text, because as a number ${citeCell(example)} would lose ${loss}. ` +
    "If it is a quantity, set the column's type to number."
  );
}

function converted(traits: number, sentence: string): Check {
  return ({ evidence, choice }) => {
    const seen = valuesWhere(evidence, (mask) => mask & traits && mask & choice.reading);
    if (seen.count === 0) return null;
    return `${sentence} (${counted(seen.count, 'cell')}, such as ${citeCell(seen.examples[0])}).`;
  };
}

function missingMarks(columns: ChosenColumn[]): string[] {
  const uses = columns.flatMap((column) =>
    marksInForce(column).map(([text, seen]) => ({ text, name: column.name, seen })),
  );
  return [...Map.groupBy(uses, ({ text }) => text)].map(([text, group]) => {
    const seen = combine(group.map((use) => use.seen));
    const names = group.map(({ name }) => quoted(name));
    return (
      `${quoted(text)} is read as missing in ${counted(seen.count, 'cell')} of ` +
      `${listed(names, 5)} (${citeLines(seen)}).`
    );
  });
}

/** The marks that the column's type makes missing, by spelling. */
export function marksInForce({ evidence, choice }: ChosenColumn): [string, Sighting][] {
  return [...evidence.marks].filter(([, { missingInText, mayBeCode }]) => {
    const isKept = !missingInText || (mayBeCode && choice.reading === Reading.codes);
    return choice.type !== 'text' || !isKept;
  });
}
