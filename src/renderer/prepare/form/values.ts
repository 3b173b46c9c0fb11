import { checkFormula } from '../../../shared/formula/check.ts';
import {
  readValue,
  type Parameter,
  type Parameters,
  type ParameterValue,
} from '../../../shared/parameters.ts';
import type { ColumnShape, Dataset } from '../../../shared/table.ts';
import { refusalOf } from '../../state/checks.ts';

export type Values = Record<string, ParameterValue>;

/** What a form's fields choose from. */
export interface Choices {
  columns: readonly ColumnShape[];
  tables: ReadonlyMap<string, Dataset>;
  /** The names of the tables that are worth offering. */
  tableNames: string[];
}

/** Undefined stands for the default. `typing` names the field if the edit is a keystroke. */
export type Edit = (value: ParameterValue | undefined, typing?: string) => void;

/** As `resolveValues` would have it, but a slip elsewhere in the form does not stop it. */
export function valueOf(parameters: Parameters, values: Values, name: string): ParameterValue {
  if (Object.hasOwn(values, name)) return values[name];
  const implying = Object.entries(parameters).find(
    ([other, { only }]) => only?.name === name && Object.hasOwn(values, other),
  );
  return implying?.[1].only?.value ?? parameters[name].default;
}

export function isInForce(parameters: Parameters, values: Values, name: string): boolean {
  const { only } = parameters[name];
  return !only || valueOf(parameters, values, only.name) === only.value;
}

/** The values with one changed, less those that then have no meaning. */
export function withValue<Given extends Values>(
  parameters: Parameters,
  values: Given,
  name: string,
  value: ParameterValue | undefined,
): Given {
  const kept = Object.entries(values).filter(([other]) => {
    const only = Object.hasOwn(parameters, other) ? parameters[other].only : undefined;
    return only?.name === name
      ? only.value === (value ?? parameters[name].default)
      : other !== name;
  });
  // Emptying a field must not undo the choice that its value alone had implied.
  const { only } = Object.hasOwn(parameters, name) ? parameters[name] : { only: undefined };
  if (only) kept.push([only.name, only.value]);
  if (value !== undefined) kept.push([name, value]);
  return Object.fromEntries(kept) as Given;
}

/** The columns that a parameter may name. `values` are those of its step. */
export function columnsFor(
  parameter: Parameter,
  values: Values,
  choices: Choices,
): readonly ColumnShape[] {
  if (parameter.kind !== 'column' && parameter.kind !== 'columns') return choices.columns;
  const { of, types } = parameter;
  const columns = of ? (choices.tables.get(values[of] as string)?.columns ?? []) : choices.columns;
  return columns.filter(({ type }) => types?.includes(type) ?? true);
}

/** What is no finite number stays text, which can be saved, and is refused in plain words. */
export function readTyped(parameter: Parameter, text: string): ParameterValue | undefined {
  if (parameter.kind === 'text') return text;
  if (text.trim() === '') return parameter.kind === 'optionalNumber' ? null : undefined;
  const value = readValue(parameter, text);
  return typeof value === 'number' && !Number.isFinite(value) ? text : value;
}

/** Texts with commas between. Quotes keep a comma, outer spaces or an empty text. */
export function readTexts(typed: string): string[] {
  const items = typed.matchAll(/\s*(?:"((?:[^"]|"")*)"\s*|([^,]*))(?:,|$)/gy);
  return [...items].flatMap(([, inQuotes, bare]) =>
    inQuotes === undefined ? bare.trim() || [] : inQuotes.replaceAll('""', '"'),
  );
}

export function writeTexts(texts: readonly string[]): string {
  return texts
    .map((text) => (/^$|^\s|\s$|[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text))
    .join(', ');
}

/** `dayOfYear` is "Day of year". */
export function labelOfChoice(choice: string): string {
  const words = choice.replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function namesColumns(parameters: Parameters): boolean {
  return Object.values(parameters).some((parameter) =>
    parameter.kind === 'records'
      ? namesColumns(parameter.fields)
      : ['column', 'columns', 'formula'].includes(parameter.kind),
  );
}

/** What each formula's own field says is wrong with it. */
export function formulaMistakes(
  parameters: Parameters,
  values: Values,
  columns: readonly ColumnShape[],
): (string | null)[] {
  return Object.entries(parameters).flatMap(([name, parameter]) => {
    const text = values[name];
    if (parameter.kind !== 'formula' || typeof text !== 'string' || text.trim() === '') return [];
    return refusalOf(() => checkFormula(text, columns, parameter.isCondition ?? false));
  });
}
