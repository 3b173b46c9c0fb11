import { InputError } from '../../shared/errors.ts';
import type { Run } from '../../shared/results.ts';
import { quoted } from '../../shared/wording.ts';
import { runTable } from '../diagnostics/run-table.ts';
import { prepareRun } from '../experiment/prepare.ts';
import type { ProjectFile } from '../project/project-file.ts';
import type { Core } from './core.ts';
import { runExperiment } from './experiments.ts';
import type { Checked } from './handlers.ts';
import { train } from './training.ts';

/** Finishes the chosen run, or else the latest that was cut short. */
export function resumeRun(core: Core, { run: id }: Checked<'run.resume'>): Promise<Run> {
  const project = core.requireProject();
  const planned = id === undefined ? project.runs.planned() : null;
  if (planned) return runExperiment(core, { experiment: planned });

  const run = findUnfinished(project, id);
  return train(core, `Resuming ${run.name}`, async (job, onChange) => {
    const { main, test, testLoss } = await runTable(job, core, run);
    if (testLoss) throw new InputError(`${quoted(run.name)} cannot be resumed. ${testLoss}`);
    const prepared = await prepareRun(job, main, run.experiment, test);
    if (prepared.rows.train !== run.rows.train || prepared.rows.test !== run.rows.test) {
      throw new InputError(
        `${quoted(run.name)} cannot be resumed, as its rows are no longer the same. Train it again.`,
      );
    }
    return { prepared, recording: project.runs.reopen(run, onChange) };
  });
}

function findUnfinished(project: ProjectFile, id: number | undefined): Run {
  const runs = project.runs.list();
  const run = runs.findLast((each) =>
    id === undefined ? each.status !== 'finished' : each.id === id,
  );
  if (run && run.status !== 'finished') return run;
  if (run) throw new InputError(`${quoted(run.name)} has finished, so there is nothing to resume.`);
  if (id !== undefined) throw new InputError(`${project.path} has no run ${id}.`);
  throw new InputError(
    `${project.path} has no unfinished run. A run that is cut short during its import leaves ` +
      'nothing behind: start it again.',
  );
}
