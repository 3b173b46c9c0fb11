import {
  anyBits,
  CURRENCY_TRAITS,
  type Evidence,
  lowestBit,
  Reading,
  READINGS_OF,
  sharedBits,
  Trait,
  VALUE_READINGS,
} from '../../shared/cell-evidence.ts';
import type { ColumnOptions } from '../../shared/import-options.ts';
import { type ColumnType, columnTypes } from '../../shared/table.ts';
import { valuesWhere } from './sightings.ts';

const DECIMALS = { '.': Reading.decimalPoint, ',': Reading.decimalComma };
const DATE_ORDERS = {
  'month-first': Reading.monthFirst,
  'day-first': Reading.dayFirst,
  'year-first': Reading.yearFirst,
};

/** What the user has said about a column, and what its cells show. */
export interface ColumnCase extends ColumnOptions {
  evidence: Evidence;
}

export interface Choice {
  reading: number;
  type: ColumnType;
  /** Another reading fits as well and gives other values, and nothing rules it out. */
  isAssumed?: boolean;
  /** Why a column is text although every cell in it is a number. */
  heldBack?: 'mixedCurrencies' | 'joinedCodes';
}

/** What the table as a whole suggests, for a column whose own cells leave it open. */
interface Habits {
  separator: string;
  /** The readings that some column needs, because no other fits it. */
  proven: number;
}

export function chooseReadings(columns: ColumnCase[], separator: string): Choice[] {
  const proven = columns.reduce((readings, column) => {
    const fitting = column.type === 'text' ? 0 : sharedBits(column.evidence) & VALUE_READINGS;
    return fitting === lowestBit(fitting) ? readings | fitting : readings;
  }, 0);
  return columns.map((column) => choose(column, { separator, proven }));
}

export function typeOf(reading: number): ColumnType {
  return columnTypes.find((type) => READINGS_OF[type] & reading) ?? 'text';
}

/** The readings that the user's options leave open. */
export function allowedReadings({ type, decimal, dateOrder }: ColumnOptions): number {
  let allowed = type ? READINGS_OF[type] & VALUE_READINGS : VALUE_READINGS;
  if (decimal) allowed &= ~READINGS_OF.number | DECIMALS[decimal];
  if (dateOrder) allowed &= ~READINGS_OF.date | DATE_ORDERS[dateOrder];
  return allowed;
}

/** Of these readings, those that the most cells fit. */
export function bestFitting(evidence: Evidence, readings: number): number {
  let best = 0;
  let most = -1;
  for (let left = readings; left !== 0; left -= lowestBit(left)) {
    const reading = lowestBit(left);
    const { count } = valuesWhere(evidence, (mask) => mask & reading);
    if (count > most) best = 0;
    if (count >= most) best |= reading;
    most = Math.max(most, count);
  }
  return best;
}

function choose(column: ColumnCase, habits: Habits): Choice {
  const { evidence, type } = column;
  const allowed = allowedReadings(column);
  const fitting = type ? bestFitting(evidence, allowed) : sharedBits(evidence) & allowed;
  const hasOnlyWords =
    evidence.values.size === 0 && evidence.marks.values().some((mark) => !mark.missingInText);
  if (fitting === 0 || (!type && hasOnlyWords)) return chooseText(column);
  if (fitting & READINGS_OF.number) return chooseNumber(column, fitting, habits);
  if (fitting & READINGS_OF.date) return chooseDate(column, fitting, habits);
  return { reading: fitting, type: typeOf(fitting) };
}

function chooseNumber(column: ColumnCase, fitting: number, { separator, proven }: Habits): Choice {
  const traits = anyBits(column.evidence);
  const marks = fitting & READINGS_OF.number;
  if (!column.type) {
    if (traits & sharedBits(column.evidence) & Trait.address) return chooseText(column);
    if (CURRENCY_TRAITS.filter((trait) => traits & trait).length > 1) {
      return { ...chooseText(column), heldBack: 'mixedCurrencies' };
    }
    const clashes = marks === Reading.decimalComma && proven & Reading.decimalPoint;
    if (clashes && separator === ',' && !column.decimal && traits & Trait.hasComma) {
      return { ...chooseText(column), heldBack: 'joinedCodes' };
    }
  }
  if (marks !== READINGS_OF.number) return { reading: marks, type: 'number' };

  const provenMark = proven & READINGS_OF.number;
  const isSettled = provenMark !== 0 && provenMark !== READINGS_OF.number;
  const hasComma = valuesWhere(column.evidence, (m) => m & Trait.ambiguous && m & Trait.hasComma);
  const likeliest =
    separator === ';' && hasComma.count > 0 ? Reading.decimalComma : Reading.decimalPoint;
  const reading = isSettled ? provenMark : likeliest;

  // Taking a mark for the decimal mark that the table uses anyway is no assumption.
  const keepsMark = hasComma.count > 0 === (reading === Reading.decimalComma);
  const isNatural = keepsMark && (isSettled || separator === ',');
  return { reading, type: 'number', isAssumed: (traits & Trait.ambiguous) !== 0 && !isNatural };
}

function chooseDate(column: ColumnCase, fitting: number, { separator, proven }: Habits): Choice {
  const either = Reading.monthFirst | Reading.dayFirst;
  if ((fitting & either) !== either) return { reading: lowestBit(fitting), type: 'date' };

  const traits = anyBits(column.evidence);
  const isContinental =
    traits & Trait.dottedDate || separator === ';' || proven & Reading.decimalComma;
  const likeliest = isContinental ? Reading.dayFirst : Reading.monthFirst;
  const provenOrder = proven & either;
  const reading = provenOrder !== 0 && provenOrder !== either ? provenOrder : likeliest;
  return { reading, type: 'date', isAssumed: (traits & Trait.ambiguous) !== 0 };
}

/** NA is a value among short codes, unless it alone is bare where all else is quoted, as R writes. */
function chooseText({ evidence }: ColumnCase): Choice {
  const mark = evidence.marks.values().find(({ mayBeCode }) => mayBeCode);
  const all = valuesWhere(evidence, () => true).count;
  const codes = valuesWhere(evidence, (mask) => mask & Trait.shortCode).count;
  const isSetApart = all > 0 && !mark?.quoted && sharedBits(evidence) & Trait.quotedText;
  const isCode = codes >= all / 2 && !isSetApart;
  return { reading: mark && isCode ? Reading.codes : Reading.text, type: 'text' };
}
