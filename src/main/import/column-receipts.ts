import { anyBits, CURRENCY_TRAITS, Reading, Trait } from '../../shared/cell-evidence.ts';
import type { Change, ChangeKind, Receipt } from '../../shared/receipt.ts';
import { type ChosenColumn, marksInForce } from './column-warnings.ts';
import { valuesWhere } from './sightings.ts';

const CURRENCY = CURRENCY_TRAITS.reduce((all, trait) => all | trait);

const DATE_ORDERS = new Map([
  [Reading.monthFirst, 'month-first'],
  [Reading.dayFirst, 'day-first'],
  [Reading.yearFirst, 'year-first'],
] as [number, Receipt['spellings'][number]['dateOrder']][]);

/** In `1,234` and `1.234`, the mark separates thousands if it is not the column's decimal mark. */
function hasThousands(mask: number, reading: number): boolean {
  const isOtherMark = Boolean(mask & Trait.hasComma) !== (reading === Reading.decimalComma);
  const isNumber = reading === Reading.decimalComma || reading === Reading.decimalPoint;
  return isNumber && (mask & Trait.ambiguous ? isOtherMark : Boolean(mask & Trait.grouped));
}

/** Of the cells that fit the reading, those that it has changed in each way. */
const CONVERSIONS: [ChangeKind, (mask: number, reading: number) => unknown][] = [
  ['decimalComma', (mask, reading) => reading === Reading.decimalComma && mask & Trait.hasComma],
  ['thousands', hasThousands],
  ['percent', (mask) => mask & Trait.percent],
  ['currency', (mask) => mask & CURRENCY],
  ['negative', (mask) => mask & Trait.bracketed],
  ['twoDigitYear', (mask) => mask & Trait.twoDigitYear],
  ['zoneOffset', (mask) => mask & Trait.zoneOffset],
];

export function describeColumns(columns: ChosenColumn[]): Pick<Receipt, 'spellings' | 'changes'> {
  return { spellings: columns.flatMap(spellingOf), changes: columns.flatMap(changesIn) };
}

function spellingOf({ name: column, evidence, choice }: ChosenColumn): Receipt['spellings'] {
  const { type, reading, isAssumed = false } = choice;
  const traits = anyBits(evidence);
  if (type === 'number' && (isAssumed || traits & Trait.hasComma)) {
    return [{ column, decimal: reading === Reading.decimalComma ? ',' : '.', isAssumed }];
  }
  if (type === 'date' && traits & (Trait.ambiguous | Trait.twoDigitYear)) {
    return [{ column, dateOrder: DATE_ORDERS.get(reading), isAssumed }];
  }
  return [];
}

function changesIn(chosen: ChosenColumn): Change[] {
  const { name: column, evidence, choice } = chosen;
  const { reading } = choice;
  const changes = marksInForce(chosen).map(([, { count, examples }]): Change => {
    return { kind: 'missingMark', column, count, examples };
  });
  if (choice.type === 'text') return changes;
  changes.push({
    kind: 'unreadable',
    column,
    ...valuesWhere(evidence, (mask) => !(mask & reading)),
  });
  for (const [kind, applies] of CONVERSIONS) {
    const seen = valuesWhere(evidence, (mask) => mask & reading && applies(mask, reading));
    changes.push({ kind, column, ...seen });
  }
  return changes.filter(({ count }) => count > 0);
}
