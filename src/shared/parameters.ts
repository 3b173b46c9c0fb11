import { InputError } from './errors.ts';
import type { ColumnType } from './table.ts';
import { quoted, suggest } from './wording.ts';

/** One value of a grid. */
export type Scalar = number | boolean | string;
export type FieldValue = Scalar | null | string[];
export type ParameterValue = FieldValue | Record<string, FieldValue>[];

interface Described {
  label: string;
  /** One line, shown beside the form's field and in the reference. */
  help: string;
  /** The parameter has a meaning only while this other one has this value. */
  only?: { name: string; value: Scalar };
  /** Its default, where that depends on the values of the parameters that are declared before it. */
  defaultGiven?: (earlier: Record<string, Scalar>) => Scalar;
}

export interface NumberParameter extends Described {
  kind: 'integer' | 'number';
  default: number;
  min: number;
  /** `min` itself is not allowed. */
  aboveMin?: boolean;
  max?: number;
  /** Its useful values span decades, so charts give it a log axis. */
  log?: boolean;
}

export interface BooleanParameter extends Described {
  kind: 'boolean';
  default: boolean;
}

export interface ChoiceParameter extends Described {
  kind: 'choice';
  default: string;
  choices: readonly string[];
  /** Text that is allowed besides the choices, and how to describe it. */
  otherwise?: { pattern: RegExp; label: string };
}

/** Any finite number, or null for none. */
export interface OptionalNumberParameter extends Described {
  kind: 'optionalNumber';
  default: number | null;
}

/** Which columns a form offers. */
interface NamesColumns extends Described {
  types?: readonly ColumnType[];
  /** They belong to the dataset that this other parameter names. */
  of?: string;
}

export interface ColumnParameter extends NamesColumns {
  kind: 'column';
  default: string;
}

export interface ColumnsParameter extends NamesColumns {
  kind: 'columns';
  default: string[];
}

/** Free text, a formula over the step's columns, or the name of a dataset. */
export interface TextParameter extends Described {
  kind: 'text' | 'formula' | 'dataset';
  default: string;
  placeholder?: string;
  /** The formula must be true or false, so a form can offer to build it from comparisons. */
  isCondition?: boolean;
}

/** A list of texts: any, or only some of the choices. */
export interface TextsParameter extends Described {
  kind: 'texts';
  default: string[];
  choices?: readonly string[];
  placeholder?: string;
}

/** A small table, with a parameter for each of its columns. */
export interface RecordsParameter extends Described {
  kind: 'records';
  default: never[];
  fields: Parameters;
}

export type Parameter =
  | NumberParameter
  | OptionalNumberParameter
  | BooleanParameter
  | ChoiceParameter
  | ColumnParameter
  | ColumnsParameter
  | TextParameter
  | TextsParameter
  | RecordsParameter;

export interface Parameters {
  [name: string]: Parameter;
}

type ValueOf<Declared extends Parameter> = Declared extends {
  fields: infer Fields extends Parameters;
}
  ? ValuesOf<Fields>[]
  : Declared extends { kind: 'boolean' }
    ? boolean
    : Declared extends { kind: 'integer' | 'number' }
      ? number
      : Declared extends { kind: 'optionalNumber' }
        ? number | null
        : Declared extends { kind: 'columns' | 'texts' }
          ? string[]
          : string;

/** The checked values of a set of parameters. */
export type ValuesOf<Declared extends Parameters> = string extends keyof Declared
  ? Record<string, ParameterValue>
  : { [Name in keyof Declared]: ValueOf<Declared[Name]> };

export function describeAllowed(parameter: Parameter): string {
  switch (parameter.kind) {
    case 'boolean':
      return 'true or false';
    case 'columns':
      return 'a list of column names';
    case 'column':
    case 'dataset':
      return `the name of a ${parameter.kind}`;
    case 'text':
    case 'formula':
      return 'text';
    case 'texts':
      return `a list of ${parameter.choices ? `some of ${parameter.choices.join(', ')}` : 'texts'}`;
    case 'optionalNumber':
      return 'a number, or nothing';
    case 'records':
      return `a list of { ${Object.keys(parameter.fields).join(', ')} }`;
    case 'choice': {
      const choices = parameter.choices.join(', ');
      return `one of ${choices}${parameter.otherwise ? `, or ${parameter.otherwise.label}` : ''}`;
    }
    default: {
      const noun = parameter.kind === 'integer' ? 'a whole number' : 'a number';
      const from = `${parameter.aboveMin ? 'above' : 'from'} ${parameter.min}`;
      if (parameter.max === undefined) return `${noun} ${from}${parameter.aboveMin ? '' : ' up'}`;
      return `${noun} ${from} ${parameter.aboveMin ? 'and up to' : 'to'} ${parameter.max}`;
    }
  }
}

function isAllowed(parameter: Parameter, value: unknown): value is ParameterValue {
  switch (parameter.kind) {
    case 'boolean':
      return typeof value === 'boolean';
    case 'columns':
      return Array.isArray(value) && value.every((name) => typeof name === 'string');
    case 'column':
    case 'dataset':
    case 'text':
    case 'formula':
      return typeof value === 'string';
    case 'texts':
      return (
        Array.isArray(value) &&
        value.every(
          (text) => typeof text === 'string' && (parameter.choices?.includes(text) ?? true),
        )
      );
    case 'optionalNumber':
      return value === null || Number.isFinite(value);
    case 'records':
      return (
        Array.isArray(value) &&
        value.every((record) => typeof record === 'object' && record && !Array.isArray(record))
      );
    case 'choice':
      return (
        typeof value === 'string' &&
        (parameter.choices.includes(value) || (parameter.otherwise?.pattern.test(value) ?? false))
      );
    default:
      return (
        typeof value === 'number' &&
        (parameter.kind === 'integer' ? Number.isInteger(value) : Number.isFinite(value)) &&
        (parameter.aboveMin ? value > parameter.min : value >= parameter.min) &&
        value <= (parameter.max ?? Infinity)
      );
  }
}

/** `owner` is the learner or step, for the message. */
export function findParameter(owner: string, parameters: Parameters, name: string): Parameter {
  if (Object.hasOwn(parameters, name)) return parameters[name];
  const advice = suggest(name, Object.keys(parameters));
  throw new InputError(`${owner} has no parameter ${quoted(name)}. ${advice}`);
}

/** Reads a value as typed in a form or after `--set`. What does not fit stays text, to be refused. */
export function readValue(parameter: Parameter, typed: string): Scalar {
  const text = typed.trim();
  if (parameter.kind === 'boolean' && /^(true|false)$/i.test(text)) return /^t/i.test(text);
  const isNumeric = ['integer', 'number', 'optionalNumber'].includes(parameter.kind);
  return isNumeric && /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : text;
}

/**
 * Checks the given values and fills in the defaults. Giving a parameter that has a meaning only
 * under another's value chooses that value too: `stepSize` alone means `compat=mllib`.
 */
export function resolveValues(
  owner: string,
  parameters: Parameters,
  given: Record<string, unknown>,
): Record<string, ParameterValue> {
  const chosen = new Map<string, ParameterValue>();
  for (const [name, value] of Object.entries(given)) {
    const parameter = findParameter(owner, parameters, name);
    if (!isAllowed(parameter, value)) {
      throw new InputError(
        `${owner}: ${name} must be ${describeAllowed(parameter)}, not ${JSON.stringify(value)}.`,
      );
    }
    const resolveRecord = (record: object, place: number): Record<string, FieldValue> =>
      resolveValues(`${owner}: ${name}[${place}]`, (parameter as RecordsParameter).fields, {
        ...record,
      }) as Record<string, FieldValue>;
    chosen.set(name, parameter.kind === 'records' ? (value as object[]).map(resolveRecord) : value);
  }
  for (const name of Object.keys(given)) {
    const { only } = parameters[name];
    if (!only) continue;
    const current = (chosen.get(only.name) ?? only.value) as Scalar;
    if (current !== only.value) {
      throw new InputError(
        `${owner}: ${name} applies only with ${only.name}=${only.value}, ` +
          `and the other parameters ask for ${only.name}=${String(current)}.`,
      );
    }
    chosen.set(only.name, only.value);
  }
  const valueOf = (name: string): ParameterValue =>
    chosen.has(name) ? chosen.get(name)! : parameters[name].default;
  const inForce = Object.entries(parameters).filter(
    ([, { only }]) => !only || valueOf(only.name) === only.value,
  );
  const values: Record<string, ParameterValue> = {};
  for (const [name, { defaultGiven }] of inForce) {
    const isDerived = defaultGiven && !chosen.has(name);
    values[name] = isDerived ? defaultGiven(values as Record<string, Scalar>) : valueOf(name);
  }
  return values;
}
