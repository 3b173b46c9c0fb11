import { InputError } from '../../../shared/errors.ts';
import type { FormulaType, Operation, Tree } from '../../../shared/formula/tree.ts';
import { calendarDay } from '../../import/cells/date-spelling.ts';
import type { Column } from '../../table/column.ts';
import { compactText, takeRows } from '../../table/select.ts';
import { arithmetic } from './arithmetic.ts';
import { choosers, gather } from './choices.ts';
import { dates } from './dates.ts';
import { logic } from './logic.ts';
import {
  isMissingAt,
  maskOf,
  numbers,
  rowsOf,
  withoutEmpty,
  type Call,
  type Implementation,
} from './operands.ts';
import { text } from './text.ts';

/** A long formula takes fewer rows at a time, so that its operands never hold more cells. */
const MOST_CELLS = 2 ** 24;
const MOST_CHARACTERS = 2 ** 28;
const FIRST_DATE = calendarDay(0, 1, 1);
const LAST_DATE = calendarDay(10_000, 1, 1) - 1;

const implementations: Record<Exclude<Operation, keyof typeof choosers>, Implementation> = {
  ...arithmetic,
  ...logic,
  ...text,
  ...dates,
};

/** A fault's code is a place in this list. 0 is none. */
export const faultCauses = ['', ...Object.keys(implementations)] as readonly (Operation | '')[];

export interface Evaluated {
  column: Column;
  /** For each row that is missing because an operation had no answer: that operation's code. */
  faults: Uint8Array | null;
}

/** `columns` are the formula's `reads`. The result has `count` rows, and may be one of them. */
export function evaluateFormula(tree: Tree, columns: Column[], count: number): Evaluated {
  let characters = 0;
  const spend = (more: number): void => {
    characters += more;
    if (characters > MOST_CHARACTERS) {
      throw new InputError('The formula makes too much text. Keep less of it, with left().');
    }
  };

  const blockRows = Math.ceil(MOST_CELLS / countParts(tree));
  const blocks: Evaluated[] = [];
  for (let first = 0; first < count; first += blockRows) {
    const end = Math.min(first + blockRows, count);
    const part = count > blockRows ? columns.map((column) => slice(column, first, end)) : columns;
    blocks.push(spread(evaluate(tree, part, spend), end - first));
  }
  const { column, faults } = blocks.length === 1 ? blocks[0] : join(tree.type, blocks, count);
  return { column: column.kind === 'text' ? withoutEmpty(column) : column, faults };
}

function countParts(tree: Tree): number {
  return tree.kind === 'call' ? tree.inputs.reduce((sum, input) => sum + countParts(input), 1) : 1;
}

function slice(column: Column, first: number, end: number): Column {
  if (column.kind === 'numbers') return numbers(column.values.subarray(first, end));
  return compactText({ ...column, codes: column.codes.subarray(first, end) });
}

function spread({ column, faults }: Evaluated, count: number): Evaluated {
  if (rowsOf(column) === count) return { column, faults };
  return {
    column: takeRows(column, new Int32Array(count)),
    faults: faults && new Uint8Array(count).fill(faults[0]),
  };
}

function join(type: FormulaType, blocks: Evaluated[], count: number): Evaluated {
  const values = new Float64Array(count);
  const codes = new Int32Array(count);
  const faults = new Uint8Array(count);
  let dictionary: string[] = [];
  let first = 0;
  for (const { column, faults: blockFaults } of blocks) {
    if (blockFaults) faults.set(blockFaults, first);
    if (column.kind === 'numbers') {
      values.set(column.values, first);
    } else {
      column.codes.forEach(
        (code, i) => (codes[first + i] = code < 0 ? -1 : code + dictionary.length),
      );
      dictionary = dictionary.concat(column.dictionary);
    }
    first += rowsOf(column);
  }
  return {
    column: type === 'text' ? { kind: 'text', codes, dictionary } : numbers(values),
    faults,
  };
}

function constant(type: FormulaType, value: number | string | null): Column {
  if (type !== 'text') return numbers(Float64Array.of((value as number | null) ?? NaN));
  if (value === null) return { kind: 'text', codes: Int32Array.of(-1), dictionary: [] };
  return { kind: 'text', codes: Int32Array.of(0), dictionary: [value as string] };
}

function evaluate(tree: Tree, columns: Column[], spend: Call['spend']): Evaluated {
  if (tree.kind === 'column') return { column: columns[tree.place], faults: null };
  if (tree.kind === 'constant') return { column: constant(tree.type, tree.value), faults: null };

  const { operation, type } = tree;
  const given = tree.inputs.map((input) => evaluate(input, columns, spend));
  const inputs = given.map(({ column }) => column);
  const types = tree.inputs.map((input) => input.type);
  const call = { inputs, types, count: Math.max(1, ...inputs.map(rowsOf)), spend };

  if (Object.hasOwn(choosers, operation)) {
    const places = choosers[operation as keyof typeof choosers](call);
    const column = gather(type === 'text' ? 'text' : 'numbers', inputs, places);
    if (given.every(({ faults }) => !faults)) return { column, faults: null };
    return { column, faults: Uint8Array.from(places, (place, row) => faultAt(given[place], row)) };
  }
  const column = implementations[operation as keyof typeof implementations](call);
  const hasGaps = column.kind === 'text' ? column.codes.includes(-1) : clean(column.values, type);
  return { column, faults: hasGaps ? findFaults(operation, given, column) : null };
}

/** Makes missing what is infinite or outside the calendar, and -0 plain. Says if any is missing. */
function clean(values: Float64Array, type: FormulaType): boolean {
  const least = type === 'date' ? FIRST_DATE : -Number.MAX_VALUE;
  const most = type === 'date' ? LAST_DATE : Number.MAX_VALUE;
  let hasGaps = false;
  for (let i = 0; i < values.length; i++) {
    const isValid = values[i] >= least && values[i] <= most;
    values[i] = isValid ? values[i] + 0 : NaN;
    hasGaps ||= !isValid;
  }
  return hasGaps;
}

function faultAt(input: Evaluated | undefined, row: number): number {
  return input?.faults ? input.faults[row & maskOf(input.faults)] : 0;
}

/** A missing result inherits an input's fault. If no input is missing, the fault is its own. */
function findFaults(operation: Operation, given: Evaluated[], result: Column): Uint8Array | null {
  const own = faultCauses.indexOf(operation);
  const count = rowsOf(result);
  let faults: Uint8Array | null = null;
  for (let row = 0; row < count; row++) {
    if (!isMissingAt(result, row)) continue;
    let fault = own;
    for (const input of given) {
      if (!isMissingAt(input.column, row)) continue;
      fault = faultAt(input, row);
      if (fault !== 0) break;
    }
    if (fault !== 0) (faults ??= new Uint8Array(count))[row] = fault;
  }
  return faults;
}
