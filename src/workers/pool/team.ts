import { Cancelled } from '../../shared/errors.ts';
import {
  CANCELLED,
  LANE_BOARD,
  LANE_BROKEN,
  LANE_HELPERS,
  LANE_RECALLED,
  laneWord,
  mustStop,
} from '../../shared/pool-memory.ts';
import { operations, type Kernels, type Operation } from '../kernels/kernels.ts';
import { SCRATCH_BYTES } from '../kernels/layout.ts';
import type { Address, Arena } from './arena.ts';

// The words of a lane's board. The leader writes UNCLAIMED last, and changes nothing more until
// UNFINISHED is zero, so whoever claims an item may then read the other words.
const UNCLAIMED = 0;
const OPERATION = 1;
const ARGUMENTS = 2;
const ITEMS = 3;
const EXTRA_SCRATCH = 4;
const SLEEPERS = 5;
const UNFINISHED = 16;

/** Waking a thread costs as much as a small item, so a thread spins this long before it sleeps. */
const SPINS = 20_000;
/** Far longer than any item takes. */
const DRAIN_MILLISECONDS = 1000;

/**
 * Shares one task's loops with idle lanes. The leader posts a loop as numbered items and works on
 * them itself; helpers come and go as the scheduler says. The leader waits only for items that a
 * helper already holds, so the pool cannot deadlock, however many helpers there are.
 */
export class Team {
  readonly #arena: Arena;
  readonly #kernels: Kernels;
  readonly #header: Int32Array;
  readonly #lane: number;
  #scratch: Address = 0;
  #extraScratch = 0;

  constructor(arena: Arena, kernels: Kernels, lane: number) {
    this.#arena = arena;
    this.#kernels = kernels;
    this.#header = arena.header;
    this.#lane = lane;
  }

  /** How many threads would work on a loop posted now. Results must not depend on it. */
  get size(): number {
    return 1 + Atomics.load(this.#header, laneWord(this.#lane, LANE_HELPERS));
  }

  /** Runs `operation` on each item, each thread having `SCRATCH_BYTES + extraScratch` of its own. */
  run(operation: Operation, args: Address, items: number, extraScratch = 0): void {
    const header = this.#header;
    const scratch = this.#scratchWith(extraScratch);
    let done = 0;
    while (done < items && (items - done === 1 || this.size === 1)) {
      this.#stopIfCancelled();
      this.#kernels[operation](args, done++, scratch);
    }
    if (done === items) return;

    const board = laneWord(this.#lane, LANE_BOARD);
    header[board + OPERATION] = operations.indexOf(operation);
    header[board + ARGUMENTS] = args;
    header[board + ITEMS] = items;
    header[board + EXTRA_SCRATCH] = extraScratch;
    Atomics.store(header, board + UNFINISHED, items - done);
    Atomics.store(header, board + UNCLAIMED, items - done);
    if (Atomics.load(header, board + SLEEPERS) > 0) Atomics.notify(header, board + UNCLAIMED);

    while (this.#takeItem(board));
    let brokenAt: number | undefined;
    for (let spins = 0, left; (left = Atomics.load(header, board + UNFINISHED)) > 0; spins++) {
      if (spins < SPINS) continue;
      // The helpers that are alive must be done with this fit's memory before it is freed.
      if (
        this.#isBroken() &&
        performance.now() > (brokenAt ??= performance.now()) + DRAIN_MILLISECONDS
      )
        break;
      Atomics.wait(header, board + UNFINISHED, left, 20);
    }
    if (this.#isBroken()) throw new Error('A thread that was helping with this fit failed.');
    this.#stopIfCancelled();
  }

  /** Works for another lane until the scheduler calls this one back. */
  help(leader: number): void {
    const header = this.#header;
    const board = laneWord(leader, LANE_BOARD);
    const recalled = laneWord(this.#lane, LANE_RECALLED);
    for (let spins = 0; Atomics.load(header, recalled) === 0; spins++) {
      if (this.#takeItem(board)) {
        spins = 0;
      } else if (spins >= SPINS) {
        Atomics.add(header, board + SLEEPERS, 1);
        Atomics.wait(header, board + UNCLAIMED, 0, 2);
        Atomics.sub(header, board + SLEEPERS, 1);
      }
    }
  }

  release(): void {
    if (this.#scratch) this.#arena.free(this.#scratch);
    this.#scratch = 0;
  }

  /** False when there was none to take. After a cancel, items are ticked off without being run. */
  #takeItem(board: number): boolean {
    const header = this.#header;
    const unclaimed = Atomics.load(header, board + UNCLAIMED);
    if (unclaimed === 0) return false;
    if (
      Atomics.compareExchange(header, board + UNCLAIMED, unclaimed, unclaimed - 1) !== unclaimed
    ) {
      return true;
    }
    if (Atomics.load(header, CANCELLED) === 0) {
      this.#arena.catchUp();
      const scratch = this.#scratchWith(header[board + EXTRA_SCRATCH]);
      const kernel = this.#kernels[operations[header[board + OPERATION]]];
      kernel(header[board + ARGUMENTS], header[board + ITEMS] - unclaimed, scratch);
    }
    if (Atomics.sub(header, board + UNFINISHED, 1) === 1)
      Atomics.notify(header, board + UNFINISHED);
    return true;
  }

  #scratchWith(extra: number): Address {
    if (!this.#scratch || extra > this.#extraScratch) {
      this.release();
      this.#scratch = this.#arena.allocate(SCRATCH_BYTES + extra);
      this.#extraScratch = extra;
    }
    return this.#scratch;
  }

  #isBroken(): boolean {
    return Atomics.load(this.#header, laneWord(this.#lane, LANE_BROKEN)) !== 0;
  }

  #stopIfCancelled(): void {
    if (mustStop(this.#header, this.#lane)) throw new Cancelled();
  }
}
