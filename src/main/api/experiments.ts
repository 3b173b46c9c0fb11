import { USUAL_BUDGET } from '../../shared/autopilot.ts';
import { Cancelled } from '../../shared/errors.ts';
import { resolveExperiment, type Experiment } from '../../shared/experiment.ts';
import type { Run } from '../../shared/results.ts';
import { SYNTHETIC_WARNING } from '../../shared/studies.ts';
import { runAutopilot } from '../autopilot/autopilot.ts';
import { addDateParts } from '../autopilot/date-parts.ts';
import { setUp } from '../autopilot/set-up.ts';
import { prepareRun, type TableRun } from '../experiment/prepare.ts';
import { runSearch } from '../experiment/search.ts';
import { warnAboutImport, warnAboutSteps } from '../experiment/table-warnings.ts';
import { checkRows, checkScores } from '../leaks/check-run.ts';
import type { Ending, Recording } from '../project/recording.ts';
import type { NewRun } from '../project/runs.ts';
import type { Job } from '../scheduler/job.ts';
import type { Core } from './core.ts';
import type { Checked } from './handlers.ts';
import { importInputs, namesFiles, recipeOrderOf } from './inputs.ts';
import { prepareTable, prepareTestTable } from './recipes.ts';
import { RunFeed } from './run-feed.ts';

interface Preparation {
  run: NewRun;
  prepared: TableRun;
  /** Autopilot's. */
  decisions: string[];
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
  const feed = new RunFeed((run) => core.emit({ type: 'run', run }));
  const { budget = USUAL_BUDGET } = experiment;
  const finishing = new AbortController();
  let recording: Recording | undefined;

  const train = async (job: Job): Promise<Recording> => {
    const { run, prepared, decisions } = await prepare(job, core, experiment);
    if (namesFiles(experiment)) core.emitState();
    recording = project.runs.begin(run, (changed) => feed.sendSoon(changed));
    feed.sendNow(recording);
    const journal = recording;
    if (experiment.autopilot) core.finishing = finishing;
    await Promise.all([
      checkRows(job, prepared).then((findings) => journal.showFindings(findings)),
      experiment.autopilot
        ? runAutopilot(job, prepared, journal, { budget, decisions, finishing: finishing.signal })
        : runSearch(job, prepared, journal),
    ]);
    journal.showFindings(await checkScores(job, prepared, journal.snapshot()));
    return recording;
  };

  const end = (ended: Recording, status: Ending): Run => {
    try {
      ended.end(status);
    } finally {
      feed.sendNow(ended);
    }
    return ended.snapshot();
  };

  // The run ends after its job, so whoever hears of that can start another at once.
  return core.exclusively(() =>
    core.scheduler
      .runJob('train', `Training on ${experiment.target}`, train)
      .finally(() => (core.finishing = null))
      .then(
        (finished) => end(finished, 'finished'),
        (error: unknown) => {
          if (recording) end(recording, error instanceof Cancelled ? 'cancelled' : 'failed');
          throw error;
        },
      ),
  );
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
    const run = { dataset: dataset.id, experiment, classes, rows, warnings, lookups };
    return { run, prepared, decisions: [dated, chosen].flatMap((each) => each?.decisions ?? []) };
  };
  return namesFiles(given) ? project.transaction(work) : work();
}
