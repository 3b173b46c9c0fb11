import { Cancelled } from '../../shared/errors.ts';
import { LANE_PROGRESS, laneWord, mustStop } from '../../shared/pool-memory.ts';
import type { Kernels } from '../kernels/kernels.ts';
import type { Arena } from './arena.ts';
import { Team } from './team.ts';

/** What a task has besides its input. */
export class TaskContext {
  readonly arena: Arena;
  readonly kernels: Kernels;
  readonly team: Team;
  readonly #lane: number;

  constructor(arena: Arena, kernels: Kernels, lane: number) {
    arena.lane = lane;
    arena.catchUp();
    this.arena = arena;
    this.kernels = kernels;
    this.team = new Team(arena, kernels, lane);
    this.#lane = lane;
  }

  /** Says what share of the task is done, and throws if the job has been cancelled. */
  report(fraction: number): void {
    Atomics.store(this.arena.header, laneWord(this.#lane, LANE_PROGRESS), fraction * 1e6);
    this.stopIfCancelled();
  }

  stopIfCancelled(): void {
    if (mustStop(this.arena.header, this.#lane)) throw new Cancelled();
  }
}
