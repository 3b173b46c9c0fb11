import { FormulaError } from '../../../shared/formula/formula-error.ts';
import { findFunction } from '../../../shared/formula/functions.ts';
import { parseFormula, type Syntax } from '../../../shared/formula/parse.ts';
import { quoteName, quoteText } from '../../../shared/formula/tokens.ts';
import { readMoment } from '../../../shared/formula/tree.ts';
import type { ColumnShape, ColumnType } from '../../../shared/table.ts';
import { readTexts, writeTexts } from '../form/values.ts';

interface Test {
  label: string;
  /** For dates and times, if it differs. */
  timeLabel?: string;
  types: readonly ColumnType[];
  takes: 'nothing' | 'value' | 'list';
  write(column: string, value: string): string;
}

const ORDERED = ['number', 'date', 'time'] as const;
const WRITTEN = [...ORDERED, 'text'] as const;
const ALL = [...WRITTEN, 'boolean'] as const;

function comparing(mark: string, types: Test['types'], label: string, timeLabel?: string): Test {
  const write: Test['write'] = (column, value) => `${column} ${mark} ${value}`;
  return { label, timeLabel, types, takes: 'value', write };
}

function listing(mark: string, label: string): Test {
  const write: Test['write'] = (column, list) => `${column} ${mark} (${list})`;
  return { label, types: WRITTEN, takes: 'list', write };
}

function searching(name: string, label: string): Test {
  const write: Test['write'] = (column, value) => `${name}(${column}, ${value})`;
  return { label, types: ['text'], takes: 'value', write };
}

/** Each is named for the operator or the function that it writes. */
export const tests = {
  isTrue: { label: 'is yes', types: ['boolean'], takes: 'nothing', write: (column) => column },
  notIsTrue: {
    label: 'is no',
    types: ['boolean'],
    takes: 'nothing',
    write: (column) => `not ${column}`,
  },
  equal: comparing('==', WRITTEN, 'is'),
  unequal: comparing('!=', WRITTEN, 'is not'),
  greater: comparing('>', ORDERED, 'is above', 'is after'),
  atLeast: comparing('>=', ORDERED, 'is at least', 'is from'),
  less: comparing('<', ORDERED, 'is below', 'is before'),
  atMost: comparing('<=', ORDERED, 'is at most', 'is up to'),
  in: listing('in', 'is one of'),
  notIn: listing('not in', 'is none of'),
  contains: searching('contains', 'contains'),
  notContains: searching('not contains', 'lacks'),
  startsWith: searching('startsWith', 'starts with'),
  endsWith: searching('endsWith', 'ends with'),
  isMissing: {
    label: 'is missing',
    types: ALL,
    takes: 'nothing',
    write: (column) => `isMissing(${column})`,
  },
  notIsMissing: {
    label: 'has a value',
    types: ALL,
    takes: 'nothing',
    write: (column) => `not isMissing(${column})`,
  },
} satisfies Record<string, Test>;

export type TestName = keyof typeof tests;

export interface Condition {
  column: string;
  test: TestName;
  /** As typed. */
  value: string;
}

export interface Conditions {
  joiner: 'and' | 'or';
  rows: Condition[];
}

export const valueExamples: Record<ColumnType, string> = {
  number: '2.5',
  text: 'Text',
  boolean: '',
  date: '2024-03-01',
  time: '14:30',
};

export function typeOf(column: string, columns: readonly ColumnShape[]): ColumnType | undefined {
  return columns.find(({ name }) => name === column)?.type;
}

export function testsFor(type: ColumnType): { value: TestName; label: string }[] {
  const isMoment = type === 'date' || type === 'time';
  return (Object.entries(tests) as [TestName, Test][])
    .filter(([, { types }]) => types.includes(type))
    .map(([value, { label, timeLabel }]) => ({ value, label: (isMoment && timeLabel) || label }));
}

function spell(typed: string, type: ColumnType): string | null {
  if (type === 'text') return typed === '' ? null : quoteText(typed);
  const text = typed.trim();
  if (type === 'date' || type === 'time') {
    return Number.isNaN(readMoment(text, type)) ? null : quoteText(text);
  }
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text) ? text : null;
}

/** Null while the row is unfinished, or its value does not suit its column. */
export function writeCondition(row: Condition, columns: readonly ColumnShape[]): string | null {
  const type = typeOf(row.column, columns);
  if (!type) return null;
  const test: Test = tests[row.test];
  if (test.takes === 'nothing') return test.write(quoteName(row.column), '');
  const typed = test.takes === 'list' ? readTexts(row.value) : [row.value];
  const values = typed.map((value) => spell(value, type));
  if (values.length === 0 || values.includes(null)) return null;
  return test.write(quoteName(row.column), values.join(', '));
}

export function writeConditions(
  { joiner, rows }: Conditions,
  columns: readonly ColumnShape[],
): string {
  return rows.flatMap((row) => writeCondition(row, columns) ?? []).join(` ${joiner} `);
}

/** Null if the formula says anything that rows of column, comparison and value cannot. */
export function readConditions(text: string, columns: readonly ColumnShape[]): Conditions | null {
  if (text.trim() === '') return { joiner: 'and', rows: [] };
  let syntax: Syntax;
  try {
    syntax = parseFormula(text);
  } catch (error) {
    if (error instanceof FormulaError) return null;
    throw error;
  }
  const joiner = syntax.kind === 'binary' && syntax.operator === 'or' ? 'or' : 'and';
  const partsOf = (part: Syntax): Syntax[] => {
    if (part.kind === 'brackets' && part.items.length === 1) return partsOf(part.items[0]);
    const isJoined = part.kind === 'binary' && part.operator === joiner;
    return isJoined ? [...partsOf(part.left), ...partsOf(part.right)] : [part];
  };
  const rows = partsOf(syntax).map((part) => readCondition(part, columns));
  return rows.every((row) => row !== null) ? { joiner, rows } : null;
}

function readCondition(syntax: Syntax, columns: readonly ColumnShape[]): Condition | null {
  const [name, subject, ...operands] = takeApart(syntax) ?? [];
  if (!name || !Object.hasOwn(tests, name) || subject?.kind !== 'column') return null;
  const { types, takes }: Test = tests[name as TestName];
  const type = typeOf(subject.name, columns);
  if (!type || !types.includes(type)) return null;

  const values = operands.map((operand) => readLiteral(operand, type));
  if (!values.every((value) => value !== null)) return null;
  if (takes !== 'list' && values.length !== Number(takes === 'value')) return null;
  const value = takes === 'list' ? writeTexts(values) : (values[0] ?? '');
  const row = { column: subject.name, test: name as TestName, value };
  return writeCondition(row, columns) === null ? null : row;
}

/** The name that a test would have, and then its operands. */
function takeApart(syntax: Syntax): [string | undefined, ...Syntax[]] | null {
  switch (syntax.kind) {
    case 'column':
      return ['isTrue', syntax];
    case 'call':
      return [findFunction(syntax.name.value), ...syntax.items];
    case 'not': {
      const [name, ...operands] = takeApart(syntax.operand) ?? [];
      return name ? [`not${name[0].toUpperCase()}${name.slice(1)}`, ...operands] : null;
    }
    case 'binary': {
      const { operator, left, right } = syntax;
      if (operator !== 'in' && operator !== 'notIn') return [operator, left, right];
      return right.kind === 'brackets' ? [operator, left, ...right.items] : null;
    }
    default:
      return null;
  }
}

function readLiteral(syntax: Syntax, type: ColumnType): string | null {
  if (syntax.kind === 'sign' && type === 'number') {
    const digits = readLiteral(syntax.operand, type);
    return digits && `${syntax.isMinus ? '-' : ''}${digits}`;
  }
  const wanted = type === 'number' ? 'number' : 'string';
  if (syntax.kind !== 'literal' || typeof syntax.value !== wanted) return null;
  const text = String(syntax.value);
  // A text box would lose a line break.
  return /[\r\n]/.test(text) ? null : text;
}
