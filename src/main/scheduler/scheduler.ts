import { availableParallelism, totalmem } from 'node:os';
import { Cancelled, InputError, unwrap } from '../../shared/errors.ts';
import { GROWN_PAGES, MOST_THREADS, PAGE_BYTES } from '../../shared/pool-memory.ts';
import type { JobProgress } from '../../shared/progress.ts';
import type { TaskInput, TaskName, TaskOutput } from '../../workers/tasks.ts';
import type { Installation } from '../installation.ts';
import { Collector } from './collector.ts';
import type { Job } from './job.ts';
import { Pool } from './pool.ts';
import { TaskGraph } from './task-graph.ts';

export interface Limits {
  /** By default, one for each core. */
  threads?: number;
  /** The bytes that running tasks and binned rows may take together. */
  memoryBudget?: number;
}

export interface SchedulerOptions extends Limits {
  installation: Installation;
  /** Called about ten times a second during a job, and with null at its end. */
  onProgress?: (job: JobProgress | null) => void;
  /** Asked as each job begins, for the limits that these options leave open. */
  preferred?: () => Limits;
}

interface RunningJob {
  kind: JobProgress['kind'];
  title: string;
  graph: TaskGraph;
  isCancelled: boolean;
  ended: Promise<void>;
}

const REPORT_MILLISECONDS = 100;
/** A WebAssembly memory never shrinks, so a pool whose memory has outgrown this is replaced. */
const MOST_IDLE_BYTES = 128 * 2 ** 20;

/** Runs one job at a time on every core. */
export class Scheduler {
  readonly #options: SchedulerOptions;
  readonly #collector = new Collector();
  #pool: Pool | null = null;
  #sidePool: Pool | null = null;
  #job: RunningJob | null = null;
  #isClosed = false;

  constructor(options: SchedulerOptions) {
    const { threads = 1 } = options;
    if (!Number.isInteger(threads) || threads < 1 || threads > MOST_THREADS) {
      throw new InputError(`The number of threads must be from 1 to ${MOST_THREADS}.`);
    }
    this.#options = options;
  }

  /** For the next job. */
  get threads(): number {
    return this.#options.threads ?? this.#options.preferred?.().threads ?? defaultThreads();
  }

  /** For the next job. */
  get memoryBudget(): number {
    const { memoryBudget, preferred } = this.#options;
    return memoryBudget ?? preferred?.().memoryBudget ?? defaultMemoryBudget();
  }

  get progress(): JobProgress | null {
    if (!this.#job) return null;
    const { kind, title, graph } = this.#job;
    return { kind, title, memoryBytes: process.memoryUsage.rss(), ...graph.progress() };
  }

  /** When `work` ends, however it does, the tasks that it has left behind are cancelled. */
  async runJob<Result>(
    kind: JobProgress['kind'],
    title: string,
    work: (job: Job) => Promise<Result>,
  ): Promise<Result> {
    if (this.#isClosed) throw new Cancelled();
    if (this.#job) {
      throw new InputError(`Cairn is busy (${this.#job.title}). Wait for that, or cancel it.`);
    }
    const { onProgress } = this.#options;
    const pool = this.#poolOf(this.threads);
    const graph = new TaskGraph(pool, this.memoryBudget);
    const ending = Promise.withResolvers<void>();
    const job: RunningJob = { kind, title, graph, isCancelled: false, ended: ending.promise };
    this.#job = job;
    const reporting = setInterval(() => {
      this.#collector.collectIfDue();
      onProgress?.(this.progress);
    }, REPORT_MILLISECONDS);
    try {
      onProgress?.(this.progress);
      return await work(graph);
    } catch (error) {
      throw job.isCancelled ? new Cancelled() : error;
    } finally {
      clearInterval(reporting);
      await graph.stop();
      await this.#tidy(pool);
      this.#job = null;
      ending.resolve();
      onProgress?.(null);
    }
  }

  /** Resolves when the job has ended. */
  async cancel(): Promise<void> {
    const job = this.#job;
    if (!job) return;
    job.isCancelled = true;
    await job.graph.stop();
    await job.ended;
  }

  /** Runs a short task on a thread of its own, so that the window is served during a job. */
  async quick<Name extends TaskName>(
    task: Name,
    input: TaskInput<Name>,
    isRetry = false,
  ): Promise<TaskOutput<Name>> {
    if (this.#isClosed) throw new Cancelled();
    this.#sidePool ??= new Pool(this.#options.installation, 1);
    const pool = this.#sidePool;
    const outcome = await pool.run({ lane: 0, task, input });
    if (outcome.hasDied && !isRetry && !this.#isClosed) {
      if (this.#sidePool === pool) this.#sidePool = null;
      await pool.destroy();
      return this.quick(task, input, true);
    }
    if (this.#isClosed) throw new Cancelled();
    return unwrap(outcome) as TaskOutput<Name>;
  }

  /** A job of quick tasks. It shows no progress, and may run during another. */
  sideJob(): Job {
    const startedAt = performance.now();
    return {
      threads: 1,
      memoryBudget: Infinity,
      get seconds() {
        return (performance.now() - startedAt) / 1000;
      },
      add: ({ task, input, after = [] }) =>
        Promise.all(after).then(() =>
          this.quick(task, typeof input === 'function' ? input() : input),
        ),
      expect: () => undefined,
      hold: () => undefined,
    };
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.cancel();
    await Promise.all([this.#pool?.destroy(), this.#sidePool?.destroy()]);
    this.#pool = this.#sidePool = null;
  }

  #poolOf(threads: number): Pool {
    if (this.#pool?.threads !== threads) {
      void this.#pool?.destroy();
      this.#pool = null;
    }
    return (this.#pool ??= new Pool(this.#options.installation, threads));
  }

  async #tidy(pool: Pool): Promise<void> {
    if (pool.isDamaged || pool.header[GROWN_PAGES] * PAGE_BYTES > MOST_IDLE_BYTES) {
      this.#pool = null;
      await pool.destroy();
    } else {
      pool.reset();
    }
  }
}

export function defaultThreads(): number {
  return Math.min(availableParallelism(), MOST_THREADS);
}

/** Fewer fits at once are hardly slower, since the lanes that they leave free help them. */
export function defaultMemoryBudget(): number {
  return Math.min(totalmem() / 3, 1.5 * 2 ** 30);
}
