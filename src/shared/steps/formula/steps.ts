import { InputError } from '../../errors.ts';
import { checkFormula, UnknownColumn, type Formula } from '../../formula/check.ts';
import { placed } from '../../formula/formula-error.ts';
import { suggest } from '../../wording.ts';
import { rowStep } from '../description.ts';
import { AbsentColumn, type StepInput } from '../step-input.ts';

function checkAgainst(input: StepInput, text: string, isCondition: boolean): Formula {
  if (text.trim() === '') throw new InputError(`Write a ${isCondition ? 'condition' : 'formula'}.`);
  try {
    return checkFormula(text, input.columns, isCondition);
  } catch (error) {
    if (!(error instanceof UnknownColumn)) throw error;
    throw new AbsentColumn(error.column, placed(error.position, explainAbsence(input, error)));
  }
}

/** The input knows if an earlier step dropped or renamed the column. Else the checker knows best. */
function explainAbsence(input: StepInput, { column, reason }: UnknownColumn): string {
  const names = input.columns.map(({ name }) => name);
  try {
    input.need(column);
  } catch (error) {
    const hasFate =
      error instanceof AbsentColumn && !error.message.endsWith(suggest(column, names));
    if (hasFate) return error.message;
  }
  return reason;
}

export const formula = rowStep({
  label: 'Formula',
  help: 'Computes a column from the other values of each row.',
  group: 'Columns',
  parameters: {
    name: {
      kind: 'text',
      label: 'Column name',
      help: 'A new name adds a column. An existing one replaces that column.',
      default: '',
    },
    formula: {
      kind: 'formula',
      label: 'Formula',
      help: 'Type a column or a function to see suggestions. Put text in "quotes".',
      default: '',
      placeholder: 'round(price / area, 2)',
    },
  },
  summarise: ({ name, formula }) => (formula ? `${name || '?'} = ${formula}` : ''),
  plan(input, { name, formula }) {
    const { reads, type } = checkAgainst(input, formula, false);
    return { reads, writes: [{ name, type }] };
  },
});

export const filter = rowStep({
  label: 'Filter rows',
  help: 'Keeps, or drops, the rows where a condition is true.',
  group: 'Rows',
  parameters: {
    formula: {
      kind: 'formula',
      label: 'Condition',
      help: 'A formula that is true or false in each row.',
      default: '',
      placeholder: 'age >= 18 and town == "Ely"',
      isCondition: true,
    },
    action: {
      kind: 'choice',
      label: 'Where it is true',
      help: 'Whether those rows are kept or dropped. A condition that is missing is not true.',
      default: 'keep',
      choices: ['keep', 'drop'],
    },
  },
  summarise: ({ formula, action }) =>
    formula ? `${action === 'keep' ? 'Keep' : 'Drop'} where ${formula}` : '',
  plan: (input, { formula }) => ({
    reads: checkAgainst(input, formula, true).reads,
    filters: 'byValue',
  }),
});

export const formulaSteps = { formula, filter };
