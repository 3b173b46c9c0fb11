import type { ColumnType } from '../table.ts';
import { FormulaError, type Span } from './formula-error.ts';
import type { FunctionName } from './functions.ts';

export type Comparison = 'equal' | 'unequal' | 'less' | 'atMost' | 'greater' | 'atLeast';

/** The functions, and the operators that have no function's name. */
export type Operation =
  | FunctionName
  | Comparison
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'divide'
  | 'negate'
  | 'not'
  | 'in'
  | 'join';

/** The bare word `missing` has no type until its neighbours give it one. */
export type FormulaType = ColumnType | 'missing';

/** A checked formula. A constant is held as a column would hold it, or is null for missing. */
export type Tree = Span & { type: FormulaType } & (
    | { kind: 'constant'; value: number | string | null }
    | { kind: 'column'; place: number }
    | { kind: 'call'; operation: Operation; inputs: Tree[] }
  );

export const typeWords: Record<FormulaType, string> = {
  number: 'a number',
  text: 'text',
  boolean: 'true or false',
  date: 'a date',
  time: 'a time',
  missing: 'missing',
};

export function call(span: Span, operation: Operation, type: FormulaType, inputs: Tree[]): Tree {
  return { kind: 'call', operation, type, inputs, start: span.start, end: span.end };
}

export function textOf(tree: Tree): string | null {
  return tree.kind === 'constant' && typeof tree.value === 'string' ? tree.value : null;
}

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](.+?)Z?)?$/;
const ISO_TIME = /^(\d\d?):([0-5]\d)(?::([0-5]\d(?:\.\d{1,3})?))?$/;

/** A date or a time as a formula writes it: the number that holds it, or NaN. */
export function readMoment(text: string, type: 'date' | 'time'): number {
  if (type === 'time') {
    const [, hours, minutes, seconds = '0'] = ISO_TIME.exec(text) ?? [];
    const time = (Number(hours) * 60 + Number(minutes)) * 60_000 + Number(`${seconds}e3`);
    return time <= 86_400_000 ? time : NaN;
  }
  const [, day, clock = '0:00'] = ISO_DATE.exec(text) ?? [];
  const midnight = Date.parse(`${day}T00:00:00Z`);
  // Date.parse carries 30 February into March.
  if (Number.isNaN(midnight) || !new Date(midnight).toISOString().startsWith(day)) return NaN;
  return midnight + readMoment(clock, 'time');
}

const EXAMPLES = { date: '"2024-03-01" or "2024-03-01 14:30"', time: '"14:30"' };

/** True and false serve as 1 and 0, and quoted text as a date or a time. Nothing else converts. */
export function asType(tree: Tree, type: FormulaType): Tree {
  if (tree.type === type || (tree.type === 'boolean' && type === 'number')) return tree;
  if (tree.type === 'missing') {
    return { kind: 'constant', value: null, type, start: tree.start, end: tree.end };
  }
  const text = textOf(tree);
  if (text !== null && (type === 'date' || type === 'time')) {
    const value = readMoment(text, type);
    if (Number.isNaN(value)) {
      throw new FormulaError(tree, `This is not ${typeWords[type]} such as ${EXAMPLES[type]}.`);
    }
    return { kind: 'constant', value, type, start: tree.start, end: tree.end };
  }
  const reason = `This is ${typeWords[tree.type]}, where ${typeWords[type]} is needed.`;
  throw new FormulaError(tree, `${reason} ${adviseOn(tree, type)}`.trim());
}

function adviseOn(tree: Tree, wanted: FormulaType): string {
  if (wanted === 'boolean') return 'Compare it with something, using == or >, for example.';
  if (textOf(tree) !== null) return 'Quotes make text. A column’s name goes in `backticks`.';
  if (wanted === 'text') {
    return tree.kind === 'constant' ? 'Put it in quotes.' : 'Convert it with toText().';
  }
  if (tree.type === 'text')
    return `Convert it with to${wanted[0].toUpperCase()}${wanted.slice(1)}().`;
  if (wanted === 'date' || wanted === 'time') return `Write one in quotes: ${EXAMPLES[wanted]}.`;
  return 'Take a part of it, with year() or hour(), for example.';
}

/** For what may be a date or a time: quoted text is whichever it looks like. */
export function asClock(tree: Tree): Tree {
  const isTime = tree.type === 'time' || ISO_TIME.test(textOf(tree) ?? '');
  return asType(tree, isTime ? 'time' : 'date');
}

/** Gives them one type. What is computed decides it, so that a misfit is blamed on a constant. */
export function unify(trees: Tree[]): { type: FormulaType; trees: Tree[] } {
  const typed = trees.filter(({ type }) => type !== 'missing');
  const leader =
    typed.find(({ type }) => type === 'date' || type === 'time') ??
    typed.find(({ kind }) => kind !== 'constant') ??
    typed.at(0);
  const isMixed = leader?.type === 'boolean' && typed.some(({ type }) => type === 'number');
  const type = isMixed ? 'number' : (leader?.type ?? 'missing');
  return { type, trees: trees.map((tree) => asType(tree, type)) };
}
