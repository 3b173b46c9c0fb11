import {
  anyBits,
  type Evidence,
  lowestBit,
  Reading,
  READINGS_OF,
  sharedBits,
  Trait,
  VALUE_READINGS,
} from '../../../shared/cell-evidence.ts';
import type { Statistics } from '../../../shared/column-statistics.ts';
import type { ColumnType } from '../../../shared/table.ts';
import { withScope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import { measureNumbers } from '../../table/measures.ts';
import { encodeNumbers } from '../../table/number-codec.ts';
import { describeNumbers, describeText } from '../../table/statistics.ts';
import type { CellSource, ColumnCells } from './column-cells.ts';
import { MissingMarks } from './missing-marks.ts';
import { BLANK, siblingsOf, type Spelling, valueUnder } from './spelling.ts';
import type { Survey } from './survey.ts';
import { surveyCells } from './typed-cells.ts';
import { Workspace } from './workspace.ts';

const MISSING = -1;
const LONGEST_COMMON_VALUE_BYTES = 400;

export interface ColumnPlan {
  /** Its place in the file, or -1 if the file lacks it. */
  source: number;
  reading: number;
  /** Its type, if that is not to be detected. */
  type?: ColumnType;
  /** It is not in the file, but has this text in every row. */
  constant?: string;
}

export interface ChunkPlan {
  /**
   * `survey` gives only evidence. Under `guess`, a column of unknown type whose cells do not all
   * fit its reading takes one that they do fit. Under `final`, such cells are missing.
   */
  stage: 'survey' | 'guess' | 'final';
  columns: ColumnPlan[];
  missing?: string[];
}

export interface ReadColumn {
  blob: Uint8Array;
  statistics: Statistics;
  /** The readings that would have given this same blob. */
  holdsFor: number;
  unreadable?: Uint32Array;
}

export interface ReadChunk {
  rows: number;
  evidence: Evidence[];
  /** Empty for a survey. */
  columns: ReadColumn[];
}

export function readChunk(source: CellSource, plan: ChunkPlan, context: TaskContext): ReadChunk {
  return withScope(context.arena, (scope) =>
    readColumns(source, plan, new Workspace(scope, context.kernels, source.rows), context),
  );
}

function readColumns(
  source: CellSource,
  plan: ChunkPlan,
  workspace: Workspace,
  context: TaskContext,
): ReadChunk {
  const { rows, garbled } = source;
  const marks = new MissingMarks(plan.missing ?? (source.hasOwnNulls ? [] : undefined));
  const chunk: ReadChunk = { rows, evidence: [], columns: [] };

  for (const [index, column] of plan.columns.entries()) {
    context.report(index / plan.columns.length);
    let { reading } = column;
    let cells = source.column(column.source);
    if (column.constant !== undefined) cells = filledWith(cells, column.constant);
    const lost = reading === Reading.verbatim || column.source < 0 ? [] : garbled;
    for (const row of lost) cells.ends[row] = cells.starts[row];

    let survey = surveyCells(cells, reading, column.type, marks, workspace);
    chunk.evidence.push(survey.evidence);
    if (plan.stage === 'survey') continue;

    const fitting = sharedBits(survey.evidence) & VALUE_READINGS;
    if (plan.stage === 'guess' && !column.type && reading & VALUE_READINGS & ~fitting) {
      reading = lowestBit(fitting) || Reading.text;
      survey = surveyCells(cells, reading, column.type, marks, workspace);
    }

    const unreadable = [...lost];
    const read =
      reading & VALUE_READINGS
        ? storeValues(survey, reading, unreadable, context)
        : storeText(survey, reading);
    if (unreadable.length > 0) read.unreadable = Uint32Array.from(unreadable).sort();
    chunk.columns.push(read);
  }
  return chunk;
}

function filledWith(cells: ColumnCells, text: string): ColumnCells {
  const bytes = Buffer.from(text);
  const starts = new Int32Array(cells.starts.length);
  return { ...cells, bytes, starts, ends: starts.map(() => bytes.length) };
}

function storeValues(
  survey: Survey,
  reading: number,
  unreadable: number[],
  { arena, kernels }: TaskContext,
): ReadColumn {
  const { values, dictionary, evidence } = survey;
  if (dictionary.size > 0) fillValues(survey, reading, unreadable);

  const fitting = sharedBits(evidence);
  const dependsOnReading = anyBits(evidence) & (Trait.ambiguous | Trait.twoDigitYear);
  let holdsFor = reading;
  if (evidence.values.size === 0) holdsFor = VALUE_READINGS;
  else if (fitting & reading && !dependsOnReading) holdsFor = fitting & siblingsOf(reading);
  return withScope(arena, (scope) => {
    const numbers = measureNumbers(scope, kernels, values);
    return { blob: encodeNumbers(numbers), statistics: describeNumbers(numbers), holdsFor };
  });
}

function fillValues(
  { codes, values, spellings, dictionary }: Survey,
  reading: number,
  unreadable: number[],
): void {
  const byCode = new Float64Array(dictionary.size).fill(NaN);
  const misfits = new Uint8Array(dictionary.size).fill(1);
  spellings.forEach((spelling, code) => {
    byCode[code] = valueUnder(spelling, reading);
    misfits[code] = Number(spelling !== BLANK && !spelling.mark && !(spelling.mask & reading));
  });
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (code < 0) continue;
    values[row] = byCode[code];
    if (misfits[code]) unreadable.push(row);
  }
}

function isMissingText(spelling: Spelling, reading: number): boolean {
  if (!spelling.mark) return spelling === BLANK;
  return spelling.mark.missingInText && !(spelling.mark.mayBeCode && reading === Reading.codes);
}

function storeText(
  { codes, dictionary, spellings, evidence }: Survey,
  reading: number,
): ReadColumn {
  const renumbered = new Int32Array(dictionary.size);
  for (const [code, spelling] of spellings) {
    if (isMissingText(spelling, reading)) renumbered[code] = MISSING;
  }
  const kept = new Int32Array(dictionary.size);
  const counts = new Int32Array(dictionary.size);
  let entries = 0;
  for (let code = 0; code < dictionary.size; code++) {
    if (renumbered[code] === MISSING) continue;
    counts[entries] = dictionary.count(code);
    kept[entries] = code;
    renumbered[code] = entries++;
  }
  for (let row = 0; entries < dictionary.size && row < codes.length; row++) {
    if (codes[row] !== MISSING) codes[row] = renumbered[codes[row]];
  }

  const dependsOnReading = evidence.marks.values().some((mark) => mark.mayBeCode);
  return {
    blob: dictionary.encode(codes, kept.subarray(0, entries)),
    statistics: describeText(counts.subarray(0, entries), (at) =>
      dictionary.text(kept[at], LONGEST_COMMON_VALUE_BYTES),
    ),
    holdsFor: dependsOnReading ? reading : READINGS_OF.text,
  };
}
