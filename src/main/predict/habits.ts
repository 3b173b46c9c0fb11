import { anyBits, lowestBit, Reading, READINGS_OF, Trait } from '../../shared/cell-evidence.ts';
import type { Detected } from '../../shared/receipt.ts';
import type { Dataset } from '../../shared/table.ts';
import { listed, quoted } from '../../shared/wording.ts';
import type { ModelOutline } from '../../workers/predict/outline.ts';
import { allowedReadings, bestFitting } from '../import/choose-readings.ts';
import type { ChosenColumn } from '../import/column-warnings.ts';

const READINGS = {
  '.': Reading.decimalPoint,
  ',': Reading.decimalComma,
  'month-first': Reading.monthFirst,
  'day-first': Reading.dayFirst,
  'year-first': Reading.yearFirst,
};

const DESCRIPTIONS = new Map<number, string>([
  [Reading.decimalPoint, 'with a decimal point'],
  [Reading.decimalComma, 'with a decimal comma'],
  [Reading.monthFirst, 'month first'],
  [Reading.dayFirst, 'day first'],
  [Reading.yearFirst, 'year first'],
]);

/** By name, the reading that a column had in training, where it might have had another. */
export type Habits = Map<string, number>;

export function habitsOf({ columns, options, receipt }: Dataset, outline: ModelOutline): Habits {
  const own = new Map(options.columns?.map((column) => [column.name, column]));
  const found = new Map(receipt.spellings.map((spelling) => [spelling.column, spelling]));
  const coded = new Set(outline.inputs.flatMap(({ name, hasCodeNA }) => (hasCodeNA ? name : [])));
  const marked = new Set(
    receipt.changes.flatMap(({ kind, column }) => (kind === 'missingMark' ? [column] : [])),
  );
  const habits: Habits = new Map();
  for (const { name, type } of columns) {
    if (type === 'text') {
      if (coded.has(name)) habits.set(name, Reading.codes);
      else if (marked.has(name)) habits.set(name, Reading.text);
    } else if (type === 'number' || type === 'date') {
      const field = type === 'number' ? 'decimal' : 'dateOrder';
      const spelling = found.get(name)?.[field] ?? own.get(name)?.[field] ?? options[field];
      if (spelling) habits.set(name, READINGS[spelling]);
    }
  }
  return habits;
}

/**
 * What the user says comes first, and then what the new file's cells prove. Only where both leave
 * it open is a column read as in training: a few rows seldom show whether 03/04 is in March.
 */
export function followHabits(
  columns: ChosenColumn[],
  habits: Habits,
  dialects: [trained: Detected | undefined, given: Detected],
): { columns: ChosenColumn[]; warnings: string[] } {
  const [trained, given] = dialects;
  const isAlike = trained?.format === given.format && trained.separator === given.separator;
  const fittings = columns.map((column) =>
    column.choice.type === 'text' ? 0 : bestFitting(column.evidence, allowedReadings(column)),
  );
  const proven = fittings.reduce((all, own) => (own === lowestBit(own) ? all | own : all), 0);

  const departures = new Map<number, string[]>();
  const followed = columns.map((column, at): ChosenColumn => {
    const { name, choice, evidence } = column;
    const habit = habits.get(name);
    if (habit === undefined || !(habit & READINGS_OF[choice.type])) return column;
    if (choice.type === 'text') return { ...column, choice: { ...choice, reading: habit } };

    const rivals = proven & READINGS_OF[choice.type];
    const isOpen = fittings[at] & habit && (rivals === 0 || rivals & habit);
    const isAmbiguous = (anyBits(evidence) & Trait.ambiguous) !== 0;
    if (isOpen && (isAlike || choice.type === 'date')) {
      const isAssumed = !isAlike && isAmbiguous && fittings[at] !== habit;
      return { ...column, choice: { ...choice, reading: habit, isAssumed } };
    }
    const isTold = choice.type === 'date' ? column.dateOrder : column.decimal;
    if (choice.reading !== habit && isAmbiguous && !isTold && !choice.isAssumed) {
      departures.set(choice.reading, [...(departures.get(choice.reading) ?? []), quoted(name)]);
    }
    return column;
  });
  const warnings = [...departures].map(
    ([reading, names]) =>
      `Read ${listed(names, 5)} ${DESCRIPTIONS.get(reading)}, unlike the training table, ` +
      'since that suits this file.',
  );
  return { columns: followed, warnings };
}
