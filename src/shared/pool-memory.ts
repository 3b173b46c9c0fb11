/**
 * The header of the WebAssembly memory that a pool's threads and its scheduler share. Indexes are
 * of 32-bit words. All zeros is the state before a job: nothing allocated, nothing cancelled.
 */

export const PAGE_BYTES = 65_536;
export const MOST_PAGES = 65_536;
export const MOST_THREADS = 256;
/** In a process that has grown beyond this, threads are made to collect their garbage. */
export const COLLECTING_BYTES = 2 ** 30;

/** The first kilobyte is left to the kernels' constants. */
export const HEADER_START = 256;

export const CANCELLED = HEADER_START;
/** 0, or one more than the lane that holds it. */
export const ARENA_LOCK = HEADER_START + 16;
/** The bytes of the arena that are divided into blocks. */
export const ARENA_EXTENT = HEADER_START + 17;
/** How many pages the memory has gained since it was made; the one word that a reset keeps. */
export const GROWN_PAGES = HEADER_START - 1;

const LANES_START = HEADER_START + 32;
const LANE_WORDS = 64;

/** Within a lane: written by its task, in millionths. */
export const LANE_PROGRESS = 0;
/** Set by the scheduler to call a helping lane back. */
export const LANE_RECALLED = 1;
/** How many other lanes are helping this one. */
export const LANE_HELPERS = 2;
/** Set when a helper has failed with an item in hand, which will therefore never be finished. */
export const LANE_BROKEN = 3;
/** Set by the scheduler when the lane's own task is no longer wanted. */
export const LANE_ABANDONED = 4;
/** Where the team's board starts: on a cache line of its own. */
export const LANE_BOARD = 16;

export const HEADER_END = LANES_START + MOST_THREADS * LANE_WORDS;
export const FIRST_PAGES = Math.ceil((HEADER_END * 4) / PAGE_BYTES);

export function laneWord(lane: number, word: number): number {
  return LANES_START + lane * LANE_WORDS + word;
}

/** Whether the job has been cancelled, or the lane's task abandoned. */
export function mustStop(header: Int32Array, lane: number): boolean {
  const abandoned = laneWord(lane, LANE_ABANDONED);
  return Atomics.load(header, CANCELLED) !== 0 || Atomics.load(header, abandoned) !== 0;
}

export function createPoolMemory(): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: MOST_PAGES, shared: true });
}

/** A view of a shared memory stays valid when the memory grows. */
export function headerOf(memory: WebAssembly.Memory): Int32Array {
  return new Int32Array(memory.buffer, 0, HEADER_END);
}

/** What every thread of a pool is started with. */
export interface PoolData {
  kernels: WebAssembly.Module;
  memory: WebAssembly.Memory;
}
