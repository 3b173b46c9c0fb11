import { expect, test } from 'vitest';
import { createPoolMemory } from '../../../src/shared/pool-memory.ts';
import { Arena } from '../../../src/workers/pool/arena.ts';
import { randomStream } from '../../fixtures/random.ts';

test('blocks never overlap, and freed room is used again', () => {
  const memory = createPoolMemory();
  const arena = new Arena(memory);
  const random = randomStream(1);
  const live: { address: number; bytes: number; mark: number }[] = [];
  for (let round = 0; round < 3000; round++) {
    if (live.length > 20 || (live.length > 0 && random() < 0.4)) {
      const [{ address, bytes, mark }] = live.splice(Math.floor(random() * live.length), 1);
      expect(arena.view(Uint8Array, address, bytes).every((byte) => byte === mark)).toBe(true);
      arena.free(address);
    } else {
      const bytes = Math.floor(random() ** 3 * 100_000);
      const block = { address: arena.allocate(bytes), bytes, mark: round % 256 };
      arena.view(Uint8Array, block.address, bytes).fill(block.mark);
      live.push(block);
    }
  }
  expect(memory.buffer.byteLength).toBeLessThan(21 * 100_000);
});

test('more than the memory can hold is refused with the size and the ways out', () => {
  expect(() => new Arena(createPoolMemory()).allocate(5 * 2 ** 30)).toThrow(/5\.0 GB.*fewer rows/);
});
