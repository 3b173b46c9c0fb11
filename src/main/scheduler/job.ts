import type { TaskInput, TaskName, TaskOutput } from '../../workers/tasks.ts';

/** What the scheduler needs to know about a task in order to place it, show it and time it. */
export interface TaskTraits {
  label: string;
  /** A learner's name, `stack` or `data`. Estimates are corrected family by family. */
  family: string;
  /** Rough nanoseconds of one thread. */
  work: number;
  /** Rough bytes that it holds while it runs. */
  memory?: number;
  /** Its loops can be shared with lanes that have nothing else to do. */
  takesHelp?: boolean;
}

export interface TaskSpec<Name extends TaskName> extends TaskTraits {
  task: Name;
  /** A function is called when a lane is free for the task. If it throws, the task fails. */
  input: TaskInput<Name> | (() => TaskInput<Name>);
  /** The task waits for these, and fails if one of them does. */
  after?: readonly Promise<unknown>[];
  /** It goes ahead of older tasks. */
  isUrgent?: boolean;
  /** Cancels this task alone. */
  signal?: AbortSignal;
}

/** A graph of tasks that may grow while it runs. Of those that are ready, the oldest goes first. */
export interface Job {
  readonly threads: number;
  /** The bytes that running tasks, and all that is held between them, may take together. */
  readonly memoryBudget: number;
  /** Since the job began. */
  readonly seconds: number;
  add<Name extends TaskName>(spec: TaskSpec<Name>): Promise<TaskOutput<Name>>;
  /** States the nanoseconds of work that are still to be added. */
  expect(work: number): void;
  /** States when the job will end, where that is set by the clock and not by its work. */
  expectEnd?(seconds: number): void;
  /** Counts more bytes, or fewer, against the budget. */
  hold(change: number): void;
}

/** The same job, but the signal cancels every task that is added through this. */
export function abandonable(job: Job, signal: AbortSignal): Job {
  return viewOf(job, 0, (spec) => job.add({ ...spec, signal }));
}

/** The same job, as if so many seconds of it had passed by now. */
export function resumedAt(job: Job, seconds: number): Job {
  return viewOf(job, seconds - job.seconds, (spec) => job.add(spec));
}

function viewOf(job: Job, ahead: number, add: Job['add']): Job {
  return {
    threads: job.threads,
    memoryBudget: job.memoryBudget,
    get seconds() {
      return job.seconds + ahead;
    },
    add,
    expect: (work) => job.expect(work),
    expectEnd: (seconds) => job.expectEnd?.(seconds - ahead),
    hold: (change) => job.hold(change),
  };
}
