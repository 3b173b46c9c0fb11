import type { ColumnsParameter, Parameters } from '../../parameters.ts';
import { listed } from '../../wording.ts';
import type { FittedStepDescription } from '../description.ts';

/** Lets the parameters decide the types of the values that `summarise` gets. */
export function fittedStep<Declared extends Parameters>(
  description: Omit<FittedStepDescription<Declared>, 'kind'>,
): FittedStepDescription<Declared> {
  return { kind: 'fitted', ...description };
}

/** To a model, all but text is a number. */
export const numericTypes = ['number', 'boolean', 'date', 'time'] as const;

export function numericColumns(verb: string): ColumnsParameter {
  return {
    kind: 'columns',
    label: 'Columns',
    help: `The columns to ${verb}. With none chosen, every numeric input.`,
    default: [],
    types: numericTypes,
  };
}

export function categoricalColumns(verb: string): ColumnsParameter {
  return {
    kind: 'columns',
    label: 'Columns',
    help: `Text, or numbers marked as categories, to ${verb}. With none chosen, all of those.`,
    default: [],
    types: ['text', 'number', 'boolean'],
  };
}

/** For a summary: the chosen columns, or else "all numbers" or the like. */
export function namedOr(columns: readonly string[], all: string): string {
  return listed(columns, 3) || `all ${all}`;
}
