import { Cancelled } from '../../shared/errors.ts';
import type { explainRequests } from '../../shared/explain/requests.ts';
import { measureDependence, workOfDependence } from '../explain/dependence.ts';
import { measureImportance, workOfImportance } from '../explain/importance.ts';
import { drawTree, readCoefficients } from '../explain/parts.ts';
import { listRows } from '../explain/row-list.ts';
import { splitRow, workOfSplit } from '../explain/row-split.ts';
import { findSubject, outlineOf, type Subject } from '../explain/subject.ts';
import type { Job } from '../scheduler/job.ts';
import type { Core } from './core.ts';
import type { Handlers } from './handlers.ts';

/** More nanoseconds than these are worth all the threads, a progress bar and a Cancel button. */
const MOST_QUIET_WORK = 5e8;
const READING_COST = 50;

/** The requests that are under way or waiting. */
interface Queue {
  stopping: AbortController;
  ended: Promise<unknown>;
}

const queues = new WeakMap<Core, Queue>();

function queueOf(core: Core): Queue {
  if (!queues.has(core)) {
    queues.set(core, { stopping: new AbortController(), ended: Promise.resolve() });
  }
  return queues.get(core)!;
}

export const explainHandlers: Handlers<keyof typeof explainRequests> = {
  'explain.outline': (core, { model }) =>
    explain(core, model, noWork, (_, subject) => Promise.resolve(outlineOf(subject))),
  'explain.importance': (core, order) =>
    explain(
      core,
      order.model,
      (subject) => workOfReading(subject) + workOfImportance(subject, order),
      (job, subject) => measureImportance(job, subject, order),
    ),
  'explain.dependence': (core, { model, column }) =>
    explain(
      core,
      model,
      (subject) => workOfSampling(subject) + workOfDependence(subject),
      (job, subject) => measureDependence(job, subject, column),
    ),
  'explain.coefficients': (core, order) =>
    explain(core, order.model, workOfSampling, (job, subject) =>
      readCoefficients(job, subject, order),
    ),
  'explain.tree': (core, order) =>
    explain(core, order.model, noWork, (job, subject) => drawTree(job, subject, order)),
  'explain.rows': (core, order) =>
    explain(core, order.model, workOfPreparing, (job, subject) => listRows(job, subject, order)),
  'explain.row': (core, order) =>
    explain(
      core,
      order.model,
      (subject) => workOfSampling(subject) + workOfSplit(subject),
      (job, subject) => splitRow(job, subject, order),
    ),
  'explain.stop': async (core) => {
    const queue = queueOf(core);
    queue.stopping.abort();
    queue.stopping = new AbortController();
    await queue.ended;
    return null;
  },
};

function noWork(): number {
  return 0;
}

function workOfReading({ run, inputs }: Subject): number {
  return run.rows.imported * inputs.length * READING_COST;
}

function workOfSampling(subject: Subject): number {
  return subject.kept.training ? 0 : workOfReading(subject);
}

function workOfPreparing(subject: Subject): number {
  return subject.run.experiment.recipe.length > 0 ? workOfReading(subject) : 0;
}

/** After the requests before it: on the side thread if it is light or the core is busy. */
function explain<Result>(
  core: Core,
  model: number,
  estimate: (subject: Subject) => number,
  work: (job: Job, subject: Subject) => Promise<Result>,
): Promise<Result> {
  const project = core.requireProject();
  const queue = queueOf(core);
  const { signal } = queue.stopping;
  const stopIfAsked = (): void => {
    if (signal.aborted || core.project !== project) throw new Cancelled();
  };
  const result = queue.ended.then(async () => {
    try {
      stopIfAsked();
      const subject = await findSubject(core, model);
      stopIfAsked();
      if (estimate(subject) > MOST_QUIET_WORK && !core.isBusy) {
        const title = `Explaining ${subject.summary.name}`;
        return await core.viewJob(title, (job) => work(job, subject), signal);
      }
      const side = core.scheduler.sideJob();
      const add: Job['add'] = (spec) => {
        stopIfAsked();
        return side.add(spec);
      };
      return await work({ ...side, add }, subject);
    } catch (error) {
      // Work on the side thread does not hold its project open.
      throw core.project === project ? error : new Cancelled();
    }
  });
  queue.ended = result.catch(() => undefined);
  return result;
}
