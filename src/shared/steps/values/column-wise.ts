import { InputError } from '../../errors.ts';
import type { ColumnShape, ColumnType } from '../../table.ts';
import { quoted } from '../../wording.ts';
import type { StepPlan } from '../description.ts';
import type { StepInput } from '../step-input.ts';

export const suffixParameter = {
  kind: 'text',
  label: 'Suffix',
  help: 'Added to each name to make a new column. With none, the result replaces the column.',
  default: '',
} as const;

/** The columns of a table of rules, in which each may have one rule. */
export function needOnce(
  input: StepInput,
  rules: readonly { column: string }[],
  ...types: ColumnType[]
): ColumnShape[] {
  const names = rules.map(({ column }) => column);
  const columns = input.needAll(names, ...types);
  const twice = names.find((name, place) => columns[place]?.name !== name);
  if (twice !== undefined) throw new InputError(`${quoted(twice)} is listed twice.`);
  return columns;
}

/** A new column must not take the place of one that the user did not mean to lose. */
export function needFree(input: StepInput, name: string): string {
  if (!input.has(name)) return name;
  throw new InputError(
    `There is already a column ${quoted(name)}. Choose another name, or drop that column first.`,
  );
}

/** The plan of a step that makes one column from each, of the same type unless one is given. */
export function planEach(
  input: StepInput,
  columns: readonly ColumnShape[],
  { type, suffix = '' }: { type?: ColumnType; suffix?: string } = {},
): StepPlan {
  return {
    reads: columns.map(({ name }) => name),
    writes: columns.map((column) => ({
      name: suffix === '' ? column.name : needFree(input, column.name + suffix),
      type: type ?? column.type,
      from: [column.name],
    })),
  };
}
