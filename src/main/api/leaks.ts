import type { StoredTable } from '../../shared/chunks.ts';
import { InputError } from '../../shared/errors.ts';
import { metricOf, type Experiment } from '../../shared/experiment.ts';
import { editFor } from '../../shared/leaks/remedy.ts';
import type { Effect, LeakCheck, leaksRequests } from '../../shared/leaks/requests.ts';
import { prepareRun, type TableRun } from '../experiment/prepare.ts';
import { findLeaks } from '../leaks/check-run.ts';
import { quickExperiment, validatedOnce, validateQuickly } from '../leaks/quick-run.ts';
import { runRowSteps } from '../recipe/row-steps.ts';
import { sampleOf } from '../recipe/sample.ts';
import type { Job } from '../scheduler/job.ts';
import type { Core } from './core.ts';
import type { Checked, Handlers } from './handlers.ts';
import { recipeOrderOf } from './inputs.ts';
import { prepareTable, prepareTestTable } from './recipes.ts';

/** A draft is checked on the thread that serves the window, so a large table is sampled. */
async function checkDraft(core: Core, input: Checked<'leaks.check'>): Promise<LeakCheck> {
  const experiment = quickExperiment(input.experiment);
  const job = core.scheduler.sideJob();
  const { samples } = core.preparations;
  const order = recipeOrderOf(core.requireProject(), experiment);
  let isSample = false;
  const prepare = async (source: StoredTable): Promise<StoredTable> => {
    const table = await sampleOf(job, source, samples);
    isSample ||= table.dataset.rows < source.dataset.rows;
    return (await runRowSteps(job, { ...order, table }, samples)).table;
  };
  const { testData } = experiment.split;
  const main = await prepare(order.table);
  const test = testData === undefined ? null : await prepare(order.findTable(testData));
  const prepared = await prepareRun(job, main, experiment, test);
  return { findings: await findLeaks(job, prepared), rows: prepared.rows.prepared, isSample };
}

async function prepareWhole(job: Job, core: Core, experiment: Experiment): Promise<TableRun> {
  const { table } = await prepareTable(job, core, experiment);
  const test = await prepareTestTable(job, core, experiment);
  return prepareRun(job, table, experiment, test?.table);
}

/** The check that a run makes before it fits anything, as a job of its own. */
export function checkWholeTable(core: Core, experiment: Experiment): Promise<LeakCheck> {
  return core.exclusively(() =>
    core.scheduler.runJob('prepare', 'Checking for leaks', async (job) => {
      const prepared = await prepareWhole(job, core, quickExperiment(experiment));
      const findings = await findLeaks(job, prepared);
      return { findings, rows: prepared.rows.prepared, isSample: false };
    }),
  );
}

export function measureRemedies(core: Core, input: Checked<'leaks.measure'>): Promise<Effect[]> {
  const { rows } = recipeOrderOf(core.requireProject(), input.experiment).table.dataset;
  const given = validatedOnce(quickExperiment(input.experiment), rows);
  const measure = async (job: Job): Promise<Effect[]> => {
    const { metric, before } = await prepareWhole(job, core, given).then(async (run) => ({
      metric: metricOf(run.experiment),
      before: await validateQuickly(job, run),
    }));
    const effects: Effect[] = [];
    for (const remedy of input.remedies) {
      try {
        const mended = quickExperiment({ ...given, ...editFor(given, remedy) });
        const after = await validateQuickly(job, await prepareWhole(job, core, mended));
        effects.push({ metric, before, after, error: null });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        effects.push({ metric, before, after: null, error: error.message });
      }
    }
    return effects;
  };
  return core.exclusively(() => core.scheduler.runJob('prepare', 'Scoring both ways', measure));
}

export const leaksHandlers: Handlers<keyof typeof leaksRequests> = {
  'leaks.check': checkDraft,
  'leaks.measure': measureRemedies,
};
