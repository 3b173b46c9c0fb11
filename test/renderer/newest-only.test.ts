import { expect, test } from 'vitest';
import { NewestOnly } from '../../src/renderer/state/newest-only.ts';

test('of the work that arrives while it is busy, only the newest is done', async () => {
  const queue = new NewestOnly();
  const done: number[] = [];
  for (const number of [1, 2, 3, 4]) {
    void queue.run(async () => {
      await Promise.resolve();
      done.push(number);
    });
  }
  await queue.idle();
  expect(done).toEqual([1, 4]);
});

test('it takes more work after some has failed', async () => {
  const queue = new NewestOnly();
  await expect(queue.run(() => Promise.reject(new Error('Broken.')))).rejects.toThrow('Broken.');
  let isDone = false;
  await queue.run(() => Promise.resolve(void (isDone = true)));
  expect(isDone).toBe(true);
});
