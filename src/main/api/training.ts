import { Cancelled } from '../../shared/errors.ts';
import type { Run } from '../../shared/results.ts';
import { runAutopilot } from '../autopilot/autopilot.ts';
import type { TableRun } from '../experiment/prepare.ts';
import { SavedWork } from '../experiment/saved-work.ts';
import { runSearch } from '../experiment/search.ts';
import { checkRows, checkScores } from '../leaks/check-run.ts';
import type { ChangeListener, Ending, Recording } from '../project/recording.ts';
import { resumedAt, type Job } from '../scheduler/job.ts';
import type { Core } from './core.ts';
import { RunFeed } from './run-feed.ts';

/** A new run or an unfinished one, with its rows loaded. */
export interface Sitting {
  prepared: TableRun;
  recording: Recording;
}

/** Carries a run to its end as a job, and tells of each result. */
export function train(
  core: Core,
  title: string,
  begin: (job: Job, onChange: ChangeListener) => Promise<Sitting>,
): Promise<Run> {
  core.requireProject().refuseIfReadOnly();
  const feed = new RunFeed((run) => core.emit({ type: 'run', run }));
  let recording: Recording | undefined;

  const work = async (job: Job): Promise<void> => {
    const sitting = await begin(job, (changed) => feed.sendSoon(changed));
    recording = sitting.recording;
    feed.sendNow(recording);
    await fitAll(job, core, sitting);
  };

  const end = async (ended: Recording, status: Ending): Promise<Run> => {
    try {
      await (status === 'finished' ? ended.checkpoints.clear() : ended.checkpoints.settle());
    } finally {
      try {
        ended.end(status);
      } finally {
        feed.sendNow(ended);
      }
    }
    return ended.snapshot();
  };

  // The run ends after its job, so whoever hears of that can start another at once.
  return core.exclusively(() =>
    core.scheduler
      .runJob('train', title, work)
      .finally(() => (core.finishing = null))
      .then(
        () => end(recording!, 'finished'),
        async (error: unknown) => {
          if (recording) await end(recording, error instanceof Cancelled ? 'cancelled' : 'failed');
          throw error;
        },
      ),
  );
}

async function fitAll(job: Job, core: Core, { prepared, recording }: Sitting): Promise<void> {
  const { autopilot: logbook, experiment, trials, models, selection } = recording.snapshot();
  const stored = core.requireProject().models;
  const saved = new SavedWork(recording.checkpoints, {
    trials,
    selection,
    models: models.map((model) => ({ ...model, inputs: stored.inputsOf(model.id) })),
  });
  // Autopilot's stacks come last, so with one of them recorded it has nothing more to decide.
  const finishing = logbook && experiment.stack.length === 0 ? new AbortController() : null;
  core.finishing = finishing;
  await Promise.all([
    checkRows(job, prepared).then((findings) => recording.showFindings(findings)),
    logbook && finishing
      ? runAutopilot(job, prepared, recording, { logbook, saved, finishing: finishing.signal })
      : runSearch(
          saved.seconds > 0 ? resumedAt(job, saved.seconds) : job,
          prepared,
          recording,
          saved,
        ),
  ]);
  recording.showFindings(await checkScores(job, prepared, recording.snapshot()));
}
