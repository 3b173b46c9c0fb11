import { Piscina } from 'piscina';
import { attempt, type Outcome } from '../shared/errors.ts';
import { COLLECTING_BYTES, type PoolData } from '../shared/pool-memory.ts';
import { instantiateKernels } from './kernels/kernels.ts';
import { Arena } from './pool/arena.ts';
import { TaskContext } from './pool/context.ts';
import { tasks, type TaskName } from './tasks.ts';

/** A lane either runs a task or helps the lane that leads one. */
export type Message = { lane: number } & ({ task: TaskName; input: unknown } | { leader: number });

type Task = (input: unknown, context: TaskContext) => unknown;

const poolData = Piscina.workerData as PoolData;
const arena = new Arena(poolData.memory);
const kernels = instantiateKernels(poolData);

/** A collection takes some milliseconds, so it comes only after this much work. */
const MILLISECONDS_PER_COLLECTION = 300;
let uncollectedMilliseconds = 0;

/** Lets go of the shared arrays that earlier tasks were given. */
function collectIfDue(): void {
  if (uncollectedMilliseconds < MILLISECONDS_PER_COLLECTION) return;
  uncollectedMilliseconds = 0;
  if (process.memoryUsage.rss() > COLLECTING_BYTES) globalThis.gc?.();
}

export default async function work(message: Message): Promise<Outcome<unknown>> {
  collectIfDue();
  const startedAt = performance.now();
  const context = new TaskContext(arena, kernels, message.lane);
  try {
    return await attempt(() =>
      'leader' in message
        ? context.team.help(message.leader)
        : (tasks[message.task] as Task)(message.input, context),
    );
  } finally {
    context.team.release();
    uncollectedMilliseconds += performance.now() - startedAt;
  }
}
