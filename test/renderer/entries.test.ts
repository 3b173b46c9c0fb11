import { expect, test } from 'vitest';
import { enterAll } from '../../src/renderer/compare/entries.ts';
import { familyOf } from '../../src/renderer/components/families.ts';
import { model, run } from './results.ts';

test('the same learner of four runs gets four looks, and the first keeps its own', () => {
  const listed = [1, 2, 3, 4, 5].map((id) => ({
    run: { ...run([]), id },
    model: model('gbt', { id, name: `gbt-${id}` }),
  }));
  const looks = enterAll(listed).map(({ look }) => look);
  expect(looks.map(({ label }) => label)).toEqual(['gbt-1', 'gbt-2', 'gbt-3', 'gbt-4']);
  expect(looks[0].token).toBe(familyOf('gbt').token);
  expect(new Set(looks.map(({ token }) => token)).size).toBe(4);
  expect(new Set(looks.map(({ symbol }) => symbol)).size).toBe(4);
});
