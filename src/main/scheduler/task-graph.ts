import { Cancelled, toError } from '../../shared/errors.ts';
import {
  CANCELLED,
  LANE_ABANDONED,
  LANE_BROKEN,
  LANE_HELPERS,
  LANE_PROGRESS,
  LANE_RECALLED,
  laneWord,
} from '../../shared/pool-memory.ts';
import type { JobProgress } from '../../shared/progress.ts';
import type { TaskName, TaskOutput } from '../../workers/tasks.ts';
import { Forecast } from './forecast.ts';
import type { Job, TaskSpec } from './job.ts';
import type { LaneOutcome, Pool } from './pool.ts';
import { Timeline } from './timeline.ts';

interface Node {
  order: number;
  spec: TaskSpec<TaskName>;
  result: PromiseWithResolvers<unknown>;
  /** Seconds of the lanes that have worked on it and left. */
  seconds: number;
  /** How many of the threads that worked on it have died. */
  deaths: number;
  isRetry: boolean;
  /** Its task is over, though its lane is not yet free. */
  hasEnded?: boolean;
}

/** What a lane is doing: a node of its own, or helping the lane that leads one. */
interface Assignment {
  node: Node;
  leader: number;
  start: number;
  ended: Promise<void>;
}

/** How long tasks have to notice a cancel before their threads are ended for them. */
const GRACE_MILLISECONDS = 400;
/** The time left is shown once this much has been spent. */
const SETTLING_SECONDS = 0.5;

/** Runs one job's tasks on the lanes of a pool. A lane with no task helps one that has. */
export class TaskGraph implements Job {
  readonly threads: number;
  readonly memoryBudget: number;
  readonly #pool: Pool;
  readonly #startedAt = performance.now();
  readonly #forecast = new Forecast();
  readonly #timeline: Timeline;
  readonly #lanes: (Assignment | null)[];
  readonly #unstarted = new Set<Node>();
  /** In the order in which they will start. */
  readonly #ready: Node[] = [];
  #added = 0;
  #heldBytes = 0;
  #fraction = 0;
  #end: number | null = null;
  readonly #signals = new WeakSet<AbortSignal>();
  #isDispatchDue = false;
  #stopped: Promise<void> | null = null;

  constructor(pool: Pool, memoryBudget: number) {
    this.threads = pool.threads;
    this.#pool = pool;
    this.memoryBudget = memoryBudget;
    this.#timeline = new Timeline(pool.threads);
    this.#lanes = Array.from({ length: pool.threads }, () => null);
  }

  get seconds(): number {
    return (performance.now() - this.#startedAt) / 1000;
  }

  add<Name extends TaskName>(spec: TaskSpec<Name>): Promise<TaskOutput<Name>> {
    const result = Promise.withResolvers<unknown>();
    // When a job fails, nobody is left to wait for its other tasks.
    result.promise.catch(() => undefined);
    const order = this.#added++ - (spec.isUrgent ? 2 ** 32 : 0);
    const node: Node = { order, spec, result, seconds: 0, deaths: 0, isRetry: false };
    this.#unstarted.add(node);
    this.#forecast.add(spec);
    if (this.#stopped || spec.signal?.aborted) this.#drop(node, new Cancelled());
    else if (spec.signal) this.#heed(spec.signal);
    Promise.all(spec.after ?? []).then(
      () => this.#makeReady(node),
      (error: unknown) => this.#drop(node, error),
    );
    return result.promise as Promise<TaskOutput<Name>>;
  }

  expect(work: number): void {
    this.#forecast.expect(work);
  }

  expectEnd(seconds: number): void {
    this.#end = seconds;
  }

  hold(change: number): void {
    this.#heldBytes += change;
    this.#dispatchSoon();
  }

  /** Cancels whatever is left, and resolves when no thread is working any more. */
  stop(): Promise<void> {
    return (this.#stopped ??= this.#drain());
  }

  progress(): Pick<JobProgress, 'fraction' | 'seconds' | 'secondsLeft' | 'lanes'> {
    const { seconds } = this;
    const running = this.#leaders().map((lane) => {
      const { node } = this.#lanes[lane]!;
      const team = this.#lanes.filter((other) => other?.node === node);
      return {
        traits: node.spec,
        fraction: Atomics.load(this.#pool.header, laneWord(lane, LANE_PROGRESS)) / 1e6,
        seconds: team.reduce((sum, member) => sum + seconds - member!.start, node.seconds),
      };
    });
    const { spent, left } =
      this.#end === null
        ? this.#forecast.outlook(running)
        : { spent: seconds * this.threads, left: Math.max(0, this.#end - seconds) * this.threads };
    const isSettled = spent > SETTLING_SECONDS;
    if (isSettled) this.#fraction = Math.max(this.#fraction, spent / (spent + left));
    return {
      fraction: this.#fraction,
      seconds,
      secondsLeft: isSettled ? left / this.threads : null,
      lanes: this.#timeline.snapshot(),
    };
  }

  async #drain(): Promise<void> {
    Atomics.store(this.#pool.header, CANCELLED, 1);
    for (const node of this.#unstarted) this.#drop(node, new Cancelled());
    this.#ready.length = 0;
    for (const lane of this.#helpers()) this.#recall(lane);
    const force = setTimeout(() => void this.#pool.destroy(), GRACE_MILLISECONDS);
    await Promise.all(this.#lanes.flatMap((assignment) => assignment?.ended ?? []));
    clearTimeout(force);
  }

  #heed(signal: AbortSignal): void {
    if (this.#signals.has(signal)) return;
    this.#signals.add(signal);
    signal.addEventListener('abort', () => {
      const isMeant = (node: Node): boolean => node.spec.signal === signal;
      for (const node of this.#unstarted) if (isMeant(node)) this.#drop(node, new Cancelled());
      this.#ready.splice(0, Infinity, ...this.#ready.filter((node) => !isMeant(node)));
      for (const lane of this.#leaders().filter((each) => isMeant(this.#lanes[each]!.node))) {
        Atomics.store(this.#pool.header, laneWord(lane, LANE_ABANDONED), 1);
      }
      this.#dispatchSoon();
    });
  }

  #makeReady(node: Node): void {
    if (!this.#unstarted.has(node)) return;
    const place = this.#ready.findLastIndex((other) => other.order < node.order) + 1;
    this.#ready.splice(place, 0, node);
    this.#dispatchSoon();
  }

  #drop(node: Node, error: unknown): void {
    if (this.#unstarted.delete(node)) this.#forecast.remove(node.spec);
    node.result.reject(error);
  }

  /** Waits a turn, in which a finished task's successors are added, so no lane helps in vain. */
  #dispatchSoon(): void {
    if (this.#isDispatchDue) return;
    this.#isDispatchDue = true;
    setImmediate(() => {
      this.#isDispatchDue = false;
      if (this.#stopped) return;
      this.#startReady();
      this.#balanceHelp();
    });
  }

  #startReady(): void {
    for (let lane; (lane = this.#lanes.indexOf(null)) >= 0 && this.#canStartNext();) {
      const node = this.#ready.shift()!;
      try {
        const { input } = node.spec;
        this.#lead(lane, node, typeof input === 'function' ? (input as () => unknown)() : input);
      } catch (error) {
        this.#drop(node, error);
      }
    }
  }

  /** A task that exceeds the budget by itself runs alone, with the other lanes helping. */
  #canStartNext(): boolean {
    if (this.#ready.length === 0) return false;
    const { memory = 0 } = this.#ready[0].spec;
    const running = this.#leaders().map((lane) => this.#lanes[lane]!.node.spec.memory ?? 0);
    const held = running.reduce((sum, bytes) => sum + bytes, 0);
    return held === 0 || memory === 0 || this.#heldBytes + held + memory <= this.memoryBudget;
  }

  #balanceHelp(): void {
    if (this.#canStartNext()) {
      for (const lane of this.#helpers().slice(0, this.#ready.length)) this.#recall(lane);
      return;
    }
    const leaders = this.#leaders().filter((lane) => {
      const { spec, hasEnded } = this.#lanes[lane]!.node;
      return spec.takesHelp && !hasEnded;
    });
    const need = (lane: number): number => {
      const word = (offset: number): number => this.#pool.header[laneWord(lane, offset)];
      const { work } = this.#lanes[lane]!.node.spec;
      return (work * (1 - word(LANE_PROGRESS) / 1e6)) / (1 + word(LANE_HELPERS));
    };
    for (let lane; leaders.length > 0 && (lane = this.#lanes.indexOf(null)) >= 0;) {
      const neediest = leaders.reduce((a, b) => (need(b) > need(a) ? b : a));
      this.#help(lane, neediest);
    }
  }

  #lead(lane: number, node: Node, input: unknown): void {
    const { header } = this.#pool;
    this.#unstarted.delete(node);
    this.#forecast.remove(node.spec);
    Atomics.store(header, laneWord(lane, LANE_PROGRESS), 0);
    Atomics.store(header, laneWord(lane, LANE_ABANDONED), 0);
    const outcome = this.#pool
      .run({ lane, task: node.spec.task, input })
      .then((ended) =>
        ended.hasDied || this.#isBroken(lane) ? this.#recover(lane, node, ended) : ended,
      );
    this.#assign(lane, node, lane, outcome, (ended) => {
      for (const helper of this.#helpers()) {
        const { node: helped, start } = this.#lanes[helper]!;
        if (helped !== node) continue;
        node.seconds += this.seconds - start;
        this.#recall(helper);
      }
      if (ended.ok) this.#forecast.finish(node.spec, node.seconds);
      if (this.#stopped) node.result.reject(new Cancelled());
      else if (ended.ok) node.result.resolve(ended.value);
      else if (node.deaths > 0 && !node.isRetry) this.#retry(node, input);
      else node.result.reject(toError(ended.failure));
    });
  }

  #isBroken(lane: number): boolean {
    return Atomics.load(this.#pool.header, laneWord(lane, LANE_BROKEN)) !== 0;
  }

  /** The lane is free again only when its helpers have left, and its board is clear. */
  async #recover(lane: number, node: Node, ended: LaneOutcome): Promise<LaneOutcome> {
    if (ended.hasDied) this.#mourn(lane, node);
    node.hasEnded = true;
    const helpers = this.#helpers().filter((each) => this.#lanes[each]!.node === node);
    for (const helper of helpers) this.#recall(helper);
    await Promise.all(helpers.map((helper) => this.#lanes[helper]!.ended));
    this.#pool.clearBoard(lane);
    return ended;
  }

  #mourn(lane: number, node: Node): void {
    node.deaths++;
    this.#pool.unlockAfter(lane);
  }

  #retry(node: Node, input: unknown): void {
    const again = {
      ...node,
      spec: { ...node.spec, input: input as never },
      isRetry: true,
      hasEnded: false,
    };
    if (node.spec.signal?.aborted) return node.result.reject(new Cancelled());
    this.#unstarted.add(again);
    this.#forecast.add(again.spec);
    this.#makeReady(again);
  }

  #help(lane: number, leader: number): void {
    const { header } = this.#pool;
    Atomics.store(header, laneWord(lane, LANE_RECALLED), 0);
    Atomics.add(header, laneWord(leader, LANE_HELPERS), 1);
    const outcome = this.#pool.run({ lane, leader });
    const { node } = this.#lanes[leader]!;
    this.#assign(lane, node, leader, outcome, (ended) => {
      if (ended.hasDied) this.#mourn(lane, node);
      Atomics.sub(header, laneWord(leader, LANE_HELPERS), 1);
      // The leader may have gone on to another task, which has lost nothing.
      const isAtWork = this.#lanes[leader]?.node === node;
      if (!ended.ok && isAtWork) Atomics.store(header, laneWord(leader, LANE_BROKEN), 1);
    });
  }

  #assign(
    lane: number,
    node: Node,
    leader: number,
    outcome: Promise<LaneOutcome>,
    conclude: (outcome: LaneOutcome) => void,
  ): void {
    const start = this.seconds;
    this.#timeline.begin(lane, node.spec, start);
    const ended = outcome.then((value) => {
      this.#lanes[lane] = null;
      this.#timeline.end(lane, this.seconds);
      node.seconds += this.seconds - start;
      conclude(value);
      // The lane gets its next task before the result is stored, which may take a while.
      this.#startReady();
      this.#dispatchSoon();
    });
    this.#lanes[lane] = { node, leader, start, ended };
  }

  #recall(lane: number): void {
    Atomics.store(this.#pool.header, laneWord(lane, LANE_RECALLED), 1);
  }

  #leaders(): number[] {
    return this.#lanes.flatMap((assignment, lane) => (assignment?.leader === lane ? lane : []));
  }

  #helpers(): number[] {
    return this.#lanes.flatMap((assignment, lane) =>
      assignment && assignment.leader !== lane ? lane : [],
    );
  }
}
