import { afterEach, expect, test, vi } from 'vitest';
import { RunFeed } from '../../../src/main/api/run-feed.ts';
import type { Run } from '../../../src/shared/results.ts';

afterEach(() => void vi.useRealTimers());

test('twenty thousand trials are sent a few times each, and the last is not held back', () => {
  vi.useFakeTimers();
  const run = { trials: [] } as unknown as Run;
  const sizes: number[] = [];
  const source = { snapshot: () => run };
  const feed = new RunFeed(({ trials }) => sizes.push(trials.length));
  while (run.trials.length < 20_000) {
    run.trials.length++;
    feed.sendSoon(source);
    vi.advanceTimersByTime(1);
  }
  feed.sendNow(source);

  expect(sizes.length).toBeGreaterThan(10);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(10 * 20_000);
  expect(sizes.at(-1)).toBe(20_000);
  expect(vi.getTimerCount()).toBe(0);
});
