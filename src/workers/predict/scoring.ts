import type { Scores } from '../../shared/metrics.ts';
import { uniform } from '../../shared/random.ts';
import type { ColumnShape } from '../../shared/table.ts';
import { outputsOf } from '../../shared/task.ts';
import { scorePairs } from '../diagnostics/predicted-rows.ts';
import { outcomeOf, type Outcome } from '../evaluate/assessment.ts';
import { rowRange } from '../frame/feature.ts';
import { sharedArray } from '../frame/frame.ts';
import { widthOf, type Goal } from '../frame/goal.ts';
import { gather, unmarked } from '../frame/parts.ts';
import { classFinder } from '../frame/target.ts';
import type { Column, NumberColumn } from '../table/column.ts';
import type { Answers } from './answers.ts';

const MOST_EXAMPLES = 6;

export interface TruthOrder {
  target: ColumnShape;
  /** The chance that a row is kept for the scores, which depends only on its place in the table. */
  share: number;
  firstRow: number;
}

/** Some rows' truth and predictions, in shared memory. */
export interface ScoredPiece {
  actual: Float64Array;
  predicted: Float64Array;
  filtered: Uint8Array;
}

export interface Judged {
  piece: ScoredPiece;
  counts: { rows: number; withoutTarget: number; withUnknownClass: number; covered: number };
  /** A few labels that are not a class as they stand, with the one that they spell, if any. */
  strangers: Map<string, string | null>;
}

export function pairWithTruth(
  { target, share, firstRow }: TruthOrder,
  goal: Goal,
  { replayed, predictions, filtered, columns }: Answers,
): Judged | null {
  const column = replayed.columns.get(target.name);
  if (!column) return null;
  const strangers: Judged['strangers'] = new Map();
  const truth = goal.classes
    ? classCodes(column, target, goal.classes, strangers)
    : (column as NumberColumn).values;
  const [lower, upper] = columns.slice(1).map((own) => (own as NumberColumn).values);

  const counts = { rows: 0, withoutTarget: 0, withUnknownClass: 0, covered: 0 };
  const rows = rowRange(0, truth.length).filter((row) => {
    const value = truth[row];
    if (!Number.isFinite(value)) counts.withoutTarget++;
    else if (goal.classes && value < 0) counts.withUnknownClass++;
    else {
      counts.rows++;
      if (!goal.classes && lower[row] <= value && value <= upper[row]) counts.covered++;
      return share >= 1 || uniform(0, firstRow + row) < share;
    }
    return false;
  });

  const piece = newPiece(rows.length, widthOf(goal));
  piece.actual.set(gather(truth, rows));
  piece.predicted.set(gather(predictions, rows, widthOf(goal)));
  rows.forEach((row, at) => (piece.filtered[at] = filtered[row]));
  return { piece, counts, strangers };
}

/** NaN where there is no label, and -1 where it is none of the classes. */
function classCodes(
  column: Column,
  { type }: ColumnShape,
  classes: string[],
  strangers: Judged['strangers'],
): Float64Array {
  const known = new Map(classes.map((label, code) => [label, code]));
  const findClass = classFinder(classes);
  const codeOf = (label: string): number => {
    const code = known.get(label) ?? findClass(label);
    if (classes[code] !== label && strangers.size < classes.length + MOST_EXAMPLES) {
      strangers.set(label, classes[code] ?? null);
    }
    return code;
  };
  if (column.kind === 'text') {
    const codes: number[] = [];
    return Float64Array.from(column.codes, (code) =>
      code < 0 ? NaN : (codes[code] ??= codeOf(column.dictionary[code])),
    );
  }
  return column.values.map((value) =>
    Number.isNaN(value) ? NaN : codeOf(String(type === 'boolean' ? value === 1 : value)),
  );
}

function newPiece(rows: number, width: number): ScoredPiece {
  return {
    actual: sharedArray(Float64Array, rows),
    predicted: sharedArray(Float64Array, rows * width),
    filtered: sharedArray(Uint8Array, rows),
  };
}

/** The pieces hold at least one row. */
export function scorePieces(order: {
  pieces: ScoredPiece[];
  classes: string[] | null;
  threshold: number | null;
}): Outcome<{
  sampled: number;
  scores: Scores;
  unfiltered: { rows: number; scores: Scores } | null;
}> {
  const { pieces, classes, threshold } = order;
  const width = outputsOf(classes?.length ?? 0);
  const sampled = pieces.reduce((sum, { actual }) => sum + actual.length, 0);
  const all = newPiece(sampled, width);
  let next = 0;
  for (const { actual, predicted, filtered } of pieces) {
    all.actual.set(actual, next);
    all.predicted.set(predicted, next * width);
    all.filtered.set(filtered, next);
    next += actual.length;
  }

  return outcomeOf(() => {
    const scores = scorePairs({ ...all, classes, threshold });
    if (!all.filtered.includes(0) || !all.filtered.includes(1)) {
      return { sampled, scores, unfiltered: null };
    }
    const kept = unmarked(rowRange(0, sampled), all.filtered);
    const pairs = {
      actual: gather(all.actual, kept),
      predicted: gather(all.predicted, kept, width),
    };
    const unfiltered = { rows: kept.length, scores: scorePairs({ ...pairs, classes, threshold }) };
    return { sampled, scores, unfiltered };
  });
}
