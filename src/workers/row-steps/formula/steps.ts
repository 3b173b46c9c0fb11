import { checkFormula } from '../../../shared/formula/check.ts';
import type * as described from '../../../shared/steps/formula/steps.ts';
import { toCell } from '../../../shared/table.ts';
import type { Column } from '../../table/column.ts';
import type { RowStep, StepRows } from '../row-step.ts';
import { evaluateFormula, faultCauses } from './evaluate.ts';
import { cellAt, valuesOf } from './operands.ts';

const MOST_COLUMNS_SHOWN = 3;

const OPERATOR_WORDS = new Map([
  ['add', 'a sum'],
  ['subtract', 'a difference'],
  ['multiply', 'a product'],
  ['divide', 'a division'],
  ['mod', 'a remainder'],
  ['power', 'a power'],
  ['negate', 'a minus sign'],
  ['join', 'joining text'],
]);

const FAULT_LABELS = faultCauses.map(
  (cause) => `Rows where ${OPERATOR_WORDS.get(cause) ?? `${cause}()`} has no answer`,
);

/** "a = 1, b = 0" */
function describeRow({ columns, types, plan }: StepRows, row: number): string {
  const shown = columns.slice(0, MOST_COLUMNS_SHOWN).map((column, place) => {
    const held = cellAt(column, row);
    const cell = typeof held === 'number' ? toCell(types[place], held) : held;
    return `${plan.reads[place]} = ${cell ?? 'missing'}`;
  });
  return shown.join(', ');
}

function compute(rows: StepRows, text: string, isCondition: boolean): Column {
  const { count, columns, types, plan, tallies } = rows;
  const shapes = plan.reads.map((name, place) => ({ name, type: types[place] }));
  const { tree } = checkFormula(text, shapes, isCondition);
  const { column, faults } = evaluateFormula(tree, columns, count);
  for (let row = 0; faults && row < count; row++) {
    if (faults[row] === 0) continue;
    const example = columns.length > 0 ? () => describeRow(rows, row) : undefined;
    tallies.add(FAULT_LABELS[faults[row]], 1, example);
  }
  return column;
}

const formula: RowStep<typeof described.formula> = (rows, values) => ({
  columns: [compute(rows, values.formula, false)],
});

const filter: RowStep<typeof described.filter> = (rows, { formula, action }) => {
  const truths = valuesOf(compute(rows, formula, true));
  const drops = Number(action === 'drop');
  const keep = new Uint8Array(rows.count);
  let unknown = 0;
  for (let row = 0; row < keep.length; row++) {
    keep[row] = Number(truths[row] === 1) ^ drops;
    unknown += Number(Number.isNaN(truths[row]));
  }
  rows.tallies.add(`Rows ${drops ? 'kept' : 'left out'} as the condition is missing`, unknown);
  return { keep };
};

export const formulaSteps = { formula, filter };
