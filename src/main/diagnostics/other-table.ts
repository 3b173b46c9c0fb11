import type { StoredTable } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import type { Step } from '../../shared/steps/description.ts';
import { traceBack } from '../../shared/steps/lineage.ts';
import { nameStep, refuseBroken, type PlannedStep } from '../../shared/steps/plan.ts';
import type { ColumnShape, Dataset } from '../../shared/table.ts';
import { outputsOf } from '../../shared/task.ts';
import { counted, listed, quoted } from '../../shared/wording.ts';
import type { PredictedRows } from '../../workers/diagnostics/predicted-rows.ts';
import type { Truth } from '../../workers/diagnostics/truth.ts';
import type { ChosenModel } from '../api/choose-model.ts';
import type { Core } from '../api/core.ts';
import { loadColumns } from '../experiment/load-columns.ts';
import { locate, subjectOf } from '../experiment/roles.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { RunOutline } from '../project/runs.ts';
import { planRerun } from '../recipe/row-steps.ts';
import type { Job } from '../scheduler/job.ts';
import { scoringTraits } from './own-rows.ts';
import { rerunSteps } from './run-table.ts';
import { predictRows } from './table-rows.ts';

const PREDICTIONS_KEPT = 4;

/** The latest predictions, so that slicing them by another column takes no predicting. */
const kept = new WeakMap<ProjectFile, Map<string, Float64Array>>();

/** A model's predictions of another table, which has been through its run's row steps. */
export async function predictOtherTable(
  job: Job,
  core: Core,
  { run, model }: ChosenModel,
  source: StoredTable,
  warnings: string[],
): Promise<{ table: StoredTable; predictions: PredictedRows }> {
  const project = core.requireProject();
  const { name } = source.dataset;
  const trainedOn = project.datasets.get(run.dataset);
  const lookups = project.runs.lookupsOf(run.id);
  const fitted = project.models.fitted(model.id);
  const planned = planRerun(trainedOn.columns, run.experiment.recipe, lookups);
  refuseBroken(planned);
  checkSources(source.dataset, planned, [...fitted.inputs, run.experiment.target], model.name);

  const order = { table: source, recipe: planned.map(adapt), lookups };
  const rerun = await rerunSteps(job, core, order, true).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`On ${name}: ${error.message}`) : error;
  });
  const { table, reports } = rerun;
  const expected = planned.at(-1)?.after ?? trainedOn.columns;
  const inputs = checkTypes(table.dataset, expected, fitted.inputs, trainedOn.name);
  planned.forEach((step, index) => {
    const { notes, rows } = reports[index];
    // What a step has passed over matters only if it would have left rows out.
    const told = notes.filter((note) => step.plan?.filters ?? note !== rerun.planned[index].note);
    if (rows && rows.out < rows.in) told.push(`Left out ${counted(rows.in - rows.out, 'row')}.`);
    warnings.push(...told.map((note) => `${nameStep(step)}: ${note}`));
  });
  if (source.dataset.files.some((file) => trainedOn.files.includes(file))) {
    warnings.push(`${run.name} learned from rows of ${name}, so these scores flatter its models.`);
  }

  const truth = await truthOf(job, table, run, trainedOn.name, warnings);
  const latest = kept.get(project) ?? new Map<string, Float64Array>();
  kept.set(project, latest);
  const key = JSON.stringify([table.key, run.startedAt, model.id]);
  const shape = { rows: truth.rows, width: outputsOf(run.classes?.length ?? 0) };
  const predicted =
    latest.get(key) ?? (await predictRows(job, table, { ...fitted, inputs }, shape));
  latest.delete(key);
  latest.set(key, predicted);
  if (latest.size > PREDICTIONS_KEPT) latest.delete(latest.keys().next().value!);
  return {
    table,
    predictions: { ...truth, predicted, classes: run.classes, threshold: model.threshold },
  };
}

/** The table may lack columns that the model has no need of, and none of its rows is sampled away. */
function adapt({ step, plan }: PlannedStep): Step {
  return plan && step.step !== 'sample' ? { ...step, optional: true } : { ...step, off: true };
}

function checkSources(
  { name, columns }: Dataset,
  planned: PlannedStep[],
  wanted: string[],
  model: string,
): void {
  const plans = planned.flatMap(({ plan }) => plan ?? []);
  const lacking = traceBack(plans, wanted).difference(new Set(columns.map((each) => each.name)));
  if (lacking.size === 0) return;
  throw new InputError(
    `${name} lacks the ${lacking.size === 1 ? 'column' : 'columns'} ` +
      `${listed([...lacking].map(quoted))}, without which ${quoted(model)} cannot be scored on it.`,
  );
}

/** Gives the inputs that are to be read. An empty column has no type to speak of. */
function checkTypes(
  dataset: Dataset,
  expected: readonly ColumnShape[],
  inputs: string[],
  trainedOn: string,
): string[] {
  const types = new Map(expected.map(({ name, type }) => [name, type]));
  return inputs.filter((name) => {
    const { type, missing } = dataset.columns[locate(dataset, name, 'for the model')];
    if (type === types.get(name)) return true;
    if (missing === dataset.rows) return false;
    throw new InputError(
      `${quoted(name)} is a ${types.get(name)} column in ${trainedOn}, but ${type} in ` +
        `${dataset.name}. Change its type there.`,
    );
  });
}

async function truthOf(
  job: Job,
  table: StoredTable,
  { experiment, classes }: RunOutline,
  trainedOn: string,
  warnings: string[],
): Promise<Truth> {
  const { dataset } = table;
  const { target: name } = experiment;
  const index = locate(dataset, name, 'to score against');
  const { type, missing } = dataset.columns[index];
  if (!classes && type === 'text' && missing < dataset.rows) {
    throw new InputError(`${subjectOf(dataset, experiment)} is text, but it must be a number.`);
  }
  const used = { index, name, isCategorical: type === 'text' };
  const [column] = await loadColumns(job, table, [used], warnings);
  const subject = subjectOf({ ...dataset, name: trainedOn }, experiment);
  const { warnings: respelled, ...truth } = await job.add({
    task: 'diagnostics.readTruth',
    input: { column, type, classes, subject, dataset: dataset.name },
    ...scoringTraits(dataset.rows / 10),
  });
  if (truth.total === 0) throw new InputError(`No row of ${dataset.name} has the target.`);
  if (truth.total < dataset.rows) {
    warnings.push(
      `Left out ${counted(dataset.rows - truth.total, 'row')} with no ${quoted(name)}.`,
    );
  }
  warnings.push(...respelled);
  return truth;
}
