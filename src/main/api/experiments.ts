import { USUAL_BUDGET } from '../../shared/autopilot.ts';
import { resolveExperiment, type Experiment } from '../../shared/experiment.ts';
import type { Run } from '../../shared/results.ts';
import { describeValidation } from '../../shared/split.ts';
import { SYNTHETIC_WARNING } from '../../shared/studies.ts';
import { addDateParts } from '../autopilot/date-parts.ts';
import { setUp } from '../autopilot/set-up.ts';
import { prepareRun, type TableRun } from '../experiment/prepare.ts';
import { warnAboutImport, warnAboutSteps } from '../experiment/table-warnings.ts';
import type { NewRun } from '../project/runs.ts';
import type { Job } from '../scheduler/job.ts';
import type { Core } from './core.ts';
import type { Checked } from './handlers.ts';
import { importInputs, namesFiles, recipeOrderOf } from './inputs.ts';
import { prepareTable, prepareTestTable } from './recipes.ts';
import { train } from './training.ts';

interface Preparation {
  run: NewRun;
  prepared: TableRun;
}

export function saveDraft(core: Core, { experiment }: Checked<'draft.save'>): null {
  core.requireProject().saveDraft(experiment);
  return null;
}

export function finishAutopilot(core: Core): null {
  core.finishing?.abort();
  return null;
}

export function runExperiment(core: Core, input: Checked<'experiment.run'>): Promise<Run> {
  const project = core.requireProject();
  const experiment = resolveExperiment(input.experiment);
  return train(core, `Training on ${experiment.target}`, async (job, onChange) => {
    const { run, prepared } = await prepare(job, core, experiment);
    if (namesFiles(experiment)) core.emitState();
    return { prepared, recording: project.runs.begin(run, onChange) };
  });
}

/** An experiment that its data refuses takes the import back with it. */
function prepare(job: Job, core: Core, given: Experiment): Promise<Preparation> {
  const project = core.requireProject();
  const work = async (): Promise<Preparation> => {
    const named = await importInputs(job, project, given);
    const dated = given.autopilot && addDateParts(named, recipeOrderOf(project, named));
    const imported = dated?.experiment ?? named;
    const { table, stages, lookups, planned, reports } = await prepareTable(job, core, imported);
    const test = await prepareTestTable(job, core, imported);
    const chosen = given.autopilot && setUp(imported, table.dataset, job.threads);
    const prepared = await prepareRun(job, table, chosen?.experiment ?? imported, test?.table);
    const { experiment, frame } = prepared;
    const { dataset } = stages[0];
    const rows = { ...prepared.rows, imported: dataset.rows + (test?.sourceRows ?? 0) };
    const marks = dataset.origin === 'synthetic' ? [SYNTHETIC_WARNING] : [];
    const notes = [
      ...warnAboutImport(dataset, planned, prepared),
      ...warnAboutSteps(planned, reports),
    ];
    const warnings = [...new Set([...marks, ...prepared.warnings, ...notes])];
    const { classes } = frame.goal;
    const decisions = [
      ...[dated, chosen].flatMap((each) => each?.decisions ?? []),
      `Took it as ${experiment.task}, validated by ${describeValidation(experiment.split)}.`,
    ];
    const autopilot = given.autopilot ? { budget: given.budget ?? USUAL_BUDGET, decisions } : null;
    const run = { dataset: dataset.id, experiment, classes, rows, warnings, autopilot, lookups };
    return { run, prepared };
  };
  return namesFiles(given) ? project.transaction(work) : work();
}
