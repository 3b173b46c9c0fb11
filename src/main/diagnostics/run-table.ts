import type { StoredTable } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import type { Core } from '../api/core.ts';
import { appendTestRows } from '../experiment/test-table.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { RunOutline } from '../project/runs.ts';
import { carriedName, planRerun, runRowSteps, type RerunOrder } from '../recipe/row-steps.ts';
import { Stage } from '../recipe/stage.ts';
import type { Job } from '../scheduler/job.ts';

/** The rows of a run after its row steps, numbered as its held-out predictions number them. */
export interface RunTable {
  /** The rows of `main`, then those of `test`, of which only the columns in use can be read. */
  table: StoredTable;
  main: StoredTable;
  /** A separate test dataset's rows. */
  test: StoredTable | null;
  /** Why `test` is null although the run had a test dataset. */
  testLoss: string | null;
}

/**
 * Joins use what the run has saved, so the other tables may have changed or gone. With
 * `keepsDropped`, the dataset's columns that steps have dropped come back, after the others.
 */
export async function runTable(
  job: Job,
  core: Core,
  run: RunOutline,
  { keepsDropped = false } = {},
): Promise<RunTable> {
  const project = core.requireProject();
  const { experiment } = run;
  const source = sourceOf(project, run);
  const order = { recipe: experiment.recipe, lookups: project.runs.lookupsOf(run.id) };
  const prepare = async (table: StoredTable): Promise<StoredTable> =>
    (await rerunSteps(job, core, { ...order, table }, keepsDropped)).table;

  const main = await prepare(source);
  const found = findTestData(project, run, source.dataset.rows);
  if (found === null || typeof found === 'string') {
    return { table: main, main, test: null, testLoss: found };
  }
  const test = await prepare(found);
  // The columns that have come back are no inputs, so the test dataset need not have them.
  const ignore = [...experiment.ignore, ...(keepsDropped ? droppedBy(source, order) : [])];
  return {
    table: appendTestRows(main, test, { ...experiment, ignore }),
    main,
    test,
    testLoss: null,
  };
}

export async function rerunSteps(
  job: Job,
  core: Core,
  order: RerunOrder,
  keepsDropped: boolean,
): ReturnType<typeof runRowSteps> {
  const carried = keepsDropped ? droppedBy(order.table, order) : [];
  const { table, ...rest } = await runRowSteps(job, { ...order, carried }, core.preparations.whole);
  const names = new Map(carried.map((name) => [carriedName(name), name]));
  const columns = table.columns.map((each) => ({
    ...each,
    name: names.get(each.name) ?? each.name,
  }));
  return { ...rest, table: new Stage(table.key, table.dataset, columns, table.chunkRows) };
}

/** The dataset's own columns that the steps remove, and whose names stay free. */
export function droppedBy(
  { dataset }: Pick<StoredTable, 'dataset'>,
  { recipe, lookups }: Omit<RerunOrder, 'table'>,
): string[] {
  const planned = planRerun(dataset.columns, recipe, lookups);
  const removed = new Set(planned.flatMap(({ plan }) => plan?.removes ?? []));
  for (const { name } of planned.at(-1)?.after ?? []) removed.delete(name);
  return dataset.columns.map(({ name }) => name).filter((name) => removed.has(name));
}

function sourceOf(project: ProjectFile, run: RunOutline): StoredTable {
  const table = project.datasets.version(run.dataset);
  if (table) return table;
  const { name, paths } = project.datasets.get(run.dataset);
  if (paths.length === 0) {
    throw new InputError(
      `The project was shared without the rows of ${name} that ${run.name} used.`,
    );
  }
  throw new InputError(`The rows of ${name} that ${run.name} used are no longer in the project.`);
}

/** The run has only its name, so its number of rows must show that it is still the same. */
function findTestData(
  project: ProjectFile,
  { experiment: { data, split }, rows, name: runName }: RunOutline,
  mainRows: number,
): StoredTable | string | null {
  const { testData } = split;
  if (testData === undefined) return null;
  const name = (Object.hasOwn(data, testData) ? data[testData].dataset : null) ?? testData;
  const dataset = project.datasets.list().find((each) => each.name === name);
  if (dataset?.rows === rows.imported - mainRows) return project.datasets.table(dataset.id);
  return `${name}, which has the test rows of ${runName}, has been changed, renamed or removed.`;
}
