import type { Boosting, BoostingCurve } from '../../shared/diagnostics/results.ts';
import { outputsOf } from '../../shared/task.ts';
import { quoted } from '../../shared/wording.ts';
import type { Truth } from '../../workers/diagnostics/truth.ts';
import type { TaskOutput } from '../../workers/tasks.ts';
import type { ChosenModel } from '../api/choose-model.ts';
import type { Core } from '../api/core.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { share } from '../recipe/run-step.ts';
import type { Job } from '../scheduler/job.ts';
import { readHeldOut, scoringTraits, trainingTruth } from './own-rows.ts';
import { runTable } from './run-table.ts';
import { pickRows } from './table-rows.ts';

export const MOST_CURVE_ROWS = 10_000;
const LEAST_CURVE_ROWS = 2000;

type Traced = TaskOutput<'diagnostics.traceBoosting'> & { rows: number };

type Kept = Map<string, { curve: BoostingCurve; warnings: Set<string> }>;

/** A curve is small and slow to make, so it is kept while its project is open. */
const kept = new WeakMap<ProjectFile, Kept>();

function keptFor(project: ProjectFile): Kept {
  if (!kept.has(project)) kept.set(project, new Map());
  return kept.get(project)!;
}

/** An id alone can come back after a model has been deleted. */
function keyOf({ run, model }: ChosenModel): string {
  return JSON.stringify([run.startedAt, model.id, model.name, model.threshold]);
}

export function isTraced(project: ProjectFile, subject: ChosenModel): boolean {
  return keptFor(project).has(keyOf(subject));
}

export async function traceBoosting(
  job: Job,
  core: Core,
  subjects: ChosenModel[],
): Promise<Boosting> {
  const warnings = new Set<string>();
  const curves: BoostingCurve[] = [];
  const known = keptFor(core.requireProject());
  for (const subject of subjects) {
    const key = keyOf(subject);
    const own = new Set<string>();
    const traced = known.get(key) ?? {
      curve: await traceModel(job, core, subject, own),
      warnings: own,
    };
    known.set(key, traced);
    curves.push(traced.curve);
    for (const warning of traced.warnings) warnings.add(warning);
  }
  return { curves, warnings: [...warnings] };
}

/** The saved model has learned from its validation rows too, so only the test rows are held out. */
async function traceModel(
  job: Job,
  core: Core,
  subject: ChosenModel,
  warnings: Set<string>,
): Promise<BoostingCurve> {
  const { run, model } = subject;
  const { id, name, threshold } = model;
  const classes = run.classes?.length ?? 0;
  const most = Math.max(LEAST_CURVE_ROWS, Math.floor(MOST_CURVE_ROWS / outputsOf(classes)));
  const tables = await runTable(job, core, run);
  const { inputs: names, ...fitted } = core.requireProject().models.fitted(id);
  const blob = share(fitted.blob);

  const trace = async ({ rows, actual }: Truth): Promise<Traced> => {
    const pieces = await pickRows(job, tables.table, names, rows);
    const traced = await job.add({
      task: 'diagnostics.traceBoosting',
      input: { blob, names, pieces, actual, classes, threshold },
      label: `Adding the trees of ${name}`,
      family: 'gbt',
      work: rows.length * (model.details.trees ?? 100) * 10,
      takesHelp: true,
    });
    return { ...traced, rows: rows.length };
  };
  const traceTest = async (): Promise<Traced | null> => {
    const { test: truth } = await readHeldOut(job, core, subject);
    if (truth && tables.testLoss === null) {
      const input = { truth, most };
      return trace(await job.add({ task: 'diagnostics.thinTruth', input, ...scoringTraits(most) }));
    }
    warnings.add(
      tables.testLoss ??
        `${quoted(name)} has no test rows, and it has learned from all the others, so its curve ` +
          'cannot show whether it overfits.',
    );
    return null;
  };

  const [{ trees, fits, ...train }, test] = await Promise.all([
    trainingTruth(job, run, tables, most).then(trace),
    traceTest(),
  ]);
  return { id, name, trees, fits, train, test: test && { rows: test.rows, scores: test.scores } };
}
