import { Piscina } from 'piscina';
import { attempt, type Outcome } from '../shared/errors.ts';
import type { PoolData } from '../shared/pool-memory.ts';
import { instantiateKernels } from './kernels/kernels.ts';
import { Arena } from './pool/arena.ts';
import { TaskContext } from './pool/context.ts';
import { collectGarbage } from './pool/garbage.ts';
import { tasks, type TaskName } from './tasks.ts';

/** A lane either runs a task or helps the lane that leads one. */
export type Message = { lane: number } & ({ task: TaskName; input: unknown } | { leader: number });

type Task = (input: unknown, context: TaskContext) => unknown;

const poolData = Piscina.workerData as PoolData;
const arena = new Arena(poolData.memory);
const kernels = instantiateKernels(poolData);

export default async function work(message: Message): Promise<Outcome<unknown>> {
  collectGarbage();
  const context = new TaskContext(arena, kernels, message.lane);
  try {
    return await attempt(() =>
      'leader' in message
        ? context.team.help(message.leader)
        : (tasks[message.task] as Task)(message.input, context),
    );
  } finally {
    context.team.release();
  }
}
