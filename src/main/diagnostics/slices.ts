import type { StoredTable } from '../../shared/chunks.ts';
import type { Part, Slice, Slicing } from '../../shared/diagnostics/results.ts';
import { InputError } from '../../shared/errors.ts';
import type { ColumnShape } from '../../shared/table.ts';
import { quoted, suggest } from '../../shared/wording.ts';
import type { PredictedRows } from '../../workers/diagnostics/predicted-rows.ts';
import type { FrameColumn } from '../../workers/frame/frame.ts';
import type { ChosenModel } from '../api/choose-model.ts';
import type { Core } from '../api/core.ts';
import { loadColumns } from '../experiment/load-columns.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { RunOutline } from '../project/runs.ts';
import { planRerun } from '../recipe/row-steps.ts';
import type { Job } from '../scheduler/job.ts';
import { predictOtherTable } from './other-table.ts';
import { ownRows, scoringTraits, shownPart, warnAboutParts } from './own-rows.ts';
import { droppedBy, runTable } from './run-table.ts';
import { warnAboutSplits } from './subjects.ts';
import { checkRows } from './table-rows.ts';

export interface SliceOrder {
  /** A part of the models' own rows, or another table. */
  source: Exclude<Part, 'train'> | StoredTable;
  column?: string;
}

/** A model's predictions, with the table that its rows are numbered in. */
interface Scored extends ChosenModel {
  part: Part | 'dataset';
  predictions: PredictedRows;
  columns: readonly ColumnShape[];
  /** Null until a column is wanted. */
  table: StoredTable | null;
}

export async function sliceScores(
  job: Job,
  core: Core,
  subjects: ChosenModel[],
  { source, column }: SliceOrder,
): Promise<Slicing> {
  const isOwn = typeof source === 'string';
  const warnings = isOwn ? [...warnAboutParts(subjects, source), ...warnAboutSplits(subjects)] : [];
  const scored: Scored[] = [];
  for (const subject of subjects) {
    if (isOwn) {
      scored.push(await scoreOwn(job, core, subject, shownPart(subject, source), column));
    } else {
      const other = await predictOtherTable(job, core, subject, source, warnings);
      scored.push({ ...subject, ...other, part: 'dataset', columns: other.table.dataset.columns });
    }
  }
  const byName = Map.groupBy(
    scored.flatMap((each) => each.columns),
    ({ name }) => name,
  );
  const columns = [...byName.values()].map(([{ name, type }]) => ({ name, type }));
  const shape = columns.find(({ name }) => name === column);
  if (column !== undefined && !shape) {
    const advice = suggest(column, [...byName.keys()]);
    throw new InputError(`There is no column ${quoted(column)} to slice by. ${advice}`);
  }

  const wholes = scored.map(
    async ({ model: { id, name, threshold }, part, predictions: input }) => {
      const rows = input.rows.length;
      const scores = await job.add({ task: 'diagnostics.score', input, ...scoringTraits(rows) });
      return { id, name, part, rows, total: input.total, threshold, scores };
    },
  );
  const [slices, ...models] = await Promise.all([
    shape ? sliceBy(job, scored, shape, warnings) : [],
    ...wholes,
  ]);
  return {
    dataset: isOwn ? null : source.dataset.name,
    column: column ?? null,
    columns,
    models,
    slices,
    warnings: [...new Set(warnings)],
  };
}

async function scoreOwn(
  job: Job,
  core: Core,
  subject: ChosenModel,
  part: Part,
  column: string | undefined,
): Promise<Scored> {
  const { run } = subject;
  const predictions = await ownRows(job, core, subject, part);
  const scored = { ...subject, part, predictions, columns: columnsOf(core.requireProject(), run) };
  if (!scored.columns.some(({ name }) => name === column)) return { ...scored, table: null };

  const { main, test, testLoss } = await runTable(job, core, run, { keepsDropped: true });
  if (part === 'test' && testLoss !== null) {
    throw new InputError(`${testLoss} Slice the validation rows instead.`);
  }
  if (part !== 'test' || !test) return { ...scored, table: main };
  const rows = predictions.rows.map((row) => row - main.dataset.rows);
  return { ...scored, predictions: { ...predictions, rows }, table: test };
}

/** Those of the table after the row steps, and those of the dataset that the steps drop. */
function columnsOf(
  project: ProjectFile,
  { id, dataset: source, experiment }: RunOutline,
): ColumnShape[] {
  const dataset = project.datasets.get(source);
  const order = { recipe: experiment.recipe, lookups: project.runs.lookupsOf(id) };
  const after = planRerun(dataset.columns, order.recipe, order.lookups).at(-1)?.after;
  const dropped = new Set(droppedBy({ dataset }, order));
  return [
    ...(after ?? dataset.columns),
    ...dataset.columns.filter(({ name }) => dropped.has(name)),
  ];
}

async function sliceBy(
  job: Job,
  scored: Scored[],
  { name, type }: ColumnShape,
  warnings: string[],
): Promise<Slice[]> {
  const isLabel = scored.some(({ run }) => run.experiment.categorical.includes(name));
  const isCategorical = type === 'text' || (type === 'number' && isLabel);
  const loaded = new Map<string, FrameColumn>();
  const columns: (FrameColumn | null)[] = [];
  for (const { run, part, table, predictions } of scored) {
    const index = table?.dataset.columns.findIndex((own) => own.name === name && own.type === type);
    if (!table || index === undefined || index < 0) {
      warnings.push(`The rows of ${run.name} have no ${type} column ${quoted(name)}.`);
      columns.push(null);
      continue;
    }
    checkRows(table, predictions.rows);
    const key = `${run.id} ${part}`;
    const used = [{ index, name, isCategorical }];
    loaded.set(key, loaded.get(key) ?? (await loadColumns(job, table, used, warnings))[0]);
    columns.push(loaded.get(key)!);
  }
  const sources = columns.flatMap((column, place) =>
    column ? { column, rows: scored[place].predictions.rows } : [],
  );
  if (sources.length === 0) return [];

  const traits = scoringTraits(sources[0].rows.length);
  const plan = await job.add({
    task: 'diagnostics.planSlices',
    input: { sources, type },
    ...traits,
  });
  const scores = await Promise.all(
    columns.map(async (column, place) => {
      if (!column) return [];
      const input = { plan, column, model: scored[place].predictions };
      return job.add({ task: 'diagnostics.scoreSlices', input, ...traits });
    }),
  );
  return plan.slices
    .map((slice, at) => ({ ...slice, models: scores.map((own) => own.at(at) ?? null) }))
    .filter(({ models }) => models.some((own) => own !== null));
}
