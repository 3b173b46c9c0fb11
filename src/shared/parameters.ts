import { InputError } from './errors.ts';
import { quoted, suggest } from './wording.ts';

/** One value of a grid. */
export type Scalar = number | boolean | string;
export type ParameterValue = Scalar | string[];

interface Described {
  label: string;
  /** One line, shown beside the form's field and in the reference. */
  help: string;
  /** The parameter has a meaning only while this other one has this value. */
  only?: { name: string; value: Scalar };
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

export interface ColumnsParameter extends Described {
  kind: 'columns';
  default: string[];
}

export type Parameter = NumberParameter | BooleanParameter | ChoiceParameter | ColumnsParameter;
export type Parameters = Record<string, Parameter>;

/** The checked values of a set of parameters. */
export type ValuesOf<Declared extends Parameters> = {
  [Name in keyof Declared]: Declared[Name]['default'] extends boolean
    ? boolean
    : Declared[Name]['default'] extends string[]
      ? string[]
      : Declared[Name]['default'];
};

export function describeAllowed(parameter: Parameter): string {
  switch (parameter.kind) {
    case 'boolean':
      return 'true or false';
    case 'columns':
      return 'a list of column names';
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
  const isNumeric = parameter.kind === 'integer' || parameter.kind === 'number';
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
    chosen.set(name, value);
  }
  for (const name of Object.keys(given)) {
    const { only } = parameters[name];
    if (!only) continue;
    const current = chosen.get(only.name) ?? only.value;
    if (current !== only.value) {
      throw new InputError(
        `${owner}: ${name} applies only with ${only.name}=${only.value}, ` +
          `and the other parameters ask for ${only.name}=${String(current)}.`,
      );
    }
    chosen.set(only.name, only.value);
  }
  const valueOf = (name: string): ParameterValue => chosen.get(name) ?? parameters[name].default;
  const inForce = Object.entries(parameters).filter(
    ([, { only }]) => !only || valueOf(only.name) === only.value,
  );
  return Object.fromEntries(inForce.map(([name]) => [name, valueOf(name)]));
}
