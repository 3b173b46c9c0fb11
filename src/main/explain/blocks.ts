import type { Costs, ModelShape } from '../../workers/explain/outline.ts';
import { inOrder } from '../import/in-order.ts';
import type { Job } from '../scheduler/job.ts';

export interface Block {
  first: number;
  count: number;
}

export function costOf({ members }: ModelShape, kind: keyof Costs): number {
  return members.reduce((sum, { costs }) => sum + costs[kind], 0);
}

export function within(least: number, value: number, most: number): number {
  return Math.max(least, Math.min(most, Math.floor(value)));
}

/** Nearly equal, and none empty. The threads have no say in it, so that they change no result. */
export function cutBlocks(count: number, blocks: number): Block[] {
  const length = within(1, blocks, count);
  const startOf = (block: number): number => Math.floor((block * count) / length);
  return Array.from({ length }, (_, block) => ({
    first: startOf(block),
    count: startOf(block + 1) - startOf(block),
  }));
}

/** Few are under way at once, so that on the side thread other requests get their turn. */
export async function runEach<Item, Result>(
  job: Job,
  items: readonly Item[],
  work: number,
  start: (item: Item, work: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  let waiting = items.length;
  await inOrder(
    items,
    job.threads > 1 ? 2 * job.threads : 1,
    (item) => {
      job.expect((work * --waiting) / items.length);
      return start(item, work / items.length);
    },
    (result) => void results.push(result),
  );
  return results;
}
