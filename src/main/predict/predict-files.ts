import type { TypedChunk } from '../../shared/chunks.ts';
import type { ImportOptions } from '../../shared/import-options.ts';
import type { Prediction } from '../../shared/results.ts';
import type { Cell, ColumnShape } from '../../shared/table.ts';
import { outputsOf } from '../../shared/task.ts';
import { freeName, quoted } from '../../shared/wording.ts';
import type { BinCounts } from '../../workers/predict/bin-counts.ts';
import type { PredictedChunk } from '../../workers/predict/chunk.ts';
import type { Tally } from '../../workers/row-steps/row-step.ts';
import { readColumns, type Advice } from '../import/read-columns.ts';
import type { Source } from '../import/source.ts';
import { addTallies, describeTallies } from '../recipe/run-step.ts';
import type { Job } from '../scheduler/job.ts';
import { chooseFileColumns, type FileColumns } from './file-columns.ts';
import { Scorecard } from './file-score.ts';
import { followHabits, habitsOf } from './habits.ts';
import type { PredictedTable } from './predicted-table.ts';
import { checkClasses, questionFor, settleLevel, type UsableModel } from './usable-model.ts';

export interface PredictionOrder {
  usable: UsableModel;
  files: string[];
  options: ImportOptions;
  /** Columns to copy, exactly as they are written. */
  keep: string[];
  interval: number | undefined;
}

const HEAD_ROWS = 100;
/** Bounds the predictions that all a stack's members make of one chunk. */
const MOST_CHUNK_VALUES = 2 ** 23;
/** Bounds those that are held for the scores. */
const MOST_SCORED_VALUES = 10_000_000;

/** Puts a row for each row of the files into the table, in order. */
export async function predictFiles(
  job: Job,
  { usable, files, options, keep, interval }: PredictionOrder,
  table: PredictedTable,
): Promise<Prediction> {
  const { run, model, shared, replay, checks, trainedOn, threshold } = usable;
  const outline = await job.add({
    task: 'predict.outline',
    input: { model: shared },
    label: 'Opening the model',
    family: 'data',
    work: 20 * model.bytes,
  });
  checkClasses(usable, outline);
  const { level, warnings } = settleLevel(usable, outline, interval);
  const question = questionFor(usable, interval);
  const width = outputsOf(run.classes?.length ?? 0);
  const habits = habitsOf(trainedOn, outline);
  const advice: Advice = {
    mostRows: Math.ceil(MOST_CHUNK_VALUES / width / (model.members.length + 2)),
    settle: (columns, { detected }) =>
      followHabits(columns, habits, [trainedOn.receipt.files.at(0), detected]),
  };

  let columns!: FileColumns;
  const chooseColumns = (sources: Source[]): FileColumns['wanted'] => {
    columns = chooseFileColumns(usable, sources, [...new Set(keep)], options);
    table.begin(outputColumns(columns.kept, run.classes));
    return columns.wanted;
  };

  const findings = new Findings();
  let firstRow = 0;
  let taken: Promise<void> = Promise.resolve();
  const consume = (chunk: TypedChunk, rows: number): Promise<void> => {
    const share = MOST_SCORED_VALUES / width / rows;
    const predicted = job.add({
      task: 'predict.chunk',
      input: {
        model: shared,
        question,
        chunk,
        sources: columns.sources.map(({ name }) => name),
        needed: replay.sources.length,
        kept: columns.kept,
        truth: columns.hasTarget ? { target: checks.target, share, firstRow } : null,
        headRows: Math.max(0, HEAD_ROWS - firstRow),
      },
      label: 'Predicting',
      family: 'data',
      work: chunk.rows * (1000 + Math.sqrt(model.bytes)),
      takesHelp: true,
    });
    firstRow += chunk.rows;
    taken = Promise.all([predicted, taken]).then(([result]) => {
      findings.add(result);
      table.add(result.output, result.grains);
    });
    return taken;
  };
  const read = await readColumns(job, files, options, chooseColumns, consume, undefined, advice);

  const [scored, drift] = await Promise.all([
    findings.scorecard.conclude(job, usable, level !== null),
    job.add({
      task: 'predict.drift',
      input: { model: shared, bins: findings.bins, columns: checks.prepared },
      label: 'Looking for drift',
      family: 'data',
      work: 1e5 * outline.inputs.length,
    }),
  ]);
  warnings.push(...overruledTypes(columns.sources, options), ...read.warnings);
  warnings.push(...describeTallies(findings.tallies), ...scored.warnings);
  return {
    model: model.name,
    files,
    options,
    rows: read.rows,
    inputColumns: read.fileColumns,
    columns: table.columns.map(({ name }) => name),
    head: findings.head,
    noted: findings.noted,
    threshold,
    interval: level,
    score: scored.score,
    drift,
    warnings,
  };
}

/** What the chunks have shown so far. */
class Findings {
  readonly head: Cell[][] = [];
  readonly tallies = new Map<string, Tally>();
  readonly scorecard = new Scorecard();
  noted = 0;
  #kept: BinCounts | undefined;
  #filtered: BinCounts | undefined;

  /** The training rows had passed the filters, so only such rows are a fair match, if there are any. */
  get bins(): BinCounts {
    return (this.#kept ?? this.#filtered)!;
  }

  add({ head, noted, tallies, judged, bins, isAllFiltered }: PredictedChunk): void {
    this.head.push(...head);
    this.noted += noted;
    addTallies(this.tallies, tallies);
    if (judged) this.scorecard.add(judged);
    if (isAllFiltered) this.#filtered = addBins(this.#filtered, bins);
    else this.#kept = addBins(this.#kept, bins);
  }
}

function addBins(earlier: BinCounts | undefined, later: BinCounts): BinCounts {
  if (!earlier) return later;
  const counts = earlier.counts.map((own, input) =>
    own.map((count, bin) => count + later.counts[input][bin]),
  );
  return { rows: earlier.rows + later.rows, counts };
}

/** A kept column called `note` must not be mistaken for the answer's. */
function outputColumns(kept: ColumnShape[], classes: string[] | null): ColumnShape[] {
  const particulars = classes?.map((label) => `probability_${label}`) ?? ['lower', 'upper'];
  const answers: ColumnShape[] = [
    { name: 'prediction', type: classes ? 'text' : 'number' },
    ...particulars.map((name) => ({ name, type: 'number' as const })),
    { name: 'note', type: 'text' },
  ];
  const isAnswer = (name: string): boolean => answers.some((answer) => answer.name === name);
  const isTaken = (name: string): boolean =>
    isAnswer(name) || kept.some((own) => own.name === name);
  const renamed = kept.map(({ name, type }) => ({
    name: isAnswer(name) ? freeName(name, isTaken) : name,
    type,
  }));
  return [...renamed, ...answers];
}

function overruledTypes(sources: ColumnShape[], { columns }: ImportOptions): string[] {
  const asked = new Map(columns?.map(({ name, type }) => [name, type]));
  return sources
    .filter(({ name, type }) => (asked.get(name) ?? type) !== type)
    .map(({ name, type }) => `Column ${quoted(name)} is read as ${type}, its type in training.`);
}
