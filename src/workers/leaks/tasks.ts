import type { Finding } from '../../shared/leaks/finding.ts';
import type { Split } from '../../shared/split.ts';
import type { ColumnType } from '../../shared/table.ts';
import type { Frame, FrameColumn } from '../frame/frame.ts';
import { NO_TARGET, TEST, trainingRows, type Fold } from '../frame/parts.ts';
import type { TaskContext } from '../pool/context.ts';
import { findDuplicates, type Sides } from './duplicates.ts';
import { findFormula } from './formulas.ts';
import { describeGiveaway, type Giveaway } from './giveaway.ts';
import { findGroups } from './groups.ts';
import { describeIdentifiers, findIdentifiers } from './identifiers.ts';
import { findLookup, findRule } from './pairs.ts';
import { findReliance } from './reliance.ts';
import { drawSample, type Sampled, type Table, type TypedColumn } from './sample.ts';
import { findSingleGiveaways } from './single-columns.ts';
import { describeDuplicates, describeFlattery } from './split-findings.ts';
import { correlation } from './statistics.ts';
import { findTimeOrder, isPartOfDate, tellsTime } from './time-order.ts';

export interface Subject {
  frame: Frame;
  target: string;
  /** Of all the table's columns, used or not. */
  types: Map<string, ColumnType>;
  seed: number;
}

interface LeakOrder extends Subject {
  split: Split;
  /** Stands for the test where there is none. */
  fold: Fold | null;
  /** Columns that are left out, but may tell a row's group or time. */
  leftOut: FrameColumn[];
}

/** More columns that each give the target away make one finding. */
const MOST_SINGLES = 3;
const MOST_SETS = 3;
/** No trend is as straight as an age is in the date of birth. */
const BEYOND_TREND = 0.999;

function withType(column: FrameColumn, { types }: Subject): TypedColumn {
  return { ...column, type: types.get(column.name) ?? 'number' };
}

function tableOf(subject: Subject): Table {
  const { frame, target, seed } = subject;
  return {
    targetName: target,
    target: frame.target,
    taught: frame.taught,
    classes: frame.goal.classes,
    inputs: frame.inputs.map((column) => withType(column, subject)),
    training: trainingRows(frame.parts),
    seed,
  };
}

/** The gravest first. What an earlier finding blames is kept out of the later checks. */
function findLeaks(order: LeakOrder, context: TaskContext): Finding[] {
  const table = tableOf(order);
  const { split } = order;
  const without = (names: string[]): TypedColumn[] => {
    const gone = new Set(names);
    return table.inputs.filter(({ name }) => !gone.has(name));
  };

  const serials = findIdentifiers(table);
  const giveaways = findGiveaways(table, new Set(serials), context);
  const blamed = giveaways.flatMap(({ columns }) => columns);
  const identifiers = serials.filter((name) => name !== split.column && !blamed.includes(name));
  const findings = [...giveaways];
  if (identifiers.length > 0) {
    findings.push(describeIdentifiers(identifiers, without(identifiers).length === 0));
  }
  context.stopIfCancelled();
  findings.push(...checkDuplicates(order, table, without(serials)));

  const isScored = order.fold !== null || split.test > 0;
  if (!isScored || split.column !== undefined || split.testData !== undefined) return findings;
  const inputs = without([...serials, ...blamed]);
  const keys = [...inputs, ...order.leftOut.map((column) => withType(column, order))];
  const times = keys.filter((column) => tellsTime(column) && !isPartOfDate(column, keys));
  const others = keys.filter((column) => !times.includes(column));
  for (const [by, found] of [
    ['group', findGroups(table, inputs, { keys: others, times }, context)],
    ['time', findTimeOrder(table, inputs, times, context)],
  ] as const) {
    if (!found) continue;
    const { name, values } = found.column;
    const { parts } = order.frame;
    const hasGaps = parts.some((part, row) => part !== NO_TARGET && Number.isNaN(values[row]));
    findings.push(describeFlattery(by, name, found, hasGaps));
  }
  return findings;
}

function findGiveaways(table: Table, serials: Set<string>, context: TaskContext): Finding[] {
  const sample = drawSample(table);
  const { target } = sample;
  // A trend over time, or along a counter, is a matter of order and has findings of its own.
  const times = new Set(table.inputs.filter(tellsTime).map(({ name }) => name));
  const isOrder = ({ name }: Sampled): boolean => serials.has(name) || times.has(name);
  const suspects = sample.columns.filter((column) =>
    sample.classes > 0
      ? !serials.has(column.name)
      : !isOrder(column) || correlation(column.values, target) ** 2 > BEYOND_TREND,
  );
  const singles = findSingleGiveaways({ ...sample, columns: suspects }, table.classes);

  const sets: Giveaway[] = [];
  while (sets.length < MOST_SETS) {
    context.stopIfCancelled();
    const blamed = new Set([...singles, ...sets].flatMap(({ columns }) => columns));
    const rest = sample.columns.filter(({ name }) => !blamed.has(name));
    const plain = rest.filter((column) => !isOrder(column));
    const set =
      (sample.classes > 0 ? findRule(rest, target) : findFormula(rest, target, table.targetName)) ??
      findLookup(plain, target);
    if (!set) break;
    sets.push(set);
  }

  const describe = (giveaway: Giveaway, isEach = false): Finding => {
    const isAlone = giveaway.columns.length === table.inputs.length;
    return describeGiveaway(giveaway, table.targetName, { isAlone, isEach });
  };
  if (singles.length <= MOST_SINGLES) return [...singles, ...sets].map((each) => describe(each));
  const columns = singles.flatMap((single) => single.columns);
  const how = singles[0].how.replace(/^./, (letter) => `Take the first: ${letter.toLowerCase()}`);
  return [describe({ ...singles[0], columns, how }, true), ...sets.map((each) => describe(each))];
}

function checkDuplicates(order: LeakOrder, table: Table, inputs: TypedColumn[]): Finding[] {
  const { frame, fold, split, types } = order;
  const { parts } = frame;
  const hasTest = parts.includes(TEST);
  if (!hasTest && !fold) return [];
  const sides: Sides = hasTest
    ? { rows: labelledRows(parts), isScored: (row) => parts[row] === TEST }
    : { rows: table.training, isScored: (row) => fold!.parts[row] === fold!.part };
  const duplicates = findDuplicates(table, inputs, sides);
  if (!duplicates) return [];
  const names = [...inputs.map(({ name }) => name), table.targetName];
  const compared = split.testData !== undefined ? null : names.length === types.size ? [] : names;
  return [describeDuplicates(duplicates, hasTest ? 'test' : 'validation', compared)];
}

function labelledRows(parts: Uint8Array): Uint32Array {
  const rows = new Uint32Array(parts.length);
  let count = 0;
  for (let row = 0; row < parts.length; row++) if (parts[row] !== NO_TARGET) rows[count++] = row;
  return rows.subarray(0, count);
}

export const leaksTasks = {
  findLeaks,
  findReliance: (subject: Subject, context: TaskContext): string[] =>
    findReliance(tableOf(subject), context),
};
