import { setImmediate } from 'node:timers/promises';
import { attempt, type Outcome, unwrap } from '../../shared/errors.ts';

/**
 * Keeps up to `most` items under way, and hands over their results in the items' order. The first
 * failure in that order is the one thrown, and only once nothing is still running.
 */
export async function inOrder<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  most: number,
  start: (item: Item) => Promise<Result>,
  take: (result: Result, item: Item) => void | Promise<void>,
): Promise<void> {
  const pending: { item: Item; outcome: Promise<Outcome<Result>> }[] = [];
  let hasFailed = false;
  const takeUntil = async (left: number): Promise<void> => {
    for (const { item, outcome } of drain(pending, left)) {
      hasFailed = true;
      const result = unwrap(await outcome);
      // Taking a result may be slow, as receiving it was, so other events get a turn in between.
      await setImmediate();
      await take(result, item);
      hasFailed = false;
    }
  };

  try {
    for await (const item of items) {
      pending.push({ item, outcome: attempt(() => start(item)) });
      await takeUntil(most - 1);
    }
    await takeUntil(0);
  } catch (error) {
    // When the items themselves give out, those already started come before that failure.
    if (!hasFailed) await takeUntil(0);
    throw error;
  } finally {
    await Promise.all(pending.map(({ outcome }) => outcome));
  }
}

function* drain<Entry>(queue: Entry[], left: number): Generator<Entry> {
  while (queue.length > left) yield* queue.splice(0, 1);
}
